//! Every kind of message. Scripts depend on the numbers: add codes, never renumber them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// The stage of the compiler that a message comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    Lex,
    Syntax,
    Semantic,
    Run,
}

macro_rules! codes {
    ($($number:literal $name:ident $title:literal)*) => {
        /// A kind of message. `E` marks an error and `W` a warning; the hundreds give the phase.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $title] $name,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$name,)*];

            /// The stable number, such as `E0102`.
            pub fn number(self) -> &'static str {
                match self { $(Code::$name => $number,)* }
            }

            /// What all messages with this code have in common.
            pub fn title(self) -> &'static str {
                match self { $(Code::$name => $title,)* }
            }
        }
    };
}

codes! {
    "E0001" StrayCharacter       "a character that SIMPL does not use"
    "E0002" UnclosedString       "a string without one of its quotes"
    "E0003" UnclosedComment      "a comment without its end"
    "E0004" WrongQuotes          "a constant in the wrong kind of quotes"
    "E0005" BadNumber            "a number that is too large or badly formed"
    "E0006" LookAlike            "a character that only looks like one of SIMPL's"
    "E0007" NotText              "a file that is binary or too large"
    "E0008" ForeignComment       "a comment as another language writes it"
    "W0001" CommentInComment     "`/*` inside a comment"

    "E0101" MissingOperand       "a missing operand, name or constant"
    "E0102" MissingOperator      "a missing operator"
    "E0103" UnclosedBracket      "a parenthesis or bracket that is not closed"
    "E0104" UnopenedBracket      "a parenthesis or bracket that is not opened"
    "E0105" MissingComma         "a missing comma"
    "E0106" MissingToken         "a missing keyword or symbol"
    "E0107" WrongToken           "one word or symbol in place of another"
    "E0108" ExtraToken           "a word or symbol too many"
    "E0109" MisspeltKeyword      "a misspelt keyword"
    "E0110" MissingEnd           "a block without its `END`"
    "E0111" ExtraEnd             "an `END` with nothing to close"
    "E0112" StrayBranch          "an `ELSE` or an arm outside its statement"
    "E0113" DeclarationInBlock   "a declaration inside a block"
    "E0114" CodeAfterStart       "code after `START`"
    "E0115" Semicolon            "a semicolon"
    "E0116" ForeignOperator      "an operator as another language writes it"
    "E0117" ForeignStatement     "a statement or declaration as another language writes it"
    "E0118" ReservedName         "a reserved word used as a name"
    "E0119" Garbled              "a statement that needs several changes"
    "E0120" TooDeep              "nesting past the limit"
    "W0101" AssumedComma         "a comma assumed between arguments"

    "E0201" UnknownName          "a name that is not declared"
    "E0202" DuplicateName        "a name declared twice"
    "E0203" WrongType            "a value of the wrong type"
    "E0204" ArgumentCount        "too many or too few arguments or subscripts"
    "E0205" WrongKindOfName      "a variable, array, `PROC` or `FUNC` used as another of them"
    "E0206" BadReference         "an argument that cannot go by reference"
    "E0207" MissingRec           "recursion without `REC`"
    "E0208" ExitOutsideLoop      "`EXIT` outside a loop"
    "E0209" WrongReturn          "the wrong form of `RETURN`"
    "E0210" DuplicateArm         "two arms of a `CASE` with one constant"
    "E0211" OutOfRange           "a constant subscript, part or shift out of range"
    "E0212" DivisionByZero       "division by the constant zero"
    "E0213" BadSize              "a wrong size in a declaration"
    "E0214" BadStart             "`START` with something other than a `PROC` without parameters"
    "W0201" UnusedVariable       "a variable that is never mentioned"
    "W0202" Unreachable          "a statement that can never run"
    "W0203" MissingReturn        "a `FUNC` that can end without `RETURN`"
    "W0204" ChainedRelation      "a chain of comparisons"
    "W0205" NotBeforeRelation    "`.NOT.` before a comparison"
    "W0206" NothingRuns          "a program that runs nothing"

    "E0301" BadSubscript         "a subscript out of range"
    "E0302" BadPart              "a part out of range"
    "E0303" BadShift             "a shift out of range"
    "E0304" BadArgument          "an argument that an intrinsic cannot take"
    "E0305" ZeroDivisor          "division by zero"
    "E0306" RealOverflow         "a result too large for a REAL"
    "E0307" NoInput              "`READ` after the last word of the input"
    "E0308" BadInput             "a word of the input that does not suit its variable"
    "E0309" NoResult             "a `FUNC` that ended without `RETURN`"
    "E0310" TooManyCalls         "calls nested past the limit"
    "E0311" OutOfMemory          "memory used past the limit"
    "E0312" Aborted              "a run that reached `ABORT`"

    "W0901" ForeignEscape        "an escape such as `\\n` in a string"
    "W0902" FormatString         "a format such as `%d` or `{}` in a string"
    "W0903" LoneAlternative      "a constant alone after `.OR.` or `.AND.`"
    "W0904" RestOfString         "`S[I]` used as one character"
    "W0905" StuckLoop            "a loop whose condition never changes"
    "W0906" MissingRef           "a change to a parameter that the caller never sees"
    "W0907" WholeDivision        "a division of INTs stored in a REAL"
    "W0908" MainCodeInSegment    "main code below a heading"
    "W0909" MainNeverRuns        "a `PROC MAIN` that nothing runs"
    "W0910" ExitAsBreak          "`EXIT` at the end of each arm of a `CASE`"
    "W0911" DoubleNegation       "`--N`, which does not change `N`"
    "W0912" UnmeantComparison    "an `=` that compares, where something else is meant"
    "W0913" CharAgainstWord      "a CHAR compared with a longer text"
    "W0914" PastEndOfArray       "a subscript past the end of an array"
    "W0951" StrayByte            "a byte that does not fit the file's encoding"
    "W0952" UnknownEncoding      "a file that is neither Unicode nor Western text"
    "W0953" UnmarkedUtf16        "UTF-16 without a byte order mark"
}

impl Code {
    pub fn from_number(number: &str) -> Option<Code> {
        let same = |code: &Code| code.number().eq_ignore_ascii_case(number);
        Code::ALL.iter().copied().find(same)
    }

    pub fn severity(self) -> Severity {
        if self.number().starts_with('W') {
            Severity::Warning
        } else {
            Severity::Error
        }
    }

    /// Advice is a warning on legal code that is almost surely not what was meant. It never makes
    /// a check or a test fail.
    pub fn is_advice(self) -> bool {
        self.number().starts_with("W09")
    }

    pub fn phase(self) -> Phase {
        match &self.number()[1..3] {
            "00" => Phase::Lex,
            "01" => Phase::Syntax,
            "02" => Phase::Semantic,
            // Advice from W0951 up is about the file, and the rest is about the program.
            "09" if self.number() >= "W0951" => Phase::Lex,
            "09" => Phase::Semantic,
            _ => Phase::Run,
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Phase::Lex => "lex",
            Phase::Syntax => "syntax",
            Phase::Semantic => "semantic",
            Phase::Run => "run",
        })
    }
}
