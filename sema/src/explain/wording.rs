//! The plain message for each problem.

use simpl_ast::{ExprId, ExprKind, Scalar};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span, is_line_end};

use super::Explainer;
use crate::Type;
use crate::problem::{Cause, Problem, Quantity, Role, Usage};
use crate::range::NO_LIMIT;
use crate::recursion::Call;
use crate::table::{Entry, Kind, Parameter};
use crate::types::Need;

impl<'a> Explainer<'a, '_> {
    pub fn wording(&self, problem: &Problem<'a>) -> Diagnostic {
        let (pass, span) = (self.pass, problem.span);
        let say = |message: &str, label: &str| Diagnostic::new(problem.code, message, span, label);
        let it = self.quote(span);
        match problem.cause {
            Cause::Undeclared(_) => say(&format!("{it} is not declared"), "unknown name"),
            Cause::Unused(_) => say(&format!("{it} is never used"), "declared here"),
            Cause::Duplicate { first, .. } => {
                let first = pass.table[first].name.span;
                let diagnostic = say(&format!("{it} is declared twice"), "declared again here")
                    .label(first, "first declared here");
                if self.source(first) == self.source(span) {
                    return diagnostic;
                }
                diagnostic.note("capital and small letters are the same in a name")
            }

            Cause::WrongType { expr, need, role } => {
                self.wrong_type(problem.code, expr, need, role)
            }
            Cause::Incomparable { comparison } => {
                let sides: Vec<ExprId> = pass.ast[comparison].operands().collect();
                let [left, right] = [sides[0], sides[1]].map(|it| pass.type_of(it).described());
                say(
                    &format!("{left} cannot be compared with {right}"),
                    &format!("this is {right}"),
                )
                .label(pass.span(sides[0]), format!("this is {left}"))
                .note("a comparison takes two numbers or two texts")
            }
            Cause::SquareSubscript { part } => self.square_subscript(part, span),
            Cause::SubscriptCount { element } => {
                let given = count(pass.ast[element].operands().count(), "subscript");
                let message = format!("the array {} takes one subscript", self.quote_name(element));
                say(&message, &format!("this has {given}"))
            }
            Cause::ArgumentCount { call, wanted } => {
                let given = count(pass.ast[call].operands().count(), "argument");
                let message = format!(
                    "{} takes {}",
                    self.quote_name(call),
                    count(wanted, "argument")
                );
                let diagnostic = say(&message, &format!("this has {given}"));
                match pass.entry_of(call).and_then(Entry::signature) {
                    Some(callee) => diagnostic.label(pass.table[callee].span, "declared here"),
                    None => diagnostic,
                }
            }
            Cause::WrongKind { entry, usage, .. } => {
                self.wrong_kind(span, &pass.table[entry], usage)
            }
            Cause::Reference {
                argument,
                parameter,
            } => self.reference(problem.code, argument, parameter),

            Cause::OutOfRange {
                value,
                low,
                high,
                what,
                ..
            } => {
                let label = match high {
                    NO_LIMIT => format!("this must be {low} or more"),
                    _ if low == high => format!("this can only be {low}"),
                    _ => format!("this must be from {low} to {high}"),
                };
                say(
                    &format!("the {} {value} is out of range", quantity(what)),
                    &label,
                )
            }
            Cause::DivisionByZero => say("this divides by zero", "the divisor"),
            Cause::NoElements => say(
                "an array needs at least one element",
                "this must be 1 or more",
            ),
            Cause::TooManyValues {
                length,
                elements,
                values,
            } => {
                let message = format!(
                    "this array has {}, but {values} values",
                    count(elements, "element")
                );
                say(&message, "no element is left for this")
                    .label(pass.span(length), "the number of elements")
            }
            Cause::SizeWithoutString(scalar) => {
                let ty = Type::from(scalar);
                say(
                    "only a STRING takes a size",
                    &format!("a size on {}", ty.described()),
                )
                .note(format!("an array is declared like `{ty} ARRAY A(10)`"))
            }
            Cause::NegativeSize => say(
                "a size cannot be negative",
                "the highest bit makes this negative",
            ),
            Cause::DuplicateArm { first } => say(
                &format!("this `CASE` has two arms for {it}"),
                "the second arm",
            )
            .label(pass.span(first), "the first arm"),

            Cause::ExitOutsideLoop { .. } => say("`EXIT` is not inside a loop", "no loop to leave")
                .note("`EXIT` leaves a `WHILE`; `RETURN` leaves a segment"),
            Cause::ReturnWithoutValue => {
                let diagnostic = say(
                    "a FUNC must return a value",
                    "write `RETURN(…)` with the result",
                );
                self.with_heading(diagnostic, problem.segment)
            }
            Cause::ReturnWithValue { .. } => {
                let diagnostic = say("only a FUNC can return a value", "write `RETURN` alone");
                self.with_heading(diagnostic, problem.segment)
            }
            Cause::MissingReturn => say(
                &format!("{it} can end without returning a value"),
                "this FUNC",
            )
            .note("each way through a FUNC should end in `RETURN(…)`"),
            Cause::Unreachable { after } => {
                let message = "this statement can never run";
                Diagnostic::new(
                    problem.code,
                    message,
                    self.first_line(span),
                    "never reached",
                )
                .label(self.first_line(after), "no run gets past this statement")
            }
            Cause::ChainedRelation { comparison } => self.chain_message(problem.code, comparison),
            Cause::NotBeforeRelation { .. } => self.negation_message(problem.code, span),

            Cause::MissingRec(call) => self.missing_rec(span, call),
            Cause::BadStart(id) => {
                let entry = &pass.table[id];
                let label = match entry.kind {
                    Kind::Proc(_) => "this PROC has parameters".to_string(),
                    _ => format!("this is {}", kind_of(entry)),
                };
                with_declaration(
                    say("`START` must name a PROC without parameters", &label),
                    entry,
                )
            }
            Cause::NothingRuns => say("this program runs nothing", "no segment is ever called")
                .note(
                    "end it with `START` and the name of a PROC, \
                 or put statements before the first heading",
                ),
        }
    }

    fn wrong_type(&self, code: Code, expr: ExprId<'a>, need: Need, role: Role<'a>) -> Diagnostic {
        let (span, ty) = (self.pass.span(expr), self.pass.type_of(expr));
        if let Type::Array(_) = ty {
            let message = format!("the array {} needs a subscript", self.quote(span));
            return Diagnostic::new(code, message, span, "this is the whole array").note(format!(
                "one element is written like `{}(0)`",
                self.source(span)
            ));
        }
        let message = format!("{} must be {}", self.role(role), need.described());
        let diagnostic =
            Diagnostic::new(code, message, span, format!("this is {}", ty.described()));
        match need.conversion_from(ty) {
            Some(note) => diagnostic.note(note),
            None => diagnostic,
        }
    }

    fn role(&self, role: Role<'a>) -> String {
        let operator = |operation: ExprId<'a>| match self.pass.ast[operation].kind {
            ExprKind::Unary(op, _) => op.text(),
            ExprKind::Binary(op, ..) => op.text(),
            _ => "()",
        };
        match role {
            Role::Stored(target) => format!("a value for {}", self.quote(self.pass.span(target))),
            Role::Target => "a variable".into(),
            Role::Initial(name) => format!("the initial value of {}", self.quote(name.span)),
            Role::Argument(name) => format!("the argument for {}", self.quote(name.span)),
            Role::IntrinsicArgument(intrinsic) => format!("an argument of `{}`", intrinsic.name()),
            Role::Operand(operation) => format!("the operand of `{}`", operator(operation)),
            Role::BinaryOperand(operation) => format!("each operand of `{}`", operator(operation)),
            Role::Compared => "each side of a comparison".into(),
            Role::Subscript => "a subscript".into(),
            Role::PartBase => "a value with a part in `[ ]`".into(),
            Role::PartStart => "the start of a part".into(),
            Role::PartLength => "the length of a part".into(),
            Role::Condition => "a condition".into(),
            Role::Selector => "the value after `CASE`".into(),
            Role::Label => "each constant of this `CASE`".into(),
            Role::Written => "a value to write".into(),
            Role::Result => "the result of this FUNC".into(),
        }
    }

    /// `A[I]`, as other languages write `A(I)`.
    fn square_subscript(&self, expr: ExprId<'a>, brackets: Span) -> Diagnostic {
        let edits = match self.ast[expr].kind {
            ExprKind::Part(part) => self.round_brackets(expr, part),
            _ => Vec::new(),
        };
        let span = edits
            .first()
            .map_or(brackets, |opener| opener.span.to(brackets));
        let message = "a subscript is written in round brackets";
        let diagnostic = Diagnostic::new(Code::WrongKindOfName, message, span, "written here")
            .note("`A(I)` is an element of an array; `X[S, N]` is a part of an INT or a STRING");
        self.with_fix(
            diagnostic,
            Confidence::Certain,
            "write `( )` for `[ ]`",
            edits,
        )
    }

    pub fn chain_message(&self, code: Code, comparison: ExprId<'a>) -> Diagnostic {
        let label = "this compares the 1 or 0 of the first comparison with the last value";
        Diagnostic::new(
            code,
            "comparisons do not chain",
            self.span(comparison),
            label,
        )
        .note("to test both, write `A < B .AND. B < C`")
    }

    /// `negation` is the span of `.NOT.` and its operand.
    pub fn negation_message(&self, code: Code, negation: Span) -> Diagnostic {
        let operand = self
            .tokens(negation)
            .nth(1)
            .map_or(negation, |first| first.span.to(negation));
        let message = format!(
            "`.NOT.` applies only to {}, not to the comparison",
            self.quote(operand)
        );
        Diagnostic::new(code, message, negation, "this is computed first")
            .note("to negate a comparison, put it in parentheses: `.NOT. (A = B)`")
    }

    fn wrong_kind(&self, span: Span, entry: &Entry, usage: Usage) -> Diagnostic {
        let (consequence, note) = match usage {
            Usage::Value => ("has no value", "a PROC is run by `CALL`"),
            Usage::Target => (
                "cannot be given a value",
                "a FUNC gives its result by `RETURN(…)`",
            ),
            Usage::Called => (
                "cannot follow `CALL`",
                "`CALL` takes a PROC; a function is used in an expression, like `X := F(1)`",
            ),
            Usage::Applied => (
                "cannot have `(` after it",
                "only an array or a function takes `( )`; \
                 a part is written in `[ ]`, a product with `*`",
            ),
        };
        let message = format!(
            "{} is {}, so it {consequence}",
            self.quote(span),
            kind_of(entry)
        );
        let diagnostic = Diagnostic::new(Code::WrongKindOfName, message, span, "used here");
        with_declaration(diagnostic.note(note), entry)
    }

    fn reference(&self, code: Code, argument: ExprId<'a>, parameter: Parameter) -> Diagnostic {
        let (wanted, label) = if code == Code::WrongType {
            let found = self.pass.type_of(argument).described();
            (
                format!("exactly {}", parameter.ty.described()),
                format!("this is {found}"),
            )
        } else if let Type::Array(_) = parameter.ty {
            ("an array".into(), "this is only a value".into())
        } else {
            (
                "a variable or an array element".into(),
                "this is only a value".into(),
            )
        };
        let message = format!(
            "the argument for {} must be {wanted}",
            self.quote(parameter.name.span)
        );
        Diagnostic::new(code, message, self.pass.span(argument), label)
            .label(parameter.name.span, "this parameter goes by reference")
    }

    fn missing_rec(&self, span: Span, call: Call) -> Diagnostic {
        let name = self.quote(span);
        let (how, label) = if call.caller == call.callee {
            ("calls itself", "the recursive call".to_string())
        } else {
            (
                "can reach itself through other segments",
                format!("this call leads back to {name}"),
            )
        };
        let heading = self.pass.table[call.caller].span;
        let is_lower_case = self.source(heading).starts_with(char::is_lowercase);
        let message = format!("{name} {how}, so it must be marked `REC`");
        Diagnostic::new(Code::MissingRec, message, span, "not marked `REC`")
            .label(call.span, label)
            .guess(
                "add `REC`",
                Span::at(heading.start),
                if is_lower_case { "rec " } else { "REC " },
            )
    }

    fn with_heading(&self, diagnostic: Diagnostic, segment: usize) -> Diagnostic {
        match self.pass.ast.segments[segment].heading {
            Some(heading) => diagnostic.label(heading.span, "in this segment"),
            None => diagnostic,
        }
    }

    /// The name of `A` or `A(...)`, as a message shows it.
    fn quote_name(&self, expr: ExprId<'a>) -> String {
        let name = self.pass.ast[expr].ident();
        self.quote(name.map_or(self.pass.span(expr), |it| it.span))
    }

    pub fn first_line(&self, span: Span) -> Span {
        let line = self
            .source(span)
            .split(is_line_end)
            .next()
            .unwrap_or_default();
        Span::new(span.start, span.start + line.trim_end().len() as u32)
    }
}

