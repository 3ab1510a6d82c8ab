//! The analyzers of a whole program, of its segments and of their headings.

use simpl_ast::{Heading, Ident, Param, Rule, Scalar, Segment, SynErr};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::*;

use crate::list::Element;
use crate::{Action, Analyzer, Parser};

/// Where a group of whole segments stands in its program.
///
/// A large program is parsed a group at a time, so that the tree of one group can be dropped before
/// the next is built. [`headings`](crate::headings()) finds the places at which to cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The first group begins with the segment that has no heading, even if that one is empty.
    pub is_first: bool,
    /// Where the heading that follows the group starts. The parser sees the end of the file there,
    /// but knows that the program goes on, so that a `START` in this group is misplaced.
    pub next_heading: Option<u32>,
}

impl Group {
    /// The group that is the whole program.
    pub const WHOLE: Group = Group::new(true, None);

    pub const fn new(is_first: bool, next_heading: Option<u32>) -> Group {
        Group {
            is_first,
            next_heading,
        }
    }
}

impl<'a> Parser<'a, '_> {
    /// `program = { heading | declaration | statement } [ "START" name ]`, as in
    /// `INT N  PROC MAIN  READ(N)  START MAIN`
    pub fn program(&mut self) {
        if self.group.is_first || !self.at_heading() {
            self.segment_body(None);
        }
        while !self.at(EndOfFile) {
            self.segment();
        }
    }

    /// `segment = heading { declaration | statement }`, as in `PROC MAIN  INT N  READ(N)`
    pub fn segment(&mut self) {
        let heading = self.heading();
        self.segment_body(Some(self.arena.alloc(heading)));
    }

    /// Reads what follows `heading`, up to the next one, and adds the segment to the tree.
    pub fn segment_body(&mut self, heading: Option<&'a Heading<'a>>) {
        let body = self.statements();
        let mut span = match heading {
            Some(heading) => heading.span,
            None => Span::at(0),
        };
        if let Some(&last) = body.last() {
            span = span.to(self.ast[last].span);
        }
        self.ast.segments.push(Segment {
            heading,
            body,
            span,
        });
    }

    /// Whether a heading begins at the current token. `FUNC F` counts as one that lacks its type.
    #[inline]
    pub fn at_heading(&self) -> bool {
        match self.token.kind {
            Rec | Proc => true,
            Func => self.next_kind() == Name,
            kind => kind.is_type() && self.next_kind() == Func,
        }
    }

    /// `heading = [ "REC" ] ( "PROC" name | type "FUNC" ( name | "FUNC" ) ) params`, as in
    /// `REC INT FUNC GCD(INT A, INT B)`
    pub fn heading(&mut self) -> Heading<'a> {
        let analyzed = self.analyze(Analyzer::Heading, |parser| {
            let recursive = parser.eat(Rec);
            let (result, name) = parser.result_and_name();
            Heading {
                recursive,
                result,
                name,
                params: parser.params(),
                // These two are known only when the analyzer has returned.
                span: Span::default(),
                synerr: SynErr::CLEAR,
            }
        });
        Heading {
            span: analyzed.span,
            synerr: analyzed.synerr,
            ..analyzed.result
        }
    }

    /// `"PROC" name | type "FUNC" ( name | "FUNC" )`, as in `INT FUNC GCD`
    fn result_and_name(&mut self) -> (Option<Scalar>, Ident) {
        if !self.token.kind.is_type() && !self.at(Func) {
            self.expect(Proc);
            return (None, self.name());
        }
        let result = self.scalar_type();
        self.expect(Func);
        let name = if self.at(Func) {
            self.func_as_name()
        } else {
            self.name()
        };
        (Some(result), name)
    }

    /// `params = [ "(" [ param { "," param } ] ")" ]`, as in `(INT A, INT B)`
    fn params(&mut self) -> &'a [Param] {
        if !self.eat(LeftParen) || self.eat(RightParen) {
            return &[];
        }
        self.list::<Param>()
    }

    /// `"START" name`, as in `START MAIN`
    pub fn start(&mut self) {
        let analyzed = self.analyze(Analyzer::Start, |parser| {
            parser.bump(Start);
            let name = parser.name();
            let ends_program = parser.at(EndOfFile) && parser.group.next_heading.is_none();
            if !ends_program {
                parser.set_synerr(Rule::Misplaced, Action::Keep);
            }
            name
        });
        self.ast.start = Some(simpl_ast::Start {
            name: analyzed.result,
            span: analyzed.span,
            synerr: analyzed.synerr,
        });
    }
}

impl<'a> Element<'a> for Param {
    type Node = Param;
    const MISSING_COMMA: Rule = Rule::Assumed;

    /// On a new line, a type more likely begins a declaration, and a name a statement.
    fn begins(parser: &Parser<'a, '_>) -> bool {
        let fits = parser.at(Ref) || parser.token.kind.is_type() || parser.at_name();
        fits && parser.on_same_line()
    }

    /// `param = [ "REF" ] type [ "ARRAY" ] name`, as in `REF INT A`
    fn parse(parser: &mut Parser<'a, '_>) -> Param {
        Param {
            by_reference: parser.eat(Ref),
            scalar: parser.scalar_type(),
            is_array: parser.eat(Array),
            name: parser.name(),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, with_parse};

    #[test]
    fn a_segment_runs_up_to_the_next_heading() {
        let text = "INT N  PROC P() EXIT EXIT  REC REAL FUNC FUNC(REF INT ARRAY A)  START P";
        check(text, text, "");
        let lengths = with_parse(text, |parse| {
            Vec::from_iter(parse.ast.segments.iter().map(|it| it.body.len()))
        });
        assert_eq!(lengths, [1, 2, 0]);
    }

    #[test]
    fn a_heading_gets_the_words_that_it_lacks() {
        check("FUNC F", "INT FUNC F", "assumed");
        check("REC P", "REC PROC P", "assumed");
        check("REC INT F", "REC INT FUNC F", "assumed");
        check("PROC (INT A)", "PROC Φ(INT A)", "assumed");
    }

    #[test]
    fn parameters_get_their_types_and_commas() {
        check("PROC P(INT A, B)", "PROC P(INT A, INT B)", "assumed");
        check("PROC P(INT A INT B)", "PROC P(INT A, INT B)", "assumed");
        check(
            "PROC P(INT A; INT B)",
            "PROC P(INT A, INT B)",
            "E4.iv assumed",
        );
    }

    #[test]
    fn open_parameters_do_not_swallow_the_next_line() {
        check("PROC P(INT A\nINT B", "PROC P(INT A) INT B", "E4.ii");
        check("PROC P(INT A\nA := 1", "PROC P(INT A) A := 1", "E4.ii");
    }

    #[test]
    fn start_must_end_the_program() {
        check("START P PROC P", "START P PROC P", "misplaced");
        check("START", "START Φ", "assumed");
    }
}
