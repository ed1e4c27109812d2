//! The page of `hered explain --html`, in Chromium.

use super::browser::Browser;
use super::{CANTOR, CASES, FORGERIES, UNION, certificate, relabelled};
use hered::audit::Explanation;
use hered_certs::v2::{Origin, Rule, Step, encode};
use hered_certs::{Atom, AtomId, Fact, Node, Predicate, StepId};
use hered_tests::{Sandbox, installed};
use serde_json::{Value, json};

const SELECTED: &str = "document.activeElement.querySelector('.text').textContent";

fn open(bytes: &[u8]) -> Option<(Browser, Sandbox)> {
    installed("chromium", "a test of the page").then(|| {
        let sandbox = Sandbox::new();
        sandbox.write("c.html", Explanation::new(bytes).unwrap().to_html());
        let mut browser = Browser::start(&sandbox);
        browser.open(&sandbox, "c.html");
        (browser, sandbox)
    })
}

fn count(browser: &mut Browser, selector: &str) -> u64 {
    let count = browser.evaluate(&format!("document.querySelectorAll('{selector}').length"));
    count.as_u64().unwrap()
}

fn go_to(browser: &mut Browser, start: &str) {
    browser.press(&["Home"]);
    for _ in 0..40 {
        if (browser.evaluate(SELECTED).as_str().unwrap()).starts_with(start) {
            return;
        }
        browser.press(&["ArrowDown"]);
    }
    panic!("no line starts with {start}");
}

/// Fails on any script error, refused load, or request for more than the page itself.
fn assert_quiet(browser: &Browser) {
    let is_own = |event: &Value| {
        let url = event["params"]["request"]["url"].as_str().unwrap_or("");
        url.ends_with("/c.html") || url == "data:,"
    };
    assert!(browser.events.iter().all(is_own), "{:?}", browser.events);
}

#[test]
fn cases_fold_by_keyboard_and_pictures_mark_what_is_new() {
    let Some((mut browser, _folder)) = open(&encode(&certificate(CASES, 2))) else {
        return;
    };
    assert_eq!(
        browser.evaluate("document.querySelector('h1').textContent"),
        "true in H2"
    );
    assert_eq!(count(&mut browser, "svg g:not(.absent)"), 0);
    go_to(&mut browser, "Take a, b, c");
    assert_eq!(count(&mut browser, "svg g.new rect"), 3);
    go_to(&mut browser, "Case x ∈");
    assert_eq!(count(&mut browser, "svg g.new"), 1);
    assert_eq!(count(&mut browser, "svg g.new.edge"), 1);

    let unfolded = count(&mut browser, "li");
    browser.press(&["ArrowLeft"]);
    assert!(count(&mut browser, "li") < unfolded);
    browser.press(&["ArrowRight", "ArrowRight", "ArrowLeft"]);
    assert_eq!(count(&mut browser, "li"), unfolded);
    assert_eq!(count(&mut browser, ".case:focus"), 1);
    browser.press(&["End"]);
    assert_eq!(browser.evaluate(SELECTED), "Contradiction");

    let background = "getComputedStyle(document.body).backgroundColor";
    let [light, dark] = ["light", "dark"].map(|scheme| {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.call("Emulation.setEmulatedMedia", features);
        browser.evaluate(background)
    });
    assert_ne!(light, dark);
    browser.evaluate("document.getElementById('theme').click()");
    assert_eq!(browser.evaluate(background), light);
    assert_quiet(&browser);
}

#[test]
fn a_line_opens_and_a_phrase_shows_its_meaning() {
    let Some((mut browser, _folder)) = open(&encode(&certificate(CANTOR, 2))) else {
        return;
    };
    browser.evaluate("tree.querySelector('.open').closest('.row').click(); queue");
    let steps =
        browser.evaluate("parseInt(document.activeElement.querySelector('.open').textContent)");
    browser.press(&["d"]);
    assert_eq!(count(&mut browser, ".steps > li"), steps);
    browser.press(&["ArrowDown"]);
    let number = "document.activeElement.querySelector('.number').textContent.split('.')[1]";
    assert_eq!(browser.evaluate(number), "1");
    browser.press(&["ArrowLeft", "d"]);
    assert_eq!(count(&mut browser, ".steps"), 0);

    browser.evaluate(
        "[...tree.querySelectorAll('[data-key]')].find((it) => it.textContent === 'dom f').click(); queue",
    );
    assert_eq!(
        browser.evaluate("byId('meaning').textContent"),
        "dom R := {t | ∃y (⟨t, y⟩ ∈ R)}"
    );
    assert_quiet(&browser);
}

