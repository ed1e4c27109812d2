//! The exit codes.

/// The exit codes of every command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// The command ran, and found something other than what was hoped for.
    Negative = 1,
    /// Bad input or usage, or a file that cannot be read or written.
    BadInput = 2,
    /// A limit was reached, or would be.
    Limit = 3,
    /// A fault in hered itself.
    Bug = 4,
}
