//! The words are a proof: each line is read back as a formula, and must follow from those it cites.

use super::{CANTOR, EXTENSIONALITY, FORGERIES, UNION, certificate, relabelled};
use hered::audit::Explanation;
use hered::{Formula, Limits};
use hered_tests::workspace_root;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

const SENTENCES: [(u32, &str); 10] = [
    (2, UNION),
    (1, UNION),
    (2, EXTENSIONALITY),
    (0, "exists x y. x in y"),
    (
        2,
        "forall x. x != {} -> exists y in x. forall z in y. z notin x",
    ),
    (2, "forall x. exists y. y notin x & x notin y & y != x"),
    (2, "forall x. exists y. forall t. t in y <-> t subseteq x"),
    (
        2,
        "forall a b c d. {{a}, {a, b}} = {{c}, {c, d}} -> a = c & b = d",
    ),
    (
        2,
        "forall x y. exists z. forall t. t in z <-> t in x & ~(t in y | false)",
    ),
    (2, CANTOR),
];

fn told(bytes: &[u8], detail: bool) -> Value {
    let explanation = Explanation::new(bytes).unwrap();
    let excerpt = explanation.excerpt(explanation.steps() - 1, usize::MAX);
    serde_json::to_value(excerpt.unwrap().detail(detail)).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text<'a>(line: &'a Value, field: &str) -> &'a str {
    line[field].as_str().unwrap()
}

/// What a line says, if that is a formula.
fn formula(line: &Value) -> Option<&str> {
    let words = text(line, "text");
    let rest = words.split_once(' ').map_or("", |(_, rest)| rest);
    match words.split(' ').next().unwrap() {
        "Contradiction" => Some("⊥"),
        "Take" => Some(rest.split_once(" with ").unwrap().1),
        "Let" => (!rest.contains(" be ")).then_some(rest),
        "Suppose" | "Case" | "So" => Some(rest),
        _ => Some(words),
    }
}

/// The names that a line introduces.
fn introduced(line: &Value) -> Vec<&str> {
    let words = text(line, "text").split(' ').skip(1);
    let words = words.take_while(|word| !["least", "with", "be", "="].contains(word));
    let names = words.map(|word| word.trim_end_matches(','));
    names.filter(|_| line["kind"] == "let").collect()
}

struct Reader<'a> {
    k: u32,
    told: &'a Value,
    /// The claims that have been found true.
    decided: BTreeSet<String>,
}