#[test]
fn lemmas_are_linked_and_labels_do_nothing() {
    let Some((mut browser, _folder)) = open(&relabelled(certificate(UNION, 2), &FORGERIES)) else {
        return;
    };
    browser.evaluate("document.querySelector('.why a[href]').closest('.row').click()");
    browser.press(&["ArrowRight"]);
    assert!(count(&mut browser, "ul.lemma li") > 2);
    browser.press(&["Enter"]);
    browser.wait_for("document.getElementById('title').textContent.startsWith('Lemma')");
    browser.press(&["End"]);
    assert_eq!(browser.evaluate(SELECTED), "Contradiction");
    browser.evaluate("history.back()");
    browser.wait_for("document.getElementById('title').textContent.startsWith('Proof')");
    assert_eq!(
        browser.evaluate("/forged|VERIFIED/.test(document.body.innerText)"),
        false
    );
    assert_eq!(count(&mut browser, "img"), 0);
    assert_quiet(&browser);
}

/// A proof that no set is its own member, which reaches the axiom through a chain of lemmas.
fn long_proof(steps: u32) -> Vec<u8> {
    let mut certificate = certificate("exists x. x in x", 2);
    let proof = &mut certificate.proof;
    let is_cycle = |step: &Step| matches!(step.rule, Rule::Cycle { .. });
    let cycle = proof.steps.iter().find(|it| is_cycle(it)).unwrap().clone();
    let witness = proof.atoms[cycle.facts[0].atom().0 as usize].nodes[0];
    let mut root = proof.steps.pop().unwrap();
    let node = Node(proof.nodes.len() as u32);
    proof.nodes.push(Origin::Arbitrary);
    let facts = vec![Fact::new(AtomId(proof.atoms.len() as u32), true)];
    let (predicate, nodes) = (Predicate::Member, vec![node; 2]);
    proof.atoms.push(Atom { predicate, nodes });
    let mut add = |facts: &[Fact], rule| {
        let facts = facts.to_vec();
        proof.steps.push(Step { facts, rule });
        StepId(proof.steps.len() as u32 - 1)
    };
    let mut lemma = add(&facts, Rule::Cycle { nodes: vec![node] });
    for _ in 0..steps / 10 {
        (0..9).for_each(|_| lemma = add(&facts, Rule::Split { cases: vec![lemma] }));
        lemma = add(
            &facts,
            Rule::Reuse {
                lemma,
                map: Vec::new(),
            },
        );
    }
    let last = add(
        &cycle.facts,
        Rule::Reuse {
            lemma,
            map: vec![(node, witness)],
        },
    );
    let Rule::Split { cases } = &mut root.rule else {
        panic!("the root is a split");
    };
    cases.retain(|case| !is_cycle(&proof.steps[case.0 as usize]));
    cases.push(last);
    proof.steps.push(root);
    encode(&certificate)
}

#[test]
fn a_page_of_100_000_steps_unpacks_and_lays_out_only_what_it_shows() {
    let Some((mut browser, _folder)) = open(&long_proof(100_000)) else {
        return;
    };
    browser.wait_for("document.readyState === 'complete'");
    assert!(count(&mut browser, "script[id^=chunk]") > 25);
    assert_eq!(browser.evaluate("unpacked.size"), 3);
    assert!(count(&mut browser, "main *") < 200);
    browser
        .evaluate("data('starts').then((starts) => { location.hash = Object.keys(starts)[0]; })");
    browser.wait_for("document.getElementById('tree').textContent.includes('against C1')");
    assert_eq!(browser.evaluate("unpacked.size"), 5);
    assert_quiet(&browser);
}

#[test]
fn a_proof_by_clause_learning_has_a_page_of_a_few_times_its_size() {
    let holes = 6;
    let sits = |pigeon: usize, hole: usize| pigeon * holes + hole + 1;
    let mut cnf = String::from("p cnf 42 133\n");
    for pigeon in 0..=holes {
        cnf.extend((0..holes).map(|hole| format!("{} ", sits(pigeon, hole))));
        cnf += "0\n";
        for (other, hole) in (0..pigeon).flat_map(|it| (0..holes).map(move |hole| (it, hole))) {
            cnf += &format!("-{} -{} 0\n", sits(pigeon, hole), sits(other, hole));
        }
    }
    let problem = hered::read(cnf.as_bytes(), &hered::ReadOptions::new()).unwrap();
    let decision = problem.decide(2, &hered::Limits::new()).unwrap();
    let page = Explanation::new(decision.certificate()).unwrap().to_html();
    let sizes = (page.len(), decision.certificate().len());
    assert!(sizes.0 < 30_000 + 7 * sizes.1, "{sizes:?}");
}

#[test]
fn a_long_section_is_laid_out_as_the_reader_goes() {
    let variables = String::from_iter((0..200).map(|at| format!(" x{at}")));
    let links = Vec::from_iter((0..200).map(|at| format!("x{at} in x{}", (at + 1) % 200)));
    let sentence = format!("exists{variables}. {}", links.join(" & "));
    let Some((mut browser, _folder)) = open(&encode(&certificate(&sentence, 1))) else {
        return;
    };
    browser.press(&["End", "d"]);
    assert_eq!(count(&mut browser, ".more"), 1);
    browser.press(&["End"; 8]);
    assert_eq!(count(&mut browser, ".more"), 0);
    assert_eq!(browser.evaluate(SELECTED), "Contradiction");
    assert_quiet(&browser);
}
