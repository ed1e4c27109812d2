//! A formula as its author wrote it.

use crate::syntax::{NodeId, Syntax};

/// What is kept of a text in hered's own language, so that results can be told in its words.
#[derive(Debug)]
pub(crate) struct Written {
    /// It has the definitions of included files too, and those of the prelude if one is used.
    pub syntax: Syntax,
    pub root: NodeId,
    /// The text that the spans of the formula count in.
    pub text: String,
}
