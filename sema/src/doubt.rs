//! What a syntax error leaves in doubt outside its own statement.

use simpl_lexer::Name;

/// What the pass must not trust because of one mistake. It is internal to simplc, and may change.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Doubt {
    /// Where the mistake is. The doubt concerns the segment there.
    pub offset: u32,
    /// The mistake may declare or use these, so none of them is called undeclared or unused.
    pub names: Vec<Name>,
    /// Code seems to be lost, which may have used any variable that is visible there.
    pub may_hide_uses: bool,
    /// The nesting of the blocks is a guess, and so is which statements a run can reach.
    pub may_change_flow: bool,
    /// The mistake may be the header of a loop, so a later `EXIT` may be inside one.
    pub may_hide_loop: bool,
}
