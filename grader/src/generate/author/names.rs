//! Chooses variables, makes new ones as they are needed, and declares them.

use rand::Rng;
use rand::seq::IteratorRandom;
use simpl_ast::Scalar;

use super::Author;
use crate::generate::Feature;

// Some of the names begin with a reserved word, which a scanner must not split off.
const INTS: &str = "COUNT TOTAL I J N LIMIT STEPS BEST SCORE WIDTH HEIGHT ROW COLUMN LOW HIGH \
    YEAR STOCK INDEX DONE READY OFFSET ENDING X1 X2 MAX_SIZE LAST_DAY CALLS INTERVAL";
const REALS: &str = "MEAN RATE PRICE WEIGHT SPEED AREA RATIO ANGLE TAX_RATE REAL_PART";
const CHARS: &str = "LETTER GRADE ANSWER DIGIT INITIAL KEY CHAR_1";
const STRINGS: &str = "NAME WORD TITLE TEXT LABEL CITY PREFIX LINE_2 STRINGS";
const ARRAYS: &str = "TABLE VALUES ITEMS QUEUE STACK ENTRIES HISTORY SAMPLES BUFFER CELLS";
const UNICODE_NAMES: &str = "größe año länge número δ σύνολο итог счёт 合計 点数 höhe_2";

/// Each array has at least this many elements.
pub const SHORTEST_ARRAY: u32 = 8;

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub scalar: Scalar,
    pub is_array: bool,
    /// It is used, and it is not a parameter.
    pub needs_declaration: bool,
    pub is_parameter: bool,
}

pub fn type_name(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Int => "INT",
        Scalar::Real => "REAL",
        Scalar::Char => "CHAR",
        Scalar::String => "STRING",
    }
}

impl Author<'_> {
    pub(super) fn variable(&mut self, scalar: Scalar) -> String {
        self.mention(scalar, false)
    }

    pub(super) fn array(&mut self, scalar: Scalar) -> String {
        self.mention(scalar, true)
    }

    /// The more variables of the type there are, the likelier it is that one of them is taken.
    fn mention(&mut self, scalar: Scalar, is_array: bool) -> String {
        let is_hidden = |global: &Variable| self.locals.iter().any(|it| it.name == global.name);
        let visible = self.globals.iter().filter(|global| !is_hidden(global));
        let names: Vec<String> = visible
            .chain(&self.locals)
            .filter(|it| it.scalar == scalar && it.is_array == is_array)
            .map(|it| it.name.clone())
            .collect();
        let enough = if scalar == Scalar::Int && !is_array {
            4
        } else {
            2
        };
        let choice = self.rng.random_range(0..names.len().max(enough));
        let name = match names.get(choice) {
            Some(name) => name.clone(),
            None => self.new_variable(scalar, is_array).name.clone(),
        };
        let mut innermost_first = self.locals.iter_mut().chain(&mut self.globals);
        if let Some(variable) = innermost_first.find(|it| it.name == name) {
            variable.needs_declaration = !variable.is_parameter;
        }
        name
    }

    /// Adds a variable to the innermost scope.
    pub(super) fn new_variable(&mut self, scalar: Scalar, is_array: bool) -> &mut Variable {
        let name = self.unused_name(scalar, is_array);
        self.add_variable(name, scalar, is_array)
    }

    pub(super) fn add_variable(
        &mut self,
        name: String,
        scalar: Scalar,
        is_array: bool,
    ) -> &mut Variable {
        self.scope().push_mut(Variable {
            name,
            scalar,
            is_array,
            needs_declaration: false,
            is_parameter: false,
        })
    }

    pub(super) fn scope(&mut self) -> &mut Vec<Variable> {
        match self.segment {
            Some(_) => &mut self.locals,
            None => &mut self.globals,
        }
    }

    pub(super) fn unused_name(&mut self, scalar: Scalar, is_array: bool) -> String {
        let names = match scalar {
            _ if self.uses(Feature::UnicodeNames, 4) => UNICODE_NAMES,
            _ if is_array => ARRAYS,
            Scalar::Int => INTS,
            Scalar::Real => REALS,
            Scalar::Char => CHARS,
            Scalar::String => STRINGS,
        };
        let variables = self.globals.iter().chain(&self.locals);
        let taken: Vec<&String> = variables
            .map(|it| &it.name)
            .chain(&self.undeclared)
            .collect();
        let is_free = |name: &&str| taken.iter().all(|other| other != name);
        match names.split_whitespace().filter(is_free).choose(self.rng) {
            Some(name) => name.to_owned(),
            None => format!("EXTRA_{}", taken.len()),
        }
    }

    /// Declares the variables of the innermost scope, a few to a line.
    pub(super) fn declarations(&mut self) {
        let mut variables = self.scope().clone();
        variables.retain(|variable| variable.needs_declaration);
        variables.sort_by_key(|variable| (variable.is_array, variable.scalar as u8));
        let groups = variables.chunk_by(|a, b| (a.scalar, a.is_array) == (b.scalar, b.is_array));
        for group in groups.flat_map(|group| group.chunks(4)) {
            let declarators: Vec<String> = group.iter().map(|it| self.declarator(it)).collect();
            let array = if group[0].is_array { " ARRAY" } else { "" };
            let scalar = type_name(group[0].scalar);
            self.line(format!("{scalar}{array} {}", declarators.join(", ")));
        }
    }

    fn declarator(&mut self, variable: &Variable) -> String {
        let mut text = variable.name.clone();
        if variable.is_array {
            text += &format!("({})", self.pick(&[SHORTEST_ARRAY, 10, 16, 50, 100]));
        }
        if variable.scalar == Scalar::String && self.uses(Feature::InitialValues, 3) {
            text += &format!("[{}]", self.pick(&[12, 20, 80]));
        }
        if self.uses(Feature::InitialValues, 3) {
            let first = self.signed_constant(variable.scalar);
            text += &if variable.is_array {
                format!(" = ({first}, {})", self.signed_constant(variable.scalar))
            } else {
                format!(" = {first}")
            };
        }
        text
    }

    fn signed_constant(&mut self, scalar: Scalar) -> String {
        let is_negative = matches!(scalar, Scalar::Int | Scalar::Real) && self.one_in(4);
        let sign = if is_negative { "-" } else { "" };
        format!("{sign}{}", self.constant(scalar))
    }
}
