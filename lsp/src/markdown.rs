//! Puts the text of a program into Markdown so that it stays text.

/// These can begin markup anywhere in a line.
const MARKS: &str = "\\`*_~[]<>&|$";

pub fn code_block(code: &str) -> String {
    let mut fence = "```".to_owned();
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    while fence.len() <= longest_run {
        fence.push('`');
    }
    format!("{fence}simpl\n{code}\n{fence}")
}

/// Escapes one line. Some editors show the backslashes, so harmless punctuation gets none.
pub fn escape(line: &str) -> String {
    // A heading or a list begins with its mark, which only a number may precede.
    let first_mark = line.find(|c: char| !c.is_ascii_digit());
    let mut escaped = String::new();
    for (index, character) in line.char_indices() {
        let may_begin_block = Some(index) == first_mark && "#+-.)".contains(character);
        if may_begin_block || MARKS.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
