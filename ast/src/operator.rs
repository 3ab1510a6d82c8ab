//! The operators, and how tightly they bind.

use simpl_lexer::TokenKind;

/// An operator with one operand. It binds tighter than any binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Complement,
}

impl UnaryOp {
    /// The operator's standard spelling.
    pub fn text(self) -> &'static str {
        match self {
            UnaryOp::Negate => TokenKind::Minus.text(),
            UnaryOp::Not => TokenKind::Not.text(),
            UnaryOp::Complement => TokenKind::Complement.text(),
        }
    }
}

/// An operator with two operands. Those of one level associate to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// `φ`, the imaginative operator, stands for one that the source lacks.
    Imaginative,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    BitOr,
    BitXor,
    BitAnd,
    LeftLogical,
    LeftCircular,
    RightLogical,
    RightArithmetic,
}

impl BinaryOp {
    /// A higher level binds tighter. As the paper says, `φ` has the lowest.
    #[inline]
    pub fn level(self) -> u8 {
        use BinaryOp::*;
        match self {
            Imaginative => 0,
            Or => 1,
            And => 2,
            Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => 3,
            Concatenate => 4,
            Add | Subtract => 5,
            Multiply | Divide => 6,
            BitOr | BitXor => 7,
            BitAnd => 8,
            LeftLogical | LeftCircular | RightLogical | RightArithmetic => 9,
        }
    }

    /// Whether this is one of `=`, `<>`, `<`, `<=`, `>` and `>=`.
    #[inline]
    pub fn is_relation(self) -> bool {
        self.level() == BinaryOp::Equal.level()
    }

    /// Whether this is one of `.LL.`, `.LC.`, `.RL.` and `.RA.`.
    #[inline]
    pub fn is_shift(self) -> bool {
        self.level() == BinaryOp::LeftLogical.level()
    }

    /// The operator that a token of this kind is, if it stands between two operands.
    #[inline]
    pub fn from_token(kind: TokenKind) -> Option<BinaryOp> {
        let operator = match kind {
            TokenKind::ImaginativeOperator => BinaryOp::Imaginative,
            TokenKind::Or => BinaryOp::Or,
            TokenKind::And => BinaryOp::And,
            TokenKind::Equal => BinaryOp::Equal,
            TokenKind::NotEqual => BinaryOp::NotEqual,
            TokenKind::Less => BinaryOp::Less,
            TokenKind::LessEqual => BinaryOp::LessEqual,
            TokenKind::Greater => BinaryOp::Greater,
            TokenKind::GreaterEqual => BinaryOp::GreaterEqual,
            TokenKind::Concatenate => BinaryOp::Concatenate,
            TokenKind::Plus => BinaryOp::Add,
            TokenKind::Minus => BinaryOp::Subtract,
            TokenKind::Star => BinaryOp::Multiply,
            TokenKind::Slash => BinaryOp::Divide,
            TokenKind::BitOr => BinaryOp::BitOr,
            TokenKind::BitXor => BinaryOp::BitXor,
            TokenKind::BitAnd => BinaryOp::BitAnd,
            TokenKind::LeftLogical => BinaryOp::LeftLogical,
            TokenKind::LeftCircular => BinaryOp::LeftCircular,
            TokenKind::RightLogical => BinaryOp::RightLogical,
            TokenKind::RightArithmetic => BinaryOp::RightArithmetic,
            _ => return None,
        };
        Some(operator)
    }

    /// The operator's standard spelling.
    pub fn text(self) -> &'static str {
        let token = match self {
            BinaryOp::Imaginative => TokenKind::ImaginativeOperator,
            BinaryOp::Or => TokenKind::Or,
            BinaryOp::And => TokenKind::And,
            BinaryOp::Equal => TokenKind::Equal,
            BinaryOp::NotEqual => TokenKind::NotEqual,
            BinaryOp::Less => TokenKind::Less,
            BinaryOp::LessEqual => TokenKind::LessEqual,
            BinaryOp::Greater => TokenKind::Greater,
            BinaryOp::GreaterEqual => TokenKind::GreaterEqual,
            BinaryOp::Concatenate => TokenKind::Concatenate,
            BinaryOp::Add => TokenKind::Plus,
            BinaryOp::Subtract => TokenKind::Minus,
            BinaryOp::Multiply => TokenKind::Star,
            BinaryOp::Divide => TokenKind::Slash,
            BinaryOp::BitOr => TokenKind::BitOr,
            BinaryOp::BitXor => TokenKind::BitXor,
            BinaryOp::BitAnd => TokenKind::BitAnd,
            BinaryOp::LeftLogical => TokenKind::LeftLogical,
            BinaryOp::LeftCircular => TokenKind::LeftCircular,
            BinaryOp::RightLogical => TokenKind::RightLogical,
            BinaryOp::RightArithmetic => TokenKind::RightArithmetic,
        };
        token.text()
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Span;

    use super::BinaryOp;

    #[test]
    fn each_binary_operator_is_spelt_as_its_token() {
        let text = ".OR. .AND. = <> < <= > >= .CON. + - * / .V. .X. .A. .LL. .LC. .RL. .RA.";
        let spelt: Vec<&str> = simpl_lexer::scan(text, Span::from(0..text.len()))
            .filter_map(|token| BinaryOp::from_token(token.kind))
            .map(BinaryOp::text)
            .collect();
        assert_eq!(spelt.join(" "), text);
    }
}
