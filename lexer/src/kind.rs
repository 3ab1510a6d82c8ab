use std::sync::LazyLock;

use logos::Logos;
use rustc_hash::FxHashMap;

use crate::constant::{integer_value, real_value};
use crate::names::{Key, fold, key};

/// The offset from which on the text is known to have no `*/`. The lexer remembers it, so that many
/// unclosed comments cost one search.
type NoCloserFrom = Option<usize>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[logos(extras = NoCloserFrom, skip r"\s+")]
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
    #[regex(r#""[^\r\n]""#, priority = 9)]
    Char,

    // A reserved word is lexed as a name, and recognised when it is interned.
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

    /// Never leaves the lexer.
    #[token("/*", comment)]
    Comment,

    // No rule of the grammar takes the kinds from here on.
    /// Any other character, such as `$` or `;`.
    #[regex(r"[^\s]", priority = 0)]
    Special,
    /// Too large, or with a digit that its base does not have.
    BadNumber,
    /// Text in double or curly quotes.
    #[regex(r#""[^"\r\n]*""#)]
    #[regex(r#"[‘’][^‘’'\r\n]*[‘’']"#)]
    #[regex(r#"[“”„][^“”"\r\n]*[“”"]"#)]
    ForeignString,
    /// From a quote to the end of its line.
    #[regex(r"'([^'\r\n]|'')*", allow_greedy = true)]
    #[regex(r#""[^"\r\n]*"#, allow_greedy = true)]
    UnclosedString,
    /// From `/*` to the end of its line, so that the rest of the file is still read.
    UnclosedComment,

    /// `Φ`: stands for a name or constant that recovery supplied.
    ImaginativeOperand,
    /// `φ`: stands for an operator that recovery supplied.
    ImaginativeOperator,
    EndOfFile,
}

type Raw<'a> = logos::Lexer<'a, TokenKind>;

fn decimal(raw: &mut Raw) -> TokenKind {
    const DIGITS_THAT_ALWAYS_FIT: usize = 18;
    if raw.span().len() <= DIGITS_THAT_ALWAYS_FIT {
        TokenKind::Integer
    } else {
        integer(raw)
    }
}

fn integer(raw: &mut Raw) -> TokenKind {
    if integer_value(raw.slice()).is_some() {
        TokenKind::Integer
    } else {
        TokenKind::BadNumber
    }
}

fn real(raw: &mut Raw) -> TokenKind {
    if real_value(raw.slice()).is_some() {
        TokenKind::Real
    } else {
        TokenKind::BadNumber
    }
}

fn comment(raw: &mut Raw) -> TokenKind {
    let rest = raw.remainder();
    let offset = raw.span().end;
    if raw
        .extras
        .is_none_or(|no_closer_from| offset < no_closer_from)
    {
        if let Some(closer) = memchr::memmem::find(rest.as_bytes(), b"*/") {
            raw.bump(closer + 2);
            return TokenKind::Comment;
        }
        raw.extras = Some(offset);
    }
    raw.bump(simpl_diagnostics::line_end(rest, 0) as usize);
    TokenKind::UnclosedComment
}

use TokenKind::*;

impl TokenKind {
    pub const RESERVED_WORDS: &[TokenKind] = &[
        Abort, Array, Call, Case, CharType, Do, Else, End, Exit, Func, If, IntType, Of, Proc, Read,
        RealType, Rec, Ref, Return, Start, StringType, Then, While, Write, Writel,
    ];

    /// The reserved word with this spelling, or else [`Name`].
    pub fn of_word(spelling: &str) -> TokenKind {
        TokenKind::of_prefix(spelling, spelling.len())
    }

    /// The kind of the word in the first `length` bytes of `rest`.
    #[inline]
    pub(crate) fn of_prefix(rest: &str, length: usize) -> TokenKind {
        static WORDS: LazyLock<FxHashMap<Key, TokenKind>> = LazyLock::new(|| {
            let keyed = |&word: &TokenKind| Some((key(word.text(), word.text().len())?, word));
            TokenKind::RESERVED_WORDS.iter().filter_map(keyed).collect()
        });
        let after_folding = || {
            let folded = fold(&rest[..length]);
            key(&folded, folded.len())
        };
        key(rest, length)
            .or_else(after_folding)
            .and_then(|key| WORDS.get(&key))
            .copied()
            .unwrap_or(Name)
    }

    pub fn is_reserved(self) -> bool {
        (Abort..=Writel).contains(&self)
    }

    pub fn is_type(self) -> bool {
        matches!(self, IntType | RealType | CharType | StringType)
    }

    pub fn is_constant(self) -> bool {
        matches!(self, Integer | Real | String | Char)
    }

    /// Meant as a constant, but not well formed.
    pub fn is_bad_constant(self) -> bool {
        matches!(self, BadNumber | ForeignString | UnclosedString)
    }

    pub fn is_binary_operator(self) -> bool {
        (Or..=RightArithmetic).contains(&self) || self == ImaginativeOperator
    }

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
