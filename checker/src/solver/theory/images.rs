//! The facts of the steps about an image: the set of the witnesses of B(x, p̄) for the x in a set.

use crate::solver::base::{Formulas, Kind, Terms};
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node};

/// What the function of an image does at one node.
pub struct Application {
    /// That B has a witness there, and that the node is in the domain.
    pub promise: Fact,
    pub inside: Fact,
    pub value: Node,
}

pub fn apply_image(
    terms: &mut Terms,
    formulas: &Formulas,
    image: Node,
    argument: Node,
) -> Application {
    let Origin::Image { of } = terms.origins[image] else {
        unreachable!("only an image is applied")
    };
    let (predicate, mut nodes) = terms.unpack(Fact::new(of, true));
    let domain = std::mem::replace(&mut nodes[0], argument);
    let atom = terms.fact(predicate, &nodes).atom();
    let is_exists = formulas
        .entry(predicate)
        .is_some_and(|it| matches!(it.kind, Kind::Block { value: true, .. }));
    Application {
        promise: Fact::new(atom, is_exists),
        inside: terms.member(argument, domain),
        value: terms.witness(atom, 0),
    }
}

/// The step of `Rule::Image`: the value at a node is in the image.
pub fn image_step(
    terms: &mut Terms,
    formulas: &Formulas,
    image: Node,
    argument: Node,
) -> [Fact; 3] {
    let Application {
        promise,
        inside,
        value,
    } = apply_image(terms, formulas, image, argument);
    [promise, inside, !terms.member(value, image)]
}

/// The source of a member of an image, and the steps of `Rule::Source` for it. The last says that
/// the member is the value at `twin`, if that equals the source.
pub fn source_steps(
    terms: &mut Terms,
    formulas: &Formulas,
    [member, image]: [Node; 2],
    twin: Option<Node>,
) -> (Node, [Vec<Fact>; 3]) {
    let source = terms.defined_node(Origin::Source { image, member });
    let (given, twin) = (terms.member(member, image), twin.unwrap_or(source));
    let Application {
        promise, inside, ..
    } = apply_image(terms, formulas, image, source);
    let value = apply_image(terms, formulas, image, twin).value;
    let third = vec![
        given,
        terms.equal(source, twin),
        !terms.equal(member, value),
    ];
    (source, [vec![given, !inside], vec![given, !promise], third])
}
