//! The needs of the rules for images.

use super::inspector::{Inspector, Met, relation};
use crate::audit::rejected::exhibit::Literal;
use crate::audit::tables::Role;
use hered_certs::Predicate::{Equal, Member};
use hered_certs::v2::Origin;
use hered_certs::{AtomId, Fact, Node, Shape};

impl Inspector<'_> {
    /// The domain of an image, and the promise of its block at a node.
    fn promise_at(&self, image: Node, x: Role) -> Met<(Role, Literal)> {
        let of = self.origin(image, "an image", |origin| match origin {
            Origin::Image { of } => Some(*of),
            _ => None,
        })?;
        let mut promise = self.atom(of);
        promise.holds = matches!(self.shape(&promise), Some(Shape::Exists(_)));
        Ok((std::mem::replace(&mut promise.nodes[0], x), promise))
    }

    fn atom(&self, id: AtomId) -> Literal {
        (self.exhibit.read(Fact::new(id, true))).expect("the atom of an origin exists")
    }

    pub fn image(&self) -> Met {
        self.count(3)?;
        let [x, _] = self.pair(1, Member, true, "of the form x ∈ v")?;
        let [_, image] = self.pair(2, Member, false, "of the form w ∉ m")?;
        let (domain, promise) = self.promise_at(self.node_at(2, 1), x)?;
        self.is(0, &[promise])?;
        self.is(1, &[relation(Member, true, [x, domain])])?;
        self.is(2, &[relation(Member, false, [self.witness(0), image])])
    }

    pub fn source(&self, source: Node) -> Met {
        let [member, image] = self.origin(source, "a source", |origin| match *origin {
            Origin::Source { image, member } => Some([member, image]),
            _ => None,
        })?;
        let [y, m, s] = [member, image, source].map(Role::Node);
        self.is(0, &[relation(Member, true, [y, m])])?;
        if self.facts.len() < 3 {
            let (domain, mut broken) = self.promise_at(image, s)?;
            broken.holds ^= true;
            return self.is(1, &[relation(Member, false, [s, domain]), broken]);
        }
        self.count(3)?;
        let other = |place, holds, known: Node, what: &str| {
            let entry = self.kind(
                place,
                &format!("{} {what}", self.exhibit.node(known)),
                |it| {
                    let entry = it.nodes.iter().position(|&it| it == Role::Node(known));
                    entry.filter(|_| (it.predicate, it.holds) == (Equal, holds))
                },
            )?;
            Ok(self.node_at(place, 1 - entry))
        };
        let x = other(1, true, source, "= x for some node x")?;
        let w = other(2, false, member, "≠ w for some node w")?;
        let mut block = self.promise_at(image, Role::Node(x))?.1;
        block.holds = true;
        let what = format!("entry 0 of the witness of {}", self.exhibit.literal(&block));
        self.origin(w, &what, |origin| match *origin {
            Origin::Witness { of, index: 0 } if self.atom(of) == block => Some(()),
            _ => None,
        })
    }
}
