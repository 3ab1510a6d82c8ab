//! The kinds of token, each under the pattern that matches it. The longest match wins.

use logos::Logos;
use simpl_diagnostics::line_end;

use crate::constant::{integer_value, real_value};

/// The automaton that logos builds from the patterns below, with its place in a text.
pub(crate) type Automaton<'a> = logos::Lexer<'a, TokenKind>;

/// This is set once a search for `*/` has failed, so that many unclosed comments cost one search.
type NoCloserLeft = bool;

/// What a token is. Where a function follows a pattern, it decides the kind of what was matched.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[logos(extras = NoCloserLeft, skip r"\s+")]
pub enum TokenKind {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+", decimal)]
    #[regex(r"[bBoOhH]'[0-9a-zA-Z]*'", integer)]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?", real)]
    Real,
    #[regex(r"'([^'\r\n]|'')*'")]
    String,
    /// `"x"` matches the pattern of a foreign string too, so this one needs the higher priority.
    #[regex(r#""[^\r\n]""#, priority = 9)]
    Char,

    // The reserved words match the pattern of a name. `reserved.rs` tells them apart.
    Abort,
    Array,
    Call,
    Case,
    CharType,
    Do,
    Else,
    End,
    Exit,
    Func,
    If,
    IntType,
    Of,
    Proc,
    Read,
    RealType,
    Rec,
    Ref,
    Return,
    Start,
    StringType,
    Then,
    While,
    Write,
    Writel,

    #[token(":=")]
    Assign,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(",")]
    Comma,
    #[token("\\")]
    Backslash,

    #[token(".or.", ignore(case))]
    Or,
    #[token(".and.", ignore(case))]
    And,
    #[token("=")]
    #[token(".eq.", ignore(case))]
    Equal,
    #[token("<>")]
    #[token(".ne.", ignore(case))]
    NotEqual,
    #[token("<")]
    #[token(".lt.", ignore(case))]
    Less,
    #[token("<=")]
    #[token(".le.", ignore(case))]
    LessEqual,
    #[token(">")]
    #[token(".gt.", ignore(case))]
    Greater,
    #[token(">=")]
    #[token(".ge.", ignore(case))]
    GreaterEqual,
    #[token(".con.", ignore(case))]
    Concatenate,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token(".v.", ignore(case))]
    BitOr,
    #[token(".x.", ignore(case))]
    BitXor,
    #[token(".a.", ignore(case))]
    BitAnd,
    #[token(".ll.", ignore(case))]
    LeftLogical,
    #[token(".lc.", ignore(case))]
    LeftCircular,
    #[token(".rl.", ignore(case))]
    RightLogical,
    #[token(".ra.", ignore(case))]
    RightArithmetic,
    #[token(".not.", ignore(case))]
    Not,
    #[token(".c.", ignore(case))]
    Complement,

    /// A comment never leaves the lexer.
    #[token("/*", comment)]
    Comment,

    // No rule of the grammar takes the kinds from here on.
    /// Any other character, such as `$` or `;`.
    #[regex(r"[^\s]", priority = 0)]
    Special,
    /// A number that is too large, or has a digit that its base does not have.
    BadNumber,
    /// Text in double or curly quotes.
    #[regex(r#""[^"\r\n]*""#)]
    #[regex(r#"[‘’][^‘’'\r\n]*[‘’']"#)]
    #[regex(r#"[“”„][^“”"\r\n]*[“”"]"#)]
    ForeignString,
    /// A quote with no partner, and the rest of its line.
    #[regex(r"'([^'\r\n]|'')*", allow_greedy = true)]
    #[regex(r#""[^"\r\n]*"#, allow_greedy = true)]
    UnclosedString,
    /// A `/*` with no `*/`, and the rest of its line. The later lines are still read.
    UnclosedComment,

    /// `Φ` stands for a name or constant that recovery supplied.
    ImaginativeOperand,
    /// `φ` stands for an operator that recovery supplied.
    ImaginativeOperator,
    /// The parser sees this after the last token. The lexer never makes it.
    EndOfFile,
}

