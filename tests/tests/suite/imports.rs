//! Imports among the modules of a crate make no circle.

use hered_tests::imports::circles;
use hered_tests::{Sandbox, workspace_root};

#[test]
fn no_crate_has_a_circle_of_imports() {
    let roots = [
        "checker/src/lib.rs",
        "checker/src/bin/hered/main.rs",
        "python/src/lib.rs",
        "bench/src/main.rs",
        "bench/src/bin/setmm/main.rs",
    ];
    let found = roots.map(|root| circles(&workspace_root().join(root)));
    let found = found.concat();
    assert!(found.is_empty(), "\n{}", found.join("\n\n"));
}

fn circles_among(files: &[(&str, &str)]) -> Vec<String> {
    let sandbox = Sandbox::new();
    (files.iter()).for_each(|(name, text)| sandbox.write(name, text));
    circles(&sandbox.path("lib.rs"))
}

#[test]
fn a_circle_is_found_through_re_exports_and_between_folders() {
    let root = ("lib.rs", "mod a; mod b; pub use a::A;");
    let folder = ("a/mod.rs", "mod one; mod two; pub use one::A;");
    let one = ("a/one.rs", "pub struct A;");
    let two = ("a/two.rs", "fn f() { crate::b::g() }");
    let with = |b| circles_among(&[root, folder, one, two, ("b.rs", b)]);
    assert_eq!(
        with("use crate::{A as Other}; pub fn g() {}"),
        ["`a::two` uses crate::b::g of `b`\n`b` uses crate::A of `a::one`"]
    );
    assert!(with("pub(in crate::A) fn g() {}").is_empty());
    assert!(with("pub fn g() {} #[cfg(test)] mod tests { use crate::A; }").is_empty());
}