impl Reader<'_> {
    fn holds(&mut self, definition: &str, claim: &str) {
        let abbreviations = list(&self.told["abbreviations"]).iter().rev();
        let mut sentence =
            String::from_iter(abbreviations.map(|it| format!("def {};", it.as_str().unwrap())));
        sentence += &format!("{definition} {claim}");
        if self.decided.insert(sentence.clone()) {
            let formula = sentence.parse::<Formula>();
            let formula = formula.unwrap_or_else(|it| panic!("{it}: {sentence}"));
            let decision =
                hered::decide_with(&formula.into_sentence(), self.k, &Limits::new()).unwrap();
            assert!(decision.verdict(), "this does not follow: {sentence}");
        }
    }

    /// The definition of a lemma's suppositions, and its call at the terms that a line gives.
    fn lemma(&self, line: &Value) -> (String, String) {
        let cited = |section: &&Value| section["step"] == line["lemma"];
        let lines = list(&list(&self.told["sections"]).iter().find(cited).unwrap()["lines"]);
        let givens = lines.iter().filter(|line| line["kind"] == "given");
        let givens = Vec::from_iter(givens.map(|line| format!("({})", formula(line).unwrap())));
        let givens = givens.join(" ∧ ");
        let first = lines.iter().take_while(|line| line["kind"] == "let");
        let parameters = Vec::from_iter(first.flat_map(introduced));
        let mut terms = BTreeMap::new();
        let mut pairs = text(line, "reason").split(';').next().unwrap();
        while let Some((before, term)) = pairs.rsplit_once(" := ") {
            let (rest, name) = before.rsplit_once(' ').unwrap();
            terms.insert(name, term);
            pairs = rest.trim_end_matches(',');
        }
        let terms = parameters
            .iter()
            .map(|name| *terms.get(name).unwrap_or(name));
        let call = |arguments: Vec<&str>| match arguments.is_empty() {
            true => "Lemma".to_owned(),
            false => format!("Lemma({})", arguments.join(", ")),
        };
        let definition = format!("def {} := {givens};", call(parameters.clone()));
        (definition, call(terms.collect()))
    }

    /// `open` has the earlier lines whose cases are still open.
    fn line(&mut self, line: &Value, open: &[&Value]) {
        for name in introduced(line) {
            // A routine line may have spoken of the set before.
            let is_routine = |line: &Value| line["number"].to_string().contains('.');
            let is_old =
                (open.iter()).any(|old| introduced(old).contains(&name) && !is_routine(old));
            assert!(!is_old, "{name} is introduced twice: {line}");
        }
        let cited = list(&line["from"]).iter().map(|number| {
            let old = open.iter().find(|old| old["number"] == *number);
            formula(old.unwrap_or_else(|| panic!("it cites a closed case: {line}"))).unwrap()
        });
        let mut premises = Vec::from_iter(cited.chain(["⊤"]));
        let reason = text(line, "reason");
        let definitions = open
            .iter()
            .filter(|old| text(old, "text").starts_with("Let "));
        premises.extend(definitions.filter_map(|old| formula(old)));
        // These hold by what a name stands for, which no formula says.
        let by_choice = ["choice of", "generic", "least", "definition of"]
            .iter()
            .any(|it| reason.contains(it));
        let Some(conclusion) = formula(line).filter(|_| !by_choice) else {
            return;
        };
        let premises = Vec::from_iter(premises.iter().map(|it| format!("({it})"))).join(" ∧ ");
        match (text(line, "kind"), text(line, "text").split(' ').next()) {
            ("given" | "case", _) | (_, Some("Let")) => {}
            // `section` compares the line after a case with that case.
            _ if reason.starts_with("case ") => {}
            ("let", _) => {
                let bound = introduced(line).join(",");
                self.holds("", &format!("({premises}) → ∃{bound} ({conclusion})"));
            }
            _ if line["lemma"].is_null() => {
                self.holds("", &format!("({premises}) → ({conclusion})"))
            }
            _ => {
                let (definition, call) = self.lemma(line);
                self.holds(
                    &definition,
                    &format!("({premises} ∧ ¬({conclusion})) → {call}"),
                );
            }
        }
    }

    fn section(&mut self, lines: &[Value]) {
        let mut open: Vec<&Value> = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            if index > 0 && lines[index - 1]["kind"] == "contradiction" {
                let case = open.iter().rposition(|old| old["kind"] == "case").unwrap();
                let (supposed, so) = (formula(open[case]).unwrap(), formula(line).unwrap());
                self.holds("", &format!("({supposed}) ↔ ¬({so})"));
                open.truncate(case);
            }
            self.line(line, &open);
            open.push(line);
        }
        assert_eq!(lines.last().unwrap()["kind"], "contradiction");
        assert!(open.iter().all(|line| line["kind"] != "case"));
    }
}

/// Checks the telling in the core language and both folded ones, and gives the number of claims
/// that this took.
fn read_back(bytes: &[u8]) -> usize {
    let [brief, detailed] = [false, true].map(|detail| told(bytes, detail));
    let check = |told: &Value| {
        let (k, decided) = (brief["k"].as_u64().unwrap() as u32, BTreeSet::new());
        let mut reader = Reader { k, told, decided };
        (list(&told["sections"]).iter()).for_each(|it| reader.section(list(&it["lines"])));
        reader.decided.len()
    };
    check(&brief) + check(&brief["folded"]) + check(&detailed["folded"])
}

