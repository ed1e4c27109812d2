//! The plots, as SVG. `cactus` and `growth` say what is in each panel, and `canvas` draws them.

mod cactus;
mod canvas;
mod growth;

pub use cactus::cactus;
pub use growth::growth;
