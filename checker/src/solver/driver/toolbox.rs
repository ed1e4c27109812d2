//! What the techniques of one search keep between its rounds.

use crate::solver::base::Style;
use crate::solver::options::Options;
use crate::solver::techniques::{Allowance, Deduction, Habits, Instances, Landmarks, Witnesses};
use crate::solver::theory::Unfolding;

pub struct Toolbox {
    pub unfolding: Unfolding,
    pub witnesses: Witnesses,
    pub allowance: Allowance,
    pub instances: Instances,
    pub habits: Habits,
    pub landmarks: Landmarks,
    pub deduction: Option<Deduction>,
    /// Whether any candidate has broken a claim.
    pub has_repaired: bool,
}

impl Toolbox {
    pub fn new(style: Style, options: &Options) -> Toolbox {
        Toolbox {
            unfolding: Unfolding::default(),
            witnesses: Witnesses::new(style, options),
            allowance: Allowance::new(style, options),
            instances: Instances::default(),
            habits: Habits::default(),
            landmarks: Landmarks::new(style, options),
            deduction: None,
            has_repaired: false,
        }
    }
}
