//! The whole proof as one web page.
//!
//! The lines of all sections form one list, which is cut into chunks of compressed JSON. The
//! script unpacks a chunk when it first shows one of its lines. Only the first chunk comes before
//! the script, so the page is up before the browser has read the rest. Pictures are stored as graphs
//! and laid out by the script, as their SVG would be most of the page.

use super::Explanation;
use super::pictures::{Picture, illustrate};
use super::section::{Line, LineKind, Section, Sections};
use base64::prelude::{BASE64_STANDARD, Engine};
use hered_certs::{FormulaId, StepId};
use serde::Serialize;
use std::collections::BTreeMap;

/// The lines in a chunk. The script has the same number.
const CHUNK: usize = 1024;

/// Deflate's level. Higher ones take much longer and save little.
const COMPRESSION: u8 = 6;

/// A sentence with more bytes is folded away, as laying it out would delay the page.
const LONG_SENTENCE: usize = 2000;

#[derive(Default, Serialize)]
struct Chunk {
    columns: Columns,
    pictures: Vec<Picture>,
}

/// The lines field by field, which compresses better than line by line.
#[derive(Default, Serialize)]
struct Columns {
    number: Vec<usize>,
    kind: Vec<LineKind>,
    text: Vec<String>,
    reason: Vec<String>,
    from: Vec<Vec<usize>>,
    lemma: Vec<Option<StepId>>,
    step: Vec<StepId>,
    rule: Vec<&'static str>,
    /// The lines of its case, which follow it.
    inside: Vec<usize>,
    /// An index into the chunk's pictures.
    picture: Vec<usize>,
}

#[derive(Default)]
struct Chunks {
    packed: Vec<String>,
    open: Chunk,
    /// Where the section of each step starts in the list of lines.
    starts: BTreeMap<u32, usize>,
}

pub(super) fn write(explanation: &Explanation) -> String {
    let tables = &explanation.tables;
    let mut sections = Sections::new(tables, tables.root(), usize::MAX);
    let mut chunks = Chunks::default();
    sections.by_ref().for_each(|section| chunks.add(&section));
    chunks.seal();
    let define = |id: FormulaId| (id.0, tables.claims.definition(id));
    let abbreviations = BTreeMap::from_iter(sections.abbreviations().into_iter().map(define));
    let mut page = frame(explanation) + &chunks.packed[0];
    page += &pack("starts", &chunks.starts);
    page += &pack("abbreviations", &abbreviations);
    page += concat!(
        "<script>\n",
        include_str!("picture.js"),
        include_str!("page.js"),
        "</script>\n"
    );
    page.extend(chunks.packed.drain(1..));
    page + "</body>\n</html>\n"
}

/// The page up to its data. The sentence goes in last, so that nothing in it is taken for a gap.
fn frame(explanation: &Explanation) -> String {
    let summary = &explanation.summary;
    let sentence =
        (summary.sentence.replace('&', "&amp;").replace('<', "&lt;")).replace('>', "&gt;");
    let sentence = match sentence.len() > LONG_SENTENCE {
        true => format!("<details><summary>The sentence</summary><pre>{sentence}</pre></details>"),
        false => format!("<pre>{sentence}</pre>"),
    };
    let gaps = [
        ("{{style}}", include_str!("page.css").to_owned()),
        ("{{k}}", summary.k.to_string()),
        ("{{verdict}}", summary.verdict.to_string()),
        ("{{range}}", summary.range()),
        ("{{axioms}}", subscripts(&summary.axioms())),
        ("{{steps}}", summary.steps.to_string()),
        ("{{digest}}", summary.digest.clone()),
        ("{{sentence}}", sentence),
    ];
    let frame = include_str!("page.html").to_owned();
    (gaps.iter()).fold(frame, |page, (gap, text)| page.replace(gap, text))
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

impl Chunks {
    fn add(&mut self, section: &Section) {
        let start = self.packed.len() * CHUNK + self.open.rows();
        self.starts.insert(section.step.0, start);
        for (run, picture) in illustrate(&section.lines) {
            for (index, line) in run.iter().enumerate() {
                if self.open.rows() == CHUNK {
                    self.seal();
                }
                if index == 0 || self.open.rows() == 0 {
                    self.open.pictures.push(picture.clone());
                }
                self.open.add_row(line, &section.lines[line.number..]);
            }
        }
    }

    fn seal(&mut self) {
        let id = format!("chunk-{}", self.packed.len());
        self.packed.push(pack(&id, &std::mem::take(&mut self.open)));
    }
}

impl Chunk {
    fn rows(&self) -> usize {
        self.columns.number.len()
    }

    fn add_row(&mut self, line: &Line, later: &[Line]) {
        let inside = later.iter().take_while(|inner| inner.level > line.level);
        let columns = &mut self.columns;
        columns.number.push(line.number);
        columns.kind.push(line.kind);
        columns.text.push(line.text.clone());
        columns.reason.push(line.reason.clone());
        columns.from.push(line.from.clone());
        columns.lemma.push(line.lemma);
        columns.step.push(line.step);
        columns.rule.push(line.rule);
        columns.inside.push(inside.count());
        columns.picture.push(self.pictures.len() - 1);
    }
}

/// An element that holds data. Base 64 has no character that could end it.
fn pack(id: &str, data: &impl Serialize) -> String {
    let json = serde_json::to_vec(data).expect("the data has only strings and numbers as keys");
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&json, COMPRESSION);
    let text = BASE64_STANDARD.encode(packed);
    format!("<script type=\"application/octet-stream\" id=\"{id}\">{text}</script>\n")
}
