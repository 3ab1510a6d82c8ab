//! Semantic errors. Each is one wrong line among correct ones, and deserves exactly one message.

use rand::Rng;
use simpl_ast::Scalar::{self, Char, Int, Real};

use super::Author;
use super::expressions::with_arguments;
use super::names::type_name;
use super::segments::Passing;

/// A kind of semantic error.
pub struct Fault {
    pub name: &'static str,
    /// The wrong line also breaks the grammar.
    pub is_syntactic: bool,
    place: Place,
}

enum Place {
    /// The function writes the wrong line, and gives its index. It gives nothing, and writes
    /// nothing, where the error is not possible.
    AmongStatements(fn(&mut Author) -> Option<usize>),
    LastSegment,
    Start,
}

const fn statement(name: &'static str, write: fn(&mut Author) -> Option<usize>) -> Fault {
    Fault {
        name,
        is_syntactic: false,
        place: Place::AmongStatements(write),
    }
}

pub const FAULTS: &[Fault] = &[
    statement("undeclared name", undeclared_name),
    statement("name declared twice", declared_twice),
    statement("use before the declaration", use_before_declaration),
    statement("wrong type in an assignment", wrong_assignment),
    statement("wrong type of an initial value", wrong_initial_value),
    statement("wrong type of an operand", wrong_operand),
    statement("wrong type of a condition", wrong_condition),
    statement("wrong call of an intrinsic", wrong_intrinsic),
    statement("wrong use of an array", wrong_array),
    statement("wrong number of arguments", wrong_argument_count),
    statement("wrong type of an argument", wrong_argument_type),
    statement("unfit REF argument", unfit_reference),
    statement("PROC for FUNC and back", wrong_kind_of_segment),
    statement("wrong RETURN", wrong_return),
    statement("EXIT outside a loop", exit_outside_loop),
    statement("undeclared name used again", undeclared_name_again),
    statement("error that must not spread", spreading_error),
    statement("wrong CASE constant", wrong_case_constant),
    statement("wrong length or size", wrong_size),
    statement("literal that must fail", failing_literal),
    Fault {
        name: "syntax error that hides others",
        is_syntactic: true,
        place: Place::AmongStatements(broken_statement),
    },
    Fault {
        name: "recursion without REC",
        is_syntactic: false,
        place: Place::LastSegment,
    },
    Fault {
        name: "wrong START",
        is_syntactic: false,
        place: Place::Start,
    },
];

impl Author<'_> {
    /// Makes one of the errors that are still wanted, if it is possible here.
    pub(super) fn make_a_fault(&mut self) {
        for (position, fault) in self.faults.clone().into_iter().enumerate() {
            if let Place::AmongStatements(write) = fault.place
                && let Some(index) = write(self)
            {
                self.lines[index].fault = Some(self.faults.remove(position));
                return;
            }
        }
    }

    /// Makes an error that is a whole segment or a `START`. No `START` may come before it.
    pub(super) fn make_a_fault_at_the_end(&mut self, has_start: bool) {
        let is_at_the_end = |fault: &&Fault| !matches!(fault.place, Place::AmongStatements(_));
        let Some(position) = self.faults.iter().position(is_at_the_end) else {
            return;
        };
        if has_start {
            return;
        }
        let index = self.lines.len() + 1;
        if let Place::LastSegment = self.faults[position].place {
            self.recursive_segment("");
        } else {
            let Some(callee) = self.callee(|it| it.result.is_some() || !it.parameters.is_empty())
            else {
                return;
            };
            self.blank_line();
            self.line(format!("START {}", callee.name));
        }
        self.lines[index].fault = Some(self.faults.remove(position));
    }

    /// Writes a line, and gives its index.
    fn wrong(&mut self, text: impl AsRef<str>) -> Option<usize> {
        self.line(text);
        Some(self.lines.len() - 1)
    }

    /// Writes one of the lines, with a variable of the type in place of `{int}`, `{real}`, `{char}`
    /// and `{string}`, and an array of `INT` in place of `{array}`.
    fn wrong_from(&mut self, templates: &[&str]) -> Option<usize> {
        let mut text = self.pick(templates).to_owned();
        let holes = [
            ("{int}", Int, false),
            ("{real}", Real, false),
            ("{char}", Char, false),
            ("{string}", Scalar::String, false),
            ("{array}", Int, true),
        ];
        for (hole, scalar, is_array) in holes {
            while text.contains(hole) {
                let name = if is_array {
                    self.array(scalar)
                } else {
                    self.variable(scalar)
                };
                text = text.replacen(hole, &name, 1);
            }
        }
        self.wrong(text)
    }

    /// A name that is not declared here, and that no variable will get from now on.
    fn undeclared(&mut self) -> String {
        let name = self.unused_name(Int, false);
        self.undeclared.push(name.clone());
        name
    }
}

