//! A unified diff that `patch -p0` and `git apply -p0` take. It is of bytes, since a file need not
//! be UTF-8, and for these tools only LF ends a line.

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices, group_diff_ops};

const CONTEXT: usize = 3;

/// It is empty if nothing differs. `name` is the file's path, with `/` between its parts.
pub fn unified(name: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    if old == new {
        return Vec::new();
    }
    let name = header_name(name);
    let mut diff = format!("--- {name}\n+++ {name}\n").into_bytes();
    let (old, new) = (lines(old), lines(new));
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT) {
        write_hunk(&hunk, &old, &new, &mut diff);
    }
    diff
}

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

fn write_hunk(hunk: &[DiffOp], old: &[&[u8]], new: &[&[u8]], diff: &mut Vec<u8>) {
    let header = similar::udiff::UnifiedHunkHeader::new(hunk);
    diff.extend(format!("{header}\n").bytes());
    let mut write = |sign: u8, lines: &[&[u8]]| {
        for line in lines {
            diff.push(sign);
            diff.extend(*line);
            if !line.ends_with(b"\n") {
                diff.extend(b"\n\\ No newline at end of file\n");
            }
        }
    };
    for change in hunk {
        if change.tag() == DiffTag::Equal {
            write(b' ', &old[change.old_range()]);
        } else {
            write(b'-', &old[change.old_range()]);
            write(b'+', &new[change.new_range()]);
        }
    }
}

/// A tab ends a name that has a space in it, and any odder name is quoted as in C.
fn header_name(name: &[u8]) -> String {
    let is_plain = |name: &&str| {
        let has_odd_end = name.starts_with(' ') || name.ends_with(' ');
        !has_odd_end
            && !name.contains(['"', '\\', '\t'])
            && simpl_diagnostics::printable(name) == *name
    };
    match str::from_utf8(name).ok().filter(is_plain) {
        Some(name) if name.contains(' ') => format!("{name}\t"),
        Some(name) => name.to_owned(),
        None => {
            let escaped = name.iter().map(|&byte| match byte {
                b'"' | b'\\' => format!("\\{}", byte as char),
                b' '..=b'~' => (byte as char).to_string(),
                _ => format!("\\{byte:03o}"),
            });
            format!("\"{}\"", escaped.collect::<String>())
        }
    }
}
