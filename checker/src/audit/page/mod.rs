//! The whole proof as one web page.
//!
//! The script unpacks one of the `chunks` when it first shows one of its lines. Only the first
//! chunk comes before the script, so the page is up before the browser has read the rest. The
//! `pictures` are stored as the coordinates of their `shapes`, as their SVG would be most of the page.

mod chunks;
mod pictures;
mod shapes;

use super::idea::Idea;
use super::sections::Sections;
use super::summary::Summary;
use super::telling::Telling;
use crate::export::{phrases_in, unmarked};
use crate::printable::html_text;
use chunks::{Chunks, pack};
use serde::Serialize;
use std::collections::BTreeMap;
use std::thread::{self, Scope};

/// A sentence with more characters is cut, as laying it out would delay the page.
const LONG_SENTENCE: usize = 2000;

const ABRIDGED: &str = " This proof is long, so only the lemmas nearest to the verdict have their \
    folded steps here. For any other, run <code>hered explain --step N --detail</code>.";

/// What the script looks up.
#[derive(Serialize)]
struct Glossary {
    /// The formulas of the header, with their phrases marked.
    header: Vec<String>,
    /// By the number of each ψ, and by the index of each phrase.
    abbreviations: BTreeMap<u32, String>,
    meanings: BTreeMap<usize, String>,
}

/// From so many steps on, other threads order them and pack the lines.
const LONG_PROOF: usize = 2000;

pub(super) fn write(telling: Telling) -> String {
    let (telling, is_long) = (
        Telling {
            marked: true,
            ..telling
        },
        telling.summary.steps >= LONG_PROOF,
    );
    thread::scope(|scope| write_with(telling, is_long.then_some(scope)))
}

fn write_with<'a>(telling: Telling<'a>, scope: Option<&'a Scope<'a, '_>>) -> String {
    let mut sections = Sections::all(telling, true);
    if let Some(scope) = scope {
        sections = sections.with_help(scope);
    }
    let mut chunks = Chunks::new(scope);
    let mut is_whole = true;
    while let Some(section) = sections.next() {
        is_whole &= section.detail;
        chunks.add(telling.tables, section);
        sections.detail = chunks.has_room();
    }
    let packed = chunks.finish();
    let (sentence, idea) = (telling.sentence(), Idea::of(telling).rows());
    let abbreviations = sections.abbreviations(&sentence).map(|it| (it.0.0, it.1));
    let abbreviations = BTreeMap::from_iter(abbreviations);
    let mut page = frame(telling.summary, &sentence, &idea, is_whole) + &packed[0];

    let header = Vec::from_iter(
        [sentence]
            .into_iter()
            .chain(idea.into_iter().map(|it| it.1)),
    );
    let (mut due, mut meanings) = (chunks.phrases.clone(), BTreeMap::new());
    due.extend((header.iter().chain(abbreviations.values())).flat_map(|it| phrases_in(it)));
    while let Some(phrase) = due.pop_first() {
        let meaning = telling.pen().meaning(phrase).unwrap_or_default();
        let inner = phrases_in(&meaning);
        due.extend(inner.filter(|it| *it != phrase && !meanings.contains_key(it)));
        meanings.insert(phrase, meaning);
    }
    let glossary = Glossary {
        header,
        abbreviations,
        meanings,
    };
    let mut shapes = chunks.shapes();
    page.extend(shapes.next());
    page += &pack("starts", &chunks.starts);
    page += &pack("glossary", &glossary);
    page += concat!(
        "<script>\n",
        include_str!("formula.js"),
        include_str!("picture.js"),
        include_str!("page.js"),
        "</script>\n"
    );
    page.extend(shapes);
    page.reserve(packed.iter().map(String::len).sum());
    page.extend(packed.into_iter().skip(1));
    page + "</body>\n</html>\n"
}

/// The page up to its data.
fn frame(summary: &Summary, sentence: &str, idea: &[(&str, String)], is_whole: bool) -> String {
    let formula = |text: &str| escape(unmarked(text).take(LONG_SENTENCE));
    let idea = (idea.iter()).map(|(title, words)| {
        format!(
            "<dt>{title}</dt><dd class=\"said\">{}</dd>\n",
            formula(words)
        )
    });
    let also = summary
        .also()
        .map(|also| format!("<dt>Also</dt><dd>{also}</dd>\n"));
    let gaps = [
        ("style", include_str!("page.css").to_owned()),
        ("k", summary.k.to_string()),
        ("verdict", summary.verdict.to_string()),
        ("range", summary.range()),
        ("also", subscripts(&also.unwrap_or_default())),
        ("axioms", subscripts(&summary.axioms())),
        ("steps", summary.steps.to_string()),
        ("digest", summary.digest.clone()),
        ("sentence", formula(sentence)),
        ("abridged", if is_whole { "" } else { ABRIDGED }.into()),
        ("idea", idea.collect()),
        ("core", escape(summary.sentence.chars())),
    ];
    let fill = |piece: &str| {
        let (gap, rest) = piece.split_once("}}").unwrap_or(("", piece));
        let text = gaps.iter().find(|it| it.0 == gap).map_or("", |it| &it.1);
        [text, rest].concat()
    };
    include_str!("page.html").split("{{").map(fill).collect()
}

fn escape(text: impl Iterator<Item = char>) -> String {
    html_text(&String::from_iter(text))
}

/// Sets the indices of axioms low.
fn subscripts(axioms: &str) -> String {
    let low = |piece: &str| {
        let end = piece.find([' ', ',']).unwrap_or(piece.len());
        format!("<sub>{}</sub>{}", &piece[..end], &piece[end..])
    };
    let mut pieces = axioms.split('_');
    pieces.next().unwrap_or_default().to_owned() + &String::from_iter(pieces.map(low))
}