/// Shows where a name is declared, unless it is built in.
fn with_declaration(diagnostic: Diagnostic, entry: &Entry) -> Diagnostic {
    if entry.name.span.is_empty() {
        diagnostic
    } else {
        diagnostic.label(entry.name.span, "declared here")
    }
}

fn kind_of(entry: &Entry) -> &'static str {
    match entry.kind {
        Kind::Proc(_) => "a PROC",
        Kind::Func(_) => "a FUNC",
        Kind::Intrinsic(_) => "a built-in function",
        _ if matches!(entry.ty, Type::Array(_)) => "an array",
        _ => "a variable",
    }
}

fn quantity(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Subscript => "subscript",
        Quantity::Shift => "shift",
        Quantity::BitNumber => "bit number",
        Quantity::BitCount => "number of bits",
        Quantity::Position => "position",
        Quantity::CharacterCount => "number of characters",
    }
}

fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

impl Type {
    /// The name of the type, with its article.
    pub(super) fn described(self) -> String {
        let article = if matches!(self, Type::Int | Type::Array(Scalar::Int)) {
            "an"
        } else {
            "a"
        };
        format!("{article} {self}")
    }
}

impl Need {
    fn described(self) -> &'static str {
        match self {
            Need::Int => "an INT",
            Need::Char => "a CHAR",
            Need::Number => "a number",
            Need::Text => "a STRING or a CHAR",
            Need::IntOrChar => "an INT or a CHAR",
            Need::IntOrText | Need::IntOrString => "an INT or a STRING",
            Need::TextOrArray => "a STRING, a CHAR or an array",
            Need::Scalar => "a single value",
        }
    }

    /// How to meet the need with a value of the wrong type.
    fn conversion_from(self, ty: Type) -> Option<&'static str> {
        Some(match (ty, self) {
            (Type::Real, Need::Int | Need::IntOrChar) => "`INTF(…)` cuts a REAL to an INT",
            (Type::Char, Need::Int | Need::Number) => "`INTVAL(…)` gives the code of a CHAR",
            (Type::String, Need::Int | Need::Number) => {
                "`INTF(…)` and `REALF(…)` read a number from a STRING"
            }
            (Type::Int | Type::Real, Need::Text) => "`STRINGF(…)` gives the text of a number",
            (Type::Int, Need::Char) => "`CHARVAL(…)` gives the CHAR with a code",
            (Type::String, Need::Char | Need::IntOrChar) => {
                "a CHAR is written in double quotes, like `\"x\"`, \
                 and `CHARF(…)` gives the first of a STRING"
            }
            _ => return None,
        })
    }
}
