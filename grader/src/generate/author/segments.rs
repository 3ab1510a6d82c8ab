//! Writes the program as a whole: its globals, its segments and its main code.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use simpl_ast::Scalar::{self, Int};

use super::Author;
use super::expressions::with_arguments;
use super::names::type_name;
use crate::generate::Feature;

const PROCS: &[&str] = &[
    "REPORT", "UPDATE", "RESET", "ADVANCE", "SHOW_ROW", "RECORD", "SWAP", "PROCESS",
];
const FUNCS: &[&str] = &[
    "LARGEST", "COST", "LOOKUP", "DISTANCE", "NEXT_ONE", "ESTIMATE", "MIDDLE",
];

#[derive(Clone)]
pub struct Signature {
    pub name: &'static str,
    /// A `PROC` has none.
    pub result: Option<Scalar>,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub scalar: Scalar,
    pub passing: Passing,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Value,
    Reference,
    Array,
}

impl Author<'_> {
    pub(super) fn program(&mut self) {
        for _ in 0..2 {
            let scalar = self.any_type();
            self.new_variable(scalar, false);
        }
        let mut segments = Vec::new();
        if self.uses(Feature::Segments, 1) {
            for _ in 0..self.rng.random_range(1..=2) {
                segments.push(self.set_aside(Self::any_segment));
            }
        }
        if self.uses(Feature::Recursion, 4) {
            segments.push(self.set_aside(|author| author.recursive_segment("REC ")));
        }
        let has_start = !segments.is_empty() && self.one_in(2);
        let mut main_code = Vec::new();
        if has_start {
            segments.push(self.set_aside(Self::main_segment));
        } else {
            main_code = self.set_aside(|author| author.statements(author.brief.size));
        }
        // In another order, some calls come before the headings that they need.
        segments.shuffle(self.rng);

        self.declarations();
        if !main_code.is_empty() {
            self.blank_line();
        }
        self.lines.extend(main_code);
        self.lines.extend(segments.into_iter().flatten());
        if has_start {
            self.blank_line();
            self.line("START MAIN");
        }
        self.make_a_fault_at_the_end(has_start);
    }

    fn main_segment(&mut self) {
        self.begin_segment("MAIN", None);
        self.line("PROC MAIN");
        self.body(self.brief.size);
    }

    fn any_segment(&mut self) {
        let result = self.one_in(2).then(|| self.any_type());
        let names = if result.is_some() { FUNCS } else { PROCS };
        let mut name = self.pick(names);
        while self.callable.iter().any(|other| other.name == name) {
            name = self.pick(names);
        }
        self.begin_segment(name, result);

        let mut parameters = Vec::new();
        let mut written = Vec::new();
        for _ in 0..self.pick(&[0, 1, 1, 2, 2, 3]) {
            let (parameter, text) = self.parameter();
            parameters.push(parameter);
            written.push(text);
        }
        let title = with_arguments(name, &written);
        match result {
            Some(scalar) => self.line(format!("{} FUNC {title}", type_name(scalar))),
            None => self.line(format!("PROC {title}")),
        }
        self.body(self.brief.size.div_ceil(3));
        self.callable.push(Signature {
            name,
            result,
            parameters,
        });
    }

    fn begin_segment(&mut self, name: &'static str, result: Option<Scalar>) {
        self.segment = Some(Signature {
            name,
            result,
            parameters: Vec::new(),
        });
        self.blank_line();
    }

    fn parameter(&mut self) -> (Parameter, String) {
        let scalar = self.any_type();
        let passing = if self.uses(Feature::Arrays, 4) {
            Passing::Array
        } else {
            self.pick(&[Passing::Value, Passing::Value, Passing::Reference])
        };
        let variable = self.new_variable(scalar, passing == Passing::Array);
        variable.is_parameter = true;
        let (scalar_name, name) = (type_name(scalar), &variable.name);
        let text = match passing {
            Passing::Value => format!("{scalar_name} {name}"),
            Passing::Reference => format!("REF {scalar_name} {name}"),
            Passing::Array => format!("{scalar_name} ARRAY {name}"),
        };
        (Parameter { scalar, passing }, text)
    }

    /// Writes the locals and the statements of the segment that was begun, and ends it.
    fn body(&mut self, size: usize) {
        self.depth = 1;
        let statements = self.set_aside(|author| {
            if author.uses(Feature::Hiding, 3) {
                author.hide_a_global();
            }
            author.statements(size);
            match author.segment.as_ref().and_then(|segment| segment.result) {
                Some(scalar) => {
                    let value = author.expression(scalar, 1);
                    author.line(format!("RETURN({value})"));
                }
                None if author.one_in(6) => author.line("RETURN"),
                None => {}
            }
        });
        self.declarations();
        self.lines.extend(statements);
        self.depth = 0;
        self.locals.clear();
        self.segment = None;
    }

    /// The local has another type than the global, so a typed tree shows which of them was found.
    fn hide_a_global(&mut self) {
        let global = &mut self.globals[0];
        global.needs_declaration = true;
        let (name, is_int) = (global.name.clone(), global.scalar == Int);
        let scalar = if is_int && self.has(Feature::Reals) {
            Scalar::Real
        } else {
            Int
        };
        self.add_variable(name.clone(), scalar, false)
            .needs_declaration = true;
        let value = self.constant(scalar);
        self.line(format!("{name} := {value}"));
    }

    /// Writes a function that calls itself, with `prefix` before its heading.
    pub(super) fn recursive_segment(&mut self, prefix: &str) {
        let (mut name, mut operator) = ("FACTORIAL", "*");
        if self.callable.iter().any(|other| other.name == name) {
            (name, operator) = ("TRIANGLE", "+");
        }
        self.blank_line();
        self.line(format!("{prefix}INT FUNC {name}(INT K)"));
        self.block(|author| {
            author.line("IF K < 2 THEN RETURN(1) END");
            author.line(format!("RETURN(K {operator} {name}(K - 1))"));
        });
        self.callable.push(Signature {
            name,
            result: Some(Int),
            parameters: vec![Parameter {
                scalar: Int,
                passing: Passing::Value,
            }],
        });
    }

    /// A correct call of a segment with this result, if there is one.
    pub(super) fn call(&mut self, result: Option<Scalar>) -> Option<String> {
        let callee = self.callee(|signature| signature.result == result)?;
        let arguments = self.arguments(&callee);
        if arguments.is_empty() && self.one_in(3) {
            return Some(format!("{}()", callee.name));
        }
        Some(with_arguments(callee.name, &arguments))
    }

    pub(super) fn callee(&mut self, fits: impl Fn(&Signature) -> bool) -> Option<Signature> {
        let fitting: Vec<&Signature> = self.callable.iter().filter(|it| fits(it)).collect();
        fitting.choose(self.rng).map(|&signature| signature.clone())
    }

    pub(super) fn arguments(&mut self, callee: &Signature) -> Vec<String> {
        let argument = |parameter: &Parameter| match parameter.passing {
            Passing::Value => self.expression(parameter.scalar, 0),
            Passing::Reference => self.target(parameter.scalar),
            Passing::Array => self.array(parameter.scalar),
        };
        callee.parameters.iter().map(argument).collect()
    }
}