fn undeclared_name(author: &mut Author) -> Option<usize> {
    let name = author.undeclared();
    author.wrong_from(&[
        &format!("{name} := {{int}} + 1"),
        &format!("{{int}} := {{int}} * {name}"),
        &format!("WRITEL({{int}}, {name})"),
        &format!("READ({name})"),
    ])
}

fn undeclared_name_again(author: &mut Author) -> Option<usize> {
    let name = author.undeclared();
    let first = author.wrong_from(&[&format!("{name} := {{int}}"), &format!("READ({name})")]);
    author.assignment();
    author.line(format!("{name} := {name} + 1"));
    first
}

fn declared_twice(author: &mut Author) -> Option<usize> {
    if author.blocks > 0 {
        return None;
    }
    let is_declared = |it: &&super::Variable| it.needs_declaration && !it.is_array;
    let variable = author.scope().iter().rfind(is_declared)?.clone();
    author.wrong(format!("{} {}", type_name(variable.scalar), variable.name))
}

fn use_before_declaration(author: &mut Author) -> Option<usize> {
    if author.blocks > 0 {
        return None;
    }
    let name = author.undeclared();
    let early_use = author.wrong_from(&[&format!("{name} := {{int}}")]);
    author.line(format!("INT {name}"));
    author.line(format!("WRITEL({name})"));
    early_use
}

fn wrong_assignment(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "{int} := {real}",
        "{int} := {int} * {real} + 1",
        "{int} := {char}",
        "{real} := {string}",
        "{char} := {string}",
        "{char} := {char} .CON. {char}",
        "{string} := {int} + 1",
    ])
}

fn wrong_operand(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "WRITEL({string} + {int})",
        "WRITEL({int} * {char})",
        "WRITEL(-{string})",
        "WRITEL({string} .CON. {int})",
        "{int} := {real} .AND. {int}",
        "{int} := {int} .LL. {real}",
        "{int} := .NOT. {real}",
        "{int} := {string} < {int}",
    ])
}

fn wrong_condition(author: &mut Author) -> Option<usize> {
    let header = author.wrong_from(&[
        "IF {real} THEN",
        "IF {string} THEN",
        "WHILE {real} - 1 DO",
        "WHILE {char} DO",
    ]);
    author.block(Author::assignment);
    author.line("END");
    header
}

fn wrong_intrinsic(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "{int} := MOD({int})",
        "{int} := MOD({real}, 2)",
        "{int} := LENGTH({int})",
        "{int} := INTVAL({string})",
        "{real} := SQRT({string})",
        "{int} := ABS({real})",
    ])
}

fn wrong_array(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "{array} := {int}",
        "{int} := {array} + 1",
        "WRITEL({array})",
        "{int} := {array}({real})",
        "{int} := {array}({int}, 1)",
        "{int} := {int}(1)",
    ])
}

/// Writes a call as a statement, in the form that suits the kind of the segment.
fn call(author: &mut Author, name: &str, is_func: bool, arguments: &[String]) -> Option<usize> {
    let call = with_arguments(name, arguments);
    if is_func {
        author.wrong(format!("WRITEL({call})"))
    } else {
        author.wrong(format!("CALL {call}"))
    }
}

fn wrong_argument_count(author: &mut Author) -> Option<usize> {
    let callee = author.callee(|_| true)?;
    let mut arguments = author.arguments(&callee);
    if arguments.is_empty() || author.one_in(2) {
        arguments.push(author.variable(Int));
    } else {
        arguments.pop();
    }
    call(author, callee.name, callee.result.is_some(), &arguments)
}

