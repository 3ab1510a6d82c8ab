//! One token, symbol or node, as a line of text or as a JSON object.

use serde::{Serialize, Serializer};
use serde_json::Value;
use simpl_ast::{Ident, Scalar, SynErr};
use simpl_diagnostics::{Lines, Position, Span, printable};
use simpl_lexer::Names;
use simpl_sema::Type;

pub struct Record {
    pub kind: &'static str,
    pub span: Span,
    fields: Vec<(&'static str, Value)>,
}

/// Fields that keep their order.
pub struct Object(Vec<(&'static str, Value)>);

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Record {
    pub fn new(kind: &'static str, span: Span) -> Record {
        Record {
            kind,
            span,
            fields: Vec::new(),
        }
    }

    pub fn with(mut self, key: &'static str, value: impl Into<Value>) -> Record {
        self.fields.push((key, value.into()));
        self
    }

    pub fn synerr(self, synerr: SynErr) -> Record {
        self.with(
            "synerr",
            Value::from_iter(synerr.rules().map(|rule| rule.name())),
        )
    }

    /// Whether recovery made this node, or set a code on it.
    pub fn is_recovered(&self) -> bool {
        self.fields.iter().any(|(key, value)| match *key {
            "name" | "operator" => value == "Φ" || value == "φ",
            "synerr" => !is_blank(value),
            _ => false,
        })
    }

    pub fn object(self, lines: &Lines) -> Object {
        let Position { line, column } = lines.position(self.span.start);
        let place = [
            ("start", self.span.start as usize),
            ("end", self.span.end as usize),
            ("line", line),
            ("column", column),
        ];
        let head = [("kind", self.kind.into())]
            .into_iter()
            .chain(place.map(|(key, number)| (key, number.into())));
        Object(head.chain(self.fields).collect())
    }

    /// `binary + type=INT`
    pub fn summary(&self) -> String {
        let fields = self
            .fields
            .iter()
            .filter(|(key, value)| self.is_worth_showing(key, value))
            .map(|(key, value)| match (*key, value) {
                ("name" | "operator" | "text", Value::String(text)) => format!(" {text}"),
                ("value" | "values", _) => format!(" {key}={value}"),
                (_, Value::Bool(_)) => format!(" {key}"),
                _ => format!(" {key}={}", unquoted(value)),
            });
        printable(&(self.kind.to_owned() + &fields.collect::<String>()))
    }

    fn is_worth_showing(&self, key: &str, value: &Value) -> bool {
        let repeats_text = key == "standard"
            && self
                .fields
                .iter()
                .any(|field| field.0 == "text" && field.1 == *value);
        !is_blank(value) && !repeats_text
    }

    /// `binary + type=INT @3:8`
    pub fn line(&self, lines: &Lines) -> String {
        let Position { line, column } = lines.position(self.span.start);
        format!("{} @{line}:{column}", self.summary())
    }
}

/// A line of text leaves out the fields that say nothing.
fn is_blank(value: &Value) -> bool {
    value.is_null() || value == false || value.as_array().is_some_and(Vec::is_empty)
}

fn unquoted(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(unquoted).collect::<Vec<_>>().join(","),
        _ => value.to_string(),
    }
}

/// Many readers of JSON round a number past 2^53, so such an integer is a string of its digits.
pub fn integer(value: i64) -> Value {
    if value.unsigned_abs() < 1 << 53 {
        value.into()
    } else {
        value.to_string().into()
    }
}

pub fn type_name(scalar: Scalar, is_array: bool) -> String {
    let ty = match scalar {
        _ if is_array => Type::Array(scalar),
        Scalar::Int => Type::Int,
        Scalar::Real => Type::Real,
        Scalar::Char => Type::Char,
        Scalar::String => Type::String,
    };
    ty.to_string()
}

#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub text: &'a str,
    pub names: &'a Names<'a>,
}

impl<'a> Spelling<'a> {
    /// The name as the program writes it. One that recovery supplied is not in the text.
    pub fn of(self, ident: Ident) -> &'a str {
        let written = self
            .text
            .get(ident.span.range())
            .filter(|text| self.names.find(text) == Some(ident.name));
        written.unwrap_or(self.names.folded(ident.name))
    }
}
