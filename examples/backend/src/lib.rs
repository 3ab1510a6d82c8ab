//! A worked back end: from SIMPL to Rust. It knows nothing of simplc but its JSON (`docs/json.md`),
//! so it could be written in any language.
//!
//! It takes the integer subset of SIMPL: all statements and operators, on INT variables and arrays,
//! with `EOI`, `MOD`, `ABS` and `LENGTH` of an array. Text may only be a constant in `WRITE`. It
//! refuses REAL, CHAR, STRING and parts.
//!
//! Each variable becomes a `Cell`, so that several names can share it, as `REF` needs. The globals
//! are the fields of `Program`, and the segments its methods. Symbol 7 is called `s7`.

use serde_json::Value;

type Rust = Result<String, String>;

/// `document` is the output of `simplc --emit typed-ast --format json`.
pub fn translate(document: &Value) -> Rust {
    if document["version"] != 1 || document["emit"] != "typed-ast" {
        return Err(
            "the input must come from `simplc --emit typed-ast --format json`, in version 1".into(),
        );
    }
    if let Some(error) = list(&document["diagnostics"])
        .iter()
        .find(|it| it["severity"] == "error")
    {
        return Err(format!(
            "line {}: {}",
            error["labels"][0]["line"],
            text(&error["message"])
        ));
    }
    let tree = Tree {
        nodes: list(&document["nodes"]),
        symbols: list(&document["symbols"]),
    };
    let is_integer = |symbol: &&Value| matches!(text(&symbol["type"]), "" | "INT" | "INT ARRAY");
    match tree.symbols.iter().find(|symbol| !is_integer(symbol)) {
        Some(symbol) => outside_subset(symbol),
        None => tree.program(tree.node(&document["root"])),
    }
}

struct Tree<'a> {
    nodes: &'a [Value],
    symbols: &'a [Value],
}