#[test]
fn each_line_follows_from_those_that_it_cites() {
    let check = |(k, sentence)| read_back(hered::decide(sentence, k).unwrap().certificate());
    let claims: usize = SENTENCES.into_iter().map(check).sum();
    assert!(claims > 100, "only {claims} claims were checked");
}

#[test]
fn no_choice_of_labels_makes_a_line_wrong() {
    for labels in [&["x"][..], &["x", "x1", "x_1", "g", "w", "v"], &FORGERIES] {
        for (k, sentence) in &SENTENCES[..5] {
            assert!(read_back(&relabelled(certificate(sentence, *k), labels)) > 0);
        }
    }
}

/// These use the rules in ways that the solver does not.
#[test]
fn every_step_of_every_frozen_certificate_is_told() {
    let folder = |version| workspace_root().join(format!("certs/archive/{version}/accept"));
    let mut rules = BTreeSet::new();
    for entry in ["v1", "v2"]
        .into_iter()
        .flat_map(|it| fs::read_dir(folder(it)).unwrap())
    {
        let explanation = Explanation::new(&fs::read(entry.unwrap().path()).unwrap()).unwrap();
        assert!(explanation.overview().lines().count() <= 30);
        assert!(explanation.to_html().ends_with("</html>\n"));
        for step in 0..explanation.steps() {
            let told = serde_json::to_value(explanation.excerpt(step, usize::MAX)).unwrap();
            let lines = list(&told["sections"][0]["lines"]);
            assert_eq!(lines.last().unwrap()["kind"], "contradiction");
            rules.extend(lines.iter().map(|line| text(line, "rule").to_owned()));
        }
    }
    assert_eq!(rules.len(), 19, "{rules:?}");
}

fn frozen(name: &str) -> String {
    let path = workspace_root().join(format!("certs/archive/v2/accept/{name}.hcert"));
    hered::audit::explain(&fs::read(path).unwrap()).unwrap()
}

#[test]
fn the_rules_of_format_2_have_their_words() {
    for (name, words) in [
        (
            "foundation",
            &[
                "Take x least with x ∈ a",
                "as x is least",
                "every model of ZF\n",
            ][..],
        ),
        (
            "separation",
            &[
                "Let m = {y ∈ a | y ∉ p}",
                "by separation",
                "by definition of m",
            ],
        ),
        ("replacement", &["one for each", "by replacement"]),
        (
            "choice",
            &["axioms: replacement, choice", "every model of ZFC\n"],
        ),
    ] {
        let told = frozen(name);
        assert!(words.iter().all(|it| told.contains(it)), "{told}");
    }
    assert!(!frozen("source-chooses-after-full").contains("also:"));
}

#[test]
fn a_separation_by_a_negated_condition_is_told_as_one() {
    let decision = hered::decide("∀a,c ∃b (b = {t | ¬(t ∈ a → t ∈ c)})", 40).unwrap();
    let told = hered::audit::explain(decision.certificate()).unwrap();
    assert!(told.contains("axioms: separation\n"), "{told}");
}

#[test]
fn a_proof_about_values_starts_with_its_own_argument() {
    let decision = hered::decide(
        "∀f,x,y (Inj(f) ∧ x ∈ dom f ∧ y ∈ dom f ∧ f(x) = f(y) → x = y)",
        50,
    )
    .unwrap();
    let told = Explanation::new(decision.certificate()).unwrap().overview();
    assert!(
        told.contains("∈ f ") && !told.contains("Case ¬∀f"),
        "{told}"
    );
}

#[test]
fn rewriting_is_folded_away_and_separation_is_not() {
    let decision = hered::decide("∀r,s ((r ∘ s)⁻¹ = s⁻¹ ∘ r⁻¹)", 3).unwrap();
    let told = hered::audit::explain(decision.certificate()).unwrap();
    assert!(
        !told.contains("Lemma") && told.contains("Take r, s"),
        "{told}"
    );
    let decision = hered::decide("∀a,b ∃c (c = a ∖ b)", 9).unwrap();
    let told = hered::audit::explain(decision.certificate()).unwrap();
    assert!(told.contains("by separation"), "{told}");
}
