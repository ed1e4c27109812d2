//! Formulas as text, with brackets only where they are needed.

/// A formula as text.
pub(super) struct Written {
    pub text: String,
    /// Whether it needs brackets as an operand, and after ¬ or a quantifier.
    loose: (bool, bool),
}

impl Written {
    /// `signs` are for the relation's denial and for itself.
    pub fn relation(left: &str, signs: [&str; 2], holds: bool, right: &str) -> Written {
        let text = format!("{left} {} {right}", signs[usize::from(holds)]);
        let loose = (false, true);
        Written { text, loose }
    }

    fn bracketed(self, needed: bool) -> String {
        match needed {
            true => format!("({})", self.text),
            false => self.text,
        }
    }

    /// The operands with a connective between them.
    pub fn joined(operands: impl Iterator<Item = Written>, sign: &str) -> Written {
        let operands = operands.map(|operand| {
            let needed = operand.loose.0;
            operand.bracketed(needed)
        });
        let (text, loose) = (Vec::from_iter(operands).join(sign), (true, true));
        Written { text, loose }
    }

    /// The text as it stands after ¬ or a quantifier.
    pub fn tight(self) -> String {
        let needed = self.loose.1;
        self.bracketed(needed)
    }

    /// Text that never needs brackets.
    pub fn closed(text: String) -> Written {
        let loose = (false, false);
        Written { text, loose }
    }

    pub fn signed(self, holds: bool) -> Written {
        match holds {
            true => self,
            false => Written::closed(format!("¬{}", self.tight())),
        }
    }
}