impl Tree<'_> {
    fn node(&self, index: &Value) -> &Value {
        &self.nodes[number(index)]
    }

    fn program(&self, program: &Value) -> Rust {
        let fields = self.variables(&Value::Null, |name, _| format!("{name}: Vec<Cell<i64>>, "));
        let globals = self.variables(&Value::Null, |name, value| format!("{name}: {value}, "));
        let segments = list(&program["segments"])
            .iter()
            .map(|segment| self.segment(self.node(segment)));
        let start = match &program["entry"] {
            Value::Null => String::new(),
            entry => format!("program.s{}();", self.node(entry)["symbol"]),
        };
        Ok(format!(
            "{}\nstruct Program {{ {fields}input: std::cell::RefCell<vec::IntoIter<String>> }}\n\n\
             impl Program {{\n{}}}\n\n\
             fn main() {{\nlet program = Program {{ {globals}input: words().into() }};\nprogram.main(); {start}\n}}\n",
            include_str!("runtime.txt"),
            segments.collect::<Rust>()?
        ))
    }

    /// The variables of a scope, each with its starting value. A scalar is an array of one element.
    fn variables(&self, scope: &Value, declare: fn(String, String) -> String) -> String {
        let variables = self
            .symbols
            .iter()
            .filter(|symbol| symbol["kind"] == "variable" && symbol["scope"] == *scope);
        let declaration = |variable: &Value| {
            let length = if variable["length"].is_null() {
                "1".into()
            } else {
                integer(&variable["length"])
            };
            let values = Vec::from_iter(list(&variable["values"]).iter().map(integer)).join(", ");
            declare(
                format!("s{}", variable["symbol"]),
                format!("array({length}, &[{values}])"),
            )
        };
        variables.map(declaration).collect()
    }

    fn segment(&self, segment: &Value) -> Rust {
        let body = self.block(&segment["body"])?;
        if segment["heading"].is_null() {
            return Ok(format!("fn main(&self) {{\n{body}}}\n"));
        }
        let symbol = &self.symbols[number(&self.node(&segment["heading"])["symbol"])];
        let parameters: String = list(&symbol["parameters"])
            .iter()
            .map(|it| format!(", s{it}: &[Cell<i64>]"))
            .collect();
        let locals = self.variables(&symbol["segment"], |name, value| {
            format!("let {name} = {value};\n")
        });
        let (result, end) = if symbol["kind"] == "func" {
            (" -> i64", "panic!(\"no RETURN\")")
        } else {
            ("", "")
        };
        Ok(format!(
            "fn s{}(&self{parameters}){result} {{\n{locals}{body}{end}}}\n",
            symbol["symbol"]
        ))
    }

    fn block(&self, block: &Value) -> Rust {
        list(block)
            .iter()
            .map(|statement| Ok(self.statement(self.node(statement))? + "\n"))
            .collect()
    }

    fn statement(&self, node: &Value) -> Rust {
        let (value, block) = (
            |role| self.value(&node[role]),
            |role| self.block(&node[role]),
        );
        let read = |target| Ok(format!("{}.set({READ});", self.cell(target)?));
        Ok(match text(&node["kind"]) {
            "declaration" => String::new(),
            "assign" => format!("{}.set({});", self.cell(&node["target"])?, value("value")?),
            "if" => format!(
                "if {} != 0 {{\n{}}} else {{\n{}}}",
                value("condition")?,
                block("then")?,
                block("else")?
            ),
            "while" => format!(
                "while {} != 0 {{\n{}}}",
                value("condition")?,
                block("body")?
            ),
            "case" => format!(
                "match {} {{\n{}_ => {{\n{}}} }}",
                value("selector")?,
                self.arms(node)?,
                block("else")?
            ),
            "call" => value("callee")? + ";",
            "return" if node["value"].is_null() => "return;".into(),
            "return" => format!("return {};", value("value")?),
            "exit" => "break;".into(),
            "abort" => "panic!(\"ABORT\");".into(),
            "read" => list(&node["targets"]).iter().map(read).collect::<Rust>()?,
            "write" => self.write("print", list(&node["values"]))?,
            "writel" => self.write("println", list(&node["values"]))?,
            _ => return outside_subset(node),
        })
    }

    /// An empty arm shares the statements of the next that has any.
    fn arms(&self, case: &Value) -> Rust {
        let arms = Vec::from_iter(list(&case["arms"]).iter().map(|arm| self.node(arm)));
        let translate = |group: &[&Value]| {
            let tests = group
                .iter()
                .map(|arm| Ok(format!(" || it == {}", self.value(&arm["label"])?)));
            let body = self.block(&group[group.len() - 1]["body"])?;
            Ok(format!(
                "it if false{} => {{\n{body}}}\n",
                tests.collect::<Rust>()?
            ))
        };
        arms.split_inclusive(|arm| !list(&arm["body"]).is_empty())
            .map(translate)
            .collect()
    }

    fn write(&self, print: &str, values: &[Value]) -> Rust {
        let argument = |index| match text(&self.node(index)["kind"]) {
            "string" | "char" => Ok(format!(", {:?}", text(&self.node(index)["value"]))),
            _ => Ok(format!(", {}", self.value(index)?)),
        };
        Ok(format!(
            "{print}!(\"{}\"{});",
            "{}".repeat(values.len()),
            values.iter().map(argument).collect::<Rust>()?
        ))
    }

    /// An expression, as an `i64`.
    fn value(&self, index: &Value) -> Rust {
        let node = self.node(index);
        let value = |role| self.value(&node[role]);
        let argument = |place: usize| self.value(&node["arguments"][place]);
        Ok(match (text(&node["kind"]), text(&node["intrinsic"])) {
            ("integer", _) => format!("({}_i64)", integer(&node["value"])),
            ("paren", _) => value("operand")?,
            ("unary", _) => unary(text(&node["operator"]), &value("operand")?),
            ("binary", _) => binary(text(&node["operator"]), &value("left")?, &value("right")?),
            ("name" | "apply", "") => self.variable_or_call(index)?,
            (_, "EOI") => "i64::from({ let left = self.input.borrow().len(); left == 0 })".into(),
            (_, "MOD") => format!("{}.wrapping_rem({})", argument(0)?, argument(1)?),
            (_, "ABS") => format!("{}.wrapping_abs()", argument(0)?),
            (_, "LENGTH") => format!("({}.len() as i64)", self.cells(&node["arguments"][0])?),
            _ => return outside_subset(node),
        })
    }

    fn variable_or_call(&self, index: &Value) -> Rust {
        let node = self.node(index);
        let symbol = &self.symbols[number(&node["symbol"])];
        if symbol["segment"].is_null() {
            return Ok(self.cell(index)? + ".get()");
        }
        let argument =
            |(parameter, argument): (&Value, &Value)| match &self.symbols[number(parameter)] {
                it if it["type"] == "INT ARRAY" => Ok(format!("&{}, ", self.cells(argument)?)),
                it if it["by_reference"] == true => {
                    Ok(format!("std::slice::from_ref(&{}), ", self.cell(argument)?))
                }
                _ => Ok(format!("&[Cell::new({})], ", self.value(argument)?)),
            };
        let arguments = list(&symbol["parameters"])
            .iter()
            .zip(list(&node["arguments"]))
            .map(argument);
        Ok(format!(
            "self.s{}({})",
            node["symbol"],
            arguments.collect::<Rust>()?
        ))
    }

    /// A variable or an element.
    fn cell(&self, index: &Value) -> Rust {
        let subscript = list(&self.node(index)["arguments"])
            .first()
            .map_or(Ok("0".into()), |it| self.value(it))?;
        Ok(format!("{}[{subscript} as usize]", self.cells(index)?))
    }

    /// All that a name holds.
    fn cells(&self, index: &Value) -> Rust {
        let symbol = &self.node(index)["symbol"];
        match symbol {
            Value::Null => outside_subset(self.node(index)),
            _ if self.symbols[number(symbol)]["scope"].is_null() => Ok(format!("self.s{symbol}")),
            _ => Ok(format!("s{symbol}")),
        }
    }
}

