//! A random program in three languages, line for line.
//!
//! No two of its functions have the same shape, and each calls any earlier one. So the processor can
//! neither predict the compiler's branches nor keep the names in its cache.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::programs::Program;

const LOCALS: [&str; 6] = ["sum", "width", "j", "bound", "last", "n"];
const DEEPEST_BLOCK: usize = 3;

struct Author {
    rng: ChaCha8Rng,
    program: Program,
    /// This is the number of the function that is being written.
    function: usize,
}

/// A function takes about 17 lines.
pub fn program(functions: usize) -> Program {
    let mut author = Author {
        rng: ChaCha8Rng::seed_from_u64(1),
        program: Program::default(),
        function: 0,
    };
    for function in 0..functions {
        author.function = function;
        author.write_function();
    }
    author.line(
        0,
        "PROC main WRITEL(f0(1, 2)) START main",
        "print(f0(1, 2))",
        "int main(void) { return f0(1, 2); }",
    );
    author.program
}

impl Author {
    fn line(&mut self, depth: usize, simpl: &str, lua: &str, c: &str) {
        let indent = "  ".repeat(depth);
        self.program.simpl += &format!("{indent}{simpl}\n");
        self.program.lua += &format!("{indent}{lua}\n");
        self.program.c += &format!("{indent}{c}\n");
    }

    fn write_function(&mut self) {
        let (number, list, sum) = (self.function, LOCALS.join(", "), LOCALS.join(" + "));
        self.line(
            0,
            &format!("INT FUNC f{number}(INT x, INT y)"),
            &format!("function f{number}(x, y)"),
            &format!("long f{number}(long x, long y) {{"),
        );
        self.line(
            1,
            &format!("INT {list}"),
            &format!("local {list}"),
            &format!("long {list};"),
        );
        self.write_block(1);
        self.line(
            1,
            &format!("RETURN({sum})"),
            &format!("return {sum}"),
            &format!("return {sum};"),
        );
        self.line(0, "", "end", "}");
    }

    fn write_block(&mut self, depth: usize) {
        for _ in 0..self.rng.random_range(2..9 - 2 * depth) {
            let (name, value) = (self.local(), self.expression(2));
            if depth < DEEPEST_BLOCK && self.rng.random_bool(0.3) {
                self.write_compound(depth, &format!("{name} < {value}"));
            } else {
                let lua = format!("{name} = {value}");
                self.line(
                    depth,
                    &format!("{name} := {value}"),
                    &lua,
                    &format!("{lua};"),
                );
            }
        }
    }

    fn write_compound(&mut self, depth: usize, condition: &str) {
        let (first, last) = if self.rng.random_bool(0.7) {
            ("if", "then")
        } else {
            ("while", "do")
        };
        let header = format!("{first} {condition} {last}");
        self.line(
            depth,
            &header,
            &header,
            &format!("{first} ({condition}) {{"),
        );
        self.write_block(depth + 1);
        self.line(depth, "end", "end", "}");
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 || self.rng.random_bool(0.2) {
            return match self.rng.random_range(0..9) {
                0 => self.rng.random_range(1..1000).to_string(),
                1 => "x".to_owned(),
                2 => "y".to_owned(),
                _ => self.local().to_owned(),
            };
        }
        let (left, right) = (self.expression(depth - 1), self.expression(depth - 1));
        match self.rng.random_range(0..8) {
            0 if self.function > 0 => {
                let callee = self.rng.random_range(0..self.function);
                format!("f{callee}({left}, {right})")
            }
            1 | 2 => format!("({left} - {right})"),
            3 | 4 => format!("{left} * {right}"),
            5 => format!("{left} - {right}"),
            _ => format!("{left} + {right}"),
        }
    }

    fn local(&mut self) -> &'static str {
        LOCALS.choose(&mut self.rng).expect("there are locals")
    }
}
