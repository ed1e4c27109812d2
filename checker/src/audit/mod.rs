//! Tells a certificate's proof in words and pictures, once the verifier has accepted it.
//!
//! ```
//! use hered::audit::Explanation;
//!
//! let decision = hered::decide("∀x ∀y ∃z (x ∈ z ∧ y ∈ z)", 2)?;
//! let explanation = Explanation::new(decision.certificate())?;
//! assert!(explanation.overview().contains("Let z = {x, y}"));
//! let page: String = explanation.to_html();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`explain`] and [`explain_as_html`] do it in one call, and say what is wrong with a certificate
//! that is [`Rejected`].
//!
//! The proof is told as sections of numbered lines: one for the verdict, and one for each lemma.
//! Formulas have their notation folded back, and routine steps are folded into the line that they
//! lead to.

// A section is made in four stages: `outline` orders its steps, `condense` picks those that get a
// line, `cast` names its nodes, and `narration` words its lines. What is special to a rule of the
// certificate is in `rules`, and its words are in `reasons`.
mod cast;
mod claims;
mod condense;
mod cut;
mod dot;
mod errands;
mod excerpt;
mod explanation;
mod idea;
mod json;
mod moves;
mod names;
mod narration;
mod outline;
mod page;
mod reasons;
mod rejected;
mod rewriting;
mod routine;
mod rules;
mod section;
mod sections;
mod stage;
mod summary;
mod tables;
mod telling;
mod text;

pub use excerpt::Excerpt;
pub use explanation::{Explanation, OtherSource, explain, explain_as_html};
pub use rejected::Rejected;
