//! The options that choose a method of recovery.

use std::sync::Arc;

use clap::{Args, ValueEnum};
use simpl_methods::{Costs, Engine, Method, simpl};
use simpl_views::lab;

use crate::input::Input;

#[derive(Args)]
pub struct RecoveryArgs {
    /// How to recover from a syntax error
    #[arg(long, value_name = "METHOD", default_value = "synerr")]
    recovery: Recovery,
    #[command(flatten)]
    costs: CostsArg,
}

#[derive(Args)]
pub struct CostsArg {
    /// For least-cost: a file with a terminal, its insertion cost and its deletion cost on each line
    #[arg(long = "costs", value_name = "FILE", value_parser = with_costs)]
    least_cost: Option<Arc<Engine>>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Recovery {
    /// Nakanishi and Ohno's method, and a search for the likeliest fix
    Synerr,
    /// Meertens and van Vliet's: brackets first, then error productions
    Prefix,
    /// Dion and Fischer's: the cheapest local correction
    LeastCost,
    /// Obluková's: skip to what the quickest ending of the program could take
    Continuation,
    /// Skip to the next reserved word or assignment
    Panic,
}

impl RecoveryArgs {
    pub fn engine(&self) -> Option<Arc<Engine>> {
        self.recovery.engine(&self.costs)
    }

    pub fn conflict(&self) -> Option<&'static str> {
        let is_wasted = self.costs.least_cost.is_some() && self.recovery != Recovery::LeastCost;
        is_wasted.then_some("`--costs` is for `--recovery least-cost`")
    }
}

impl Recovery {
    /// The default method has none.
    pub fn engine(self, costs: &CostsArg) -> Option<Arc<Engine>> {
        Some(match self {
            Recovery::Synerr => return None,
            Recovery::Prefix => simpl::engine(Method::Prefix),
            Recovery::LeastCost => costs
                .least_cost
                .clone()
                .unwrap_or_else(|| simpl::engine(Method::LeastCost)),
            Recovery::Continuation => simpl::engine(Method::Continuation),
            Recovery::Panic => simpl::engine(Method::Panic),
        })
    }
}

fn with_costs(path: &str) -> Result<Arc<Engine>, String> {
    let text = Input::File(path.into()).read()?.text;
    let engine = Costs::read(&text).and_then(simpl::least_cost).map(Arc::new);
    engine.map_err(|error| {
        simpl_diagnostics::printable(&format!("{}: {error}", lab::place(path, &text, &error)))
    })
}