const READ: &str = "self.input.borrow_mut().next().unwrap().parse().unwrap()";

fn unary(operator: &str, operand: &str) -> String {
    match operator {
        "-" => format!("{operand}.wrapping_neg()"),
        ".C." => format!("(!{operand})"),
        _ => format!("i64::from({operand} == 0)"),
    }
}

fn binary(operator: &str, left: &str, right: &str) -> String {
    match operator {
        ".OR." => format!("i64::from({left} != 0 || {right} != 0)"),
        ".AND." => format!("i64::from({left} != 0 && {right} != 0)"),
        "+" => format!("{left}.wrapping_add({right})"),
        "-" => format!("{left}.wrapping_sub({right})"),
        "*" => format!("{left}.wrapping_mul({right})"),
        "/" => format!("{left}.wrapping_div({right})"),
        ".V." => format!("({left} | {right})"),
        ".X." => format!("({left} ^ {right})"),
        ".A." => format!("({left} & {right})"),
        ".LL." => format!("({left} << shift({right}))"),
        ".LC." => format!("{left}.rotate_left(shift({right}))"),
        ".RL." => format!("(({left} as u64 >> shift({right})) as i64)"),
        ".RA." => format!("({left} >> shift({right}))"),
        "=" => format!("i64::from({left} == {right})"),
        "<>" => format!("i64::from({left} != {right})"),
        relation => format!("i64::from({left} {relation} {right})"),
    }
}

fn outside_subset(node: &Value) -> Rust {
    Err(format!(
        "line {}: this {} is outside the integer subset",
        node["line"],
        text(&node["kind"])
    ))
}

/// A large integer comes as a string of digits.
fn integer(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), String::from)
}

fn number(value: &Value) -> usize {
    value.as_u64().expect("an index") as usize
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
