//! From the tree to instructions.
//!
//! Each construct has a *scheme*: the list of [`Step`]s that it stands for. Steps wait on a stack
//! of their own and not in recursive calls, since a sum is as deep as it is long.

mod expression;
mod segment;
mod statement;

use rustc_hash::FxHashMap;
use simpl_ast::{Ast, Block, ExprId, StmtId};
use simpl_diagnostics::Span;
use simpl_sema::{Semantics, Type};

use crate::op::{Op, Program, Slot, Target};

/// The label of each segment's first instruction is its index.
type Label = usize;

enum Step<'a> {
    /// An instruction that cannot fail.
    Do(Op),
    /// One that can, with the place to report.
    Try(Op, Span),
    /// The label stands for the next instruction.
    Mark(Label),
    /// Leaves the expression's value, converted to the type.
    Convert(ExprId<'a>, Type),
    /// Leaves the expression's value.
    Evaluate(ExprId<'a>),
    /// Goes to the label if the condition is 0.
    Unless(ExprId<'a>, Label),
    /// Leaves a reference to the variable, element or array.
    Locate(ExprId<'a>),
    Statements(Block<'a>, Exits),
    Statement(StmtId<'a>, Exits),
}

/// Where the statements that leave a block go.
#[derive(Clone, Copy)]
struct Exits {
    /// After the innermost loop.
    exit: Option<Label>,
    /// The end of the segment.
    end: Label,
    /// The type of the `FUNC`.
    result: Option<Type>,
}

struct Translator<'a, 't> {
    ast: &'t Ast<'a>,
    semantics: &'t Semantics<'a>,
    /// Of each variable and parameter, by the place of its name in the declaration.
    slots: FxHashMap<Span, Slot>,
    /// What each label stands for.
    targets: Vec<Target>,
    program: Program,
}

pub fn program<'a>(ast: &Ast<'a>, semantics: &Semantics<'a>) -> Program {
    let (targets, program) = (
        vec![0; ast.segments.len()],
        Program {
            ops: Vec::new(),
            spans: Vec::new(),
        },
    );
    let mut translator = Translator {
        ast,
        semantics,
        slots: FxHashMap::default(),
        targets,
        program,
    };
    for (index, segment) in ast.segments.iter().enumerate() {
        let scheme = translator.segment(index, segment);
        translator.expand(scheme);
    }
    translator.link()
}

impl<'a> Translator<'a, '_> {
    fn expand(&mut self, mut waiting: Vec<Step<'a>>) {
        waiting.reverse();
        while let Some(step) = waiting.pop() {
            waiting.extend(self.scheme(step).into_iter().rev());
        }
    }

    fn scheme(&mut self, step: Step<'a>) -> Vec<Step<'a>> {
        match step {
            Step::Do(op) => self.emit(op, Span::default()),
            Step::Try(op, span) => self.emit(op, span),
            Step::Mark(label) => self.targets[label] = self.program.ops.len(),
            Step::Convert(expr, ty) => return self.convert(expr, ty),
            Step::Evaluate(expr) => return self.evaluate(expr),
            Step::Unless(condition, label) => return self.unless(condition, label),
            Step::Locate(expr) => return self.locate(expr),
            Step::Statements(block, exits) => {
                return block.iter().map(|&it| Step::Statement(it, exits)).collect();
            }
            Step::Statement(statement, exits) => return self.statement(statement, exits),
        }
        Vec::new()
    }

    fn emit(&mut self, op: Op, span: Span) {
        self.program.ops.push(op);
        self.program.spans.push(span);
    }

    fn label(&mut self) -> Label {
        self.targets.push(0);
        self.targets.len() - 1
    }

    /// Puts in place of each label the instruction that it stands for.
    fn link(mut self) -> Program {
        for op in &mut self.program.ops {
            if let Op::Jump(target)
            | Op::JumpIfZero(target)
            | Op::JumpUnless(.., target)
            | Op::Call { target, .. } = op
            {
                *target = self.targets[*target];
            }
        }
        self.program
    }
}
