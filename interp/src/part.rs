//! `X[S, N]`: some bits of an INT, or some characters of a text.

use std::ops::Range;

use simpl_diagnostics::Code;

use crate::fault::{Result, in_range};
use crate::value::Value;

pub struct Part {
    pub start: i64,
    pub length: Option<i64>,
}

impl Part {
    pub fn of(&self, whole: &Value) -> Result<Value> {
        if let Value::Int(bits) = whole {
            let (lowest, mask) = self.bits()?;
            return Ok(Value::Int(
                ((bits & mask).cast_unsigned() >> lowest).cast_signed(),
            ));
        }
        let text = whole.characters();
        Value::string(&[&text[self.characters(text)?]])
    }

    /// `whole`, with `new` in place of this part.
    pub fn replaced(&self, whole: &Value, new: &Value) -> Result<Value> {
        if let Value::Int(bits) = whole {
            let (lowest, mask) = self.bits()?;
            return Ok(Value::Int(bits & !mask | new.int() << lowest & mask));
        }
        let (text, new) = (whole.characters(), new.characters());
        let range = self.characters(text)?;
        let kept = &new[..new.len().min(range.len())];
        let blanks = vec![' '; range.len() - kept.len()];
        Value::string(&[&text[..range.start], kept, &blanks, &text[range.end..]])
    }

    /// The lowest bit of the part, and a mask with 1 in each of its bits.
    fn bits(&self) -> Result<(usize, i64)> {
        let highest = in_range(self.start, 0..=63, Code::BadPart, "bit number")?;
        let all = self.start + 1;
        let count = in_range(
            self.length.unwrap_or(all),
            1..=all,
            Code::BadPart,
            "number of bits",
        )?;
        let lowest = highest + 1 - count;
        Ok((lowest, (u64::MAX >> (64 - count) << lowest).cast_signed()))
    }

    fn characters(&self, text: &[char]) -> Result<Range<usize>> {
        let skipped = in_range(
            self.start,
            1..=text.len() as i64 + 1,
            Code::BadPart,
            "position",
        )? - 1;
        let rest = (text.len() - skipped) as i64;
        let count = in_range(
            self.length.unwrap_or(rest),
            0..=rest,
            Code::BadPart,
            "number of characters",
        )?;
        Ok(skipped..skipped + count)
    }
}
