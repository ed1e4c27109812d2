//! TPTP's FOF and CNF, read as a sentence about H_k.
//!
//! [`includes`] and [`parser`] build the [`theory`]. [`forms`] and [`cases`] recognise the axioms
//! that could define a symbol, [`supplied`] has the meanings from outside the problem, and
//! [`symbols`] picks among them all. [`sentence`] makes the other axioms the premises. [`remarks`]
//! says what was made of the file, and [`refusal`] why nothing was.

mod cases;
mod forms;
mod formulas;
mod includes;
mod lexer;
mod parser;
mod reader;
mod refusal;
mod remarks;
mod sentence;
mod supplied;
mod symbols;
mod theory;

pub(super) use reader::read;