fn wrong_argument_type(author: &mut Author) -> Option<usize> {
    let callee = author.callee(|it| !it.parameters.is_empty())?;
    let mut arguments = author.arguments(&callee);
    let position = author.rng.random_range(0..arguments.len());
    arguments[position] = author.variable(match callee.parameters[position].scalar {
        Int => Real,
        Real | Char => Scalar::String,
        Scalar::String => Int,
    });
    call(author, callee.name, callee.result.is_some(), &arguments)
}

fn unfit_reference(author: &mut Author) -> Option<usize> {
    let first_reference = |callee: &super::Signature| {
        let mut parameters = callee.parameters.iter();
        parameters.position(|it| it.passing == Passing::Reference)
    };
    let callee = author.callee(|it| first_reference(it).is_some())?;
    let position = first_reference(&callee)?;
    let mut arguments = author.arguments(&callee);
    arguments[position] = match callee.parameters[position].scalar {
        Int => format!("{} + 1", author.variable(Int)),
        Real => author.variable(Int),
        text => author.constant(text),
    };
    call(author, callee.name, callee.result.is_some(), &arguments)
}

fn wrong_kind_of_segment(author: &mut Author) -> Option<usize> {
    let callee = author.callee(|_| true)?;
    let arguments = author.arguments(&callee);
    call(author, callee.name, callee.result.is_none(), &arguments)
}

fn wrong_return(author: &mut Author) -> Option<usize> {
    let result = author.segment.as_ref()?.result;
    let jump = match result {
        None => "RETURN({int})",
        Some(_) if author.one_in(2) => "RETURN",
        Some(Int | Real) => "RETURN({string})",
        Some(Char | Scalar::String) => "RETURN({int})",
    };
    author.wrong_from(&[&format!("IF {{int}} < 0 THEN {jump} END")])
}

fn exit_outside_loop(author: &mut Author) -> Option<usize> {
    if author.loops > 0 {
        return None;
    }
    author.wrong_from(&["IF {int} = 0 THEN EXIT END"])
}

/// A checker that gives the wrong part a type, such as `INT`, reports the parts around it too.
fn spreading_error(author: &mut Author) -> Option<usize> {
    let name = author.undeclared();
    author.wrong_from(&[
        &format!("{{string}} := {name} .CON. {{char}}"),
        &format!("{{char}} := {name}"),
        &format!("{{int}} := LENGTH({name}) + {{int}}"),
        "{int} := ({string} * {int} + 1) / {int}",
        "{int} := {int} + -({char} - 1) * 2",
    ])
}

/// The statement has a semantic error as well, which the syntax error must suppress.
fn broken_statement(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "{string} := {int} * / {int}",
        "{char} := ({int} + ) * {int}",
        "{int} := {real} * ({int} {int})",
        "WRITEL({string} + 1, {int} * )",
    ])
}

fn wrong_case_constant(author: &mut Author) -> Option<usize> {
    let selector = author.variable(Int);
    author.line(format!("CASE {selector} OF"));
    let mut arm = None;
    author.block(|author| {
        author.line(format!("\\1\\ {selector} := 2"));
        author.line(format!("\\2\\ {selector} := 3"));
        arm = author.wrong_from(&["\\1\\ {int} := 0", "\\\"a\"\\ {int} := 0"]);
    });
    author.line("END");
    arm
}

fn wrong_size(author: &mut Author) -> Option<usize> {
    if author.blocks > 0 {
        return None;
    }
    let name = author.undeclared();
    author.wrong_from(&[
        &format!("INT ARRAY {name}(0)"),
        &format!("INT {name}[8]"),
        &format!("INT ARRAY {name}(2) = (1, 2, 3)"),
    ])
}

fn wrong_initial_value(author: &mut Author) -> Option<usize> {
    if author.blocks > 0 {
        return None;
    }
    let name = author.undeclared();
    author.wrong_from(&[
        &format!("INT {name} = 1.5"),
        &format!("CHAR {name} = 'yes'"),
        &format!("STRING {name} = 0"),
    ])
}

fn failing_literal(author: &mut Author) -> Option<usize> {
    author.wrong_from(&[
        "{int} := {int} / 0",
        "{int} := MOD({int}, 0)",
        "{int} := {int} .LL. 64",
        "{int} := {int}[64]",
        "{int} := {int}[3, 5]",
        "{string} := {string}[0]",
        "{array}(-1) := {int}",
    ])
}