fn decimal(automaton: &mut Automaton) -> TokenKind {
    const DIGITS_THAT_ALWAYS_FIT: usize = 18;
    if automaton.slice().len() <= DIGITS_THAT_ALWAYS_FIT {
        TokenKind::Integer
    } else {
        integer(automaton)
    }
}

fn integer(automaton: &mut Automaton) -> TokenKind {
    match integer_value(automaton.slice()) {
        Some(_) => TokenKind::Integer,
        None => TokenKind::BadNumber,
    }
}

fn real(automaton: &mut Automaton) -> TokenKind {
    match real_value(automaton.slice()) {
        Some(_) => TokenKind::Real,
        None => TokenKind::BadNumber,
    }
}

/// Reads the rest of a comment. A pattern could do that, but it would search the whole file again
/// for each `/*` that has no `*/`.
fn comment(automaton: &mut Automaton) -> TokenKind {
    let rest = automaton.remainder();
    let no_closer_left = automaton.extras;
    if !no_closer_left && let Some(closer) = memchr::memmem::find(rest.as_bytes(), b"*/") {
        automaton.bump(closer + "*/".len());
        return TokenKind::Comment;
    }
    automaton.extras = true;
    automaton.bump(line_end(rest, 0) as usize);
    TokenKind::UnclosedComment
}

use TokenKind::*;

impl TokenKind {
    #[inline]
    pub fn is_type(self) -> bool {
        matches!(self, IntType | RealType | CharType | StringType)
    }

    #[inline]
    pub fn is_constant(self) -> bool {
        matches!(self, Integer | Real | String | Char)
    }

    /// Whether the token was meant as a constant, but is not well formed.
    #[inline]
    pub fn is_bad_constant(self) -> bool {
        matches!(self, BadNumber | ForeignString | UnclosedString)
    }

    #[inline]
    pub fn is_binary_operator(self) -> bool {
        (Or..=RightArithmetic).contains(&self) || self == ImaginativeOperator
    }

    #[inline]
    pub fn is_unary_operator(self) -> bool {
        matches!(self, Minus | Not | Complement)
    }

    /// How a token of this kind is written; for a name or a constant, an example.
    pub fn text(self) -> &'static str {
        match self {
            Name => "X",
            Integer => "1",
            Real => "1.0",
            String => "'?'",
            Char => "\"?\"",
            Abort => "ABORT",
            Array => "ARRAY",
            Call => "CALL",
            Case => "CASE",
            CharType => "CHAR",
            Do => "DO",
            Else => "ELSE",
            End => "END",
            Exit => "EXIT",
            Func => "FUNC",
            If => "IF",
            IntType => "INT",
            Of => "OF",
            Proc => "PROC",
            Read => "READ",
            RealType => "REAL",
            Rec => "REC",
            Ref => "REF",
            Return => "RETURN",
            Start => "START",
            StringType => "STRING",
            Then => "THEN",
            While => "WHILE",
            Write => "WRITE",
            Writel => "WRITEL",
            Assign => ":=",
            LeftParen => "(",
            RightParen => ")",
            LeftBracket => "[",
            RightBracket => "]",
            Comma => ",",
            Backslash => "\\",
            Or => ".OR.",
            And => ".AND.",
            Equal => "=",
            NotEqual => "<>",
            Less => "<",
            LessEqual => "<=",
            Greater => ">",
            GreaterEqual => ">=",
            Concatenate => ".CON.",
            Plus => "+",
            Minus => "-",
            Star => "*",
            Slash => "/",
            BitOr => ".V.",
            BitXor => ".X.",
            BitAnd => ".A.",
            LeftLogical => ".LL.",
            LeftCircular => ".LC.",
            RightLogical => ".RL.",
            RightArithmetic => ".RA.",
            Not => ".NOT.",
            Complement => ".C.",
            ImaginativeOperand => "Φ",
            ImaginativeOperator => "φ",
            Comment | Special | BadNumber | ForeignString | UnclosedString | UnclosedComment
            | EndOfFile => "",
        }
    }
}
