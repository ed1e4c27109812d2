//! The lines of all sections as one list, in chunks of compressed JSON.

use super::pictures::{Picture, illustrate};
use super::shapes::Shapes;
use crate::audit::errands::Errands;
use crate::audit::section::{Line, LineKind, Section, Term, Why};
use crate::audit::tables::Tables;
use crate::export::{phrases_in, unmarked};
use base64::prelude::{BASE64_STANDARD, Engine};
use hered_certs::StepId;
use rustc_hash::FxHashMap;
use serde::Serialize;
use smallvec::SmallVec;
use std::collections::{BTreeMap, BTreeSet};
use std::thread::Scope;

/// The lines in a chunk. The script has the same number.
const CHUNK: usize = 1024;

/// The first so many lines, nearest to the verdict, get all care. Later ones are packed in haste,
/// and their routine lines are left out, as these are most of the time and the size of a page.
const CAREFUL_LINES: usize = 50_000;

/// A routine line has a picture of its own among the first so many lines.
const PICTURED_LINES: usize = 2_000;

/// The chunks that may wait to be packed.
const MOST_UNPACKED: usize = 24;

/// Deflate's levels, with care and in haste.
const COMPRESSION: [u8; 2] = [6, 1];

pub(super) struct Chunks<'a> {
    /// It gives each chunk back, since memory is best freed by the thread that took it.
    packer: Errands<'a, (usize, Chunk), (String, Chunk)>,
    packed: Vec<String>,
    sealed: usize,
    /// Where the section of each step starts in the list of lines.
    pub starts: BTreeMap<u32, usize>,
    /// The phrases of the vocabulary in the lines.
    pub phrases: BTreeSet<usize>,
    open: Chunk,
    shapes: Shapes,
    /// The place of each text in the open chunk. Lemmas repeat many.
    texts: FxHashMap<String, usize>,
}

#[derive(Default, Serialize)]
struct Chunk {
    columns: Columns,
    pictures: Vec<Drawing>,
    texts: Vec<String>,
}

/// The lines field by field, which compresses better than line by line. `page.js` describes them.
#[derive(Default, Serialize)]
struct Columns {
    number: Vec<u32>,
    part: Vec<u32>,
    level: Vec<usize>,
    kind: Vec<u8>,
    text: Vec<usize>,
    why: Vec<Reason>,
    own: Vec<Option<Reason>>,
    step: Vec<StepId>,
    rule: Vec<&'static str>,
    next: Vec<usize>,
    inside: Vec<usize>,
    picture: Vec<usize>,
}

/// Its words, how far back each line is that it cites, and its lemma.
#[derive(Serialize)]
struct Reason(String, SmallVec<[u32; 8]>, Option<StepId>);

#[derive(Serialize)]
struct Drawing {
    /// The line that the others are counted from.
    start: usize,
    view: [i32; 4],
    shapes: Vec<usize>,
    /// A name is given by its place among the texts.
    nodes: Vec<(usize, u32, Option<u32>)>,
    edges: Vec<SmallVec<[u32; 2]>>,
    partial: bool,
}

/// A section's pictures, as its lines ask for them in turn.
struct Reel<'a> {
    /// The place of each line of the section in the list of all.
    places: &'a [usize],
    pictures: Vec<(usize, Picture)>,
    at: usize,
    /// The chunk that has the present picture, and its place there.
    stored: Option<(usize, usize)>,
}

impl<'a> Chunks<'a> {
    pub fn new(scope: Option<&'a Scope<'a, '_>>) -> Chunks<'a> {
        let pack = |(id, chunk): (usize, Chunk)| {
            (deflate(&format!("chunk-{id}"), &chunk, level(id)), chunk)
        };
        Chunks {
            packer: Errands::new(scope, move || pack),
            packed: Vec::new(),
            sealed: 0,
            starts: BTreeMap::new(),
            phrases: BTreeSet::new(),
            open: Chunk::default(),
            shapes: Shapes::default(),
            texts: FxHashMap::default(),
        }
    }

    fn lines(&self) -> usize {
        self.sealed * CHUNK + self.open.columns.number.len()
    }

    /// Whether the next section is to have its routine lines.
    pub fn has_room(&self) -> bool {
        self.lines() < CAREFUL_LINES
    }

    pub fn add(&mut self, tables: &Tables, mut section: Section) {
        let (start, detail) = (self.lines(), section.detail);
        self.starts.insert(section.step.0, start);
        let is_kept = |line: &Line| detail || !line.is_routine();
        let mut next = start;
        let places = Vec::from_iter(section.lines.iter().map(|line| {
            next += usize::from(is_kept(line));
            next - usize::from(is_kept(line))
        }));
        let reel = |detail| Reel {
            places: &places,
            pictures: illustrate(tables, &section, detail),
            at: 0,
            stored: None,
        };
        let (mut brief, mut full) = (reel(false), (start < PICTURED_LINES).then(|| reel(true)));
        let distances = distances(&section.lines, &places);
        for (index, line) in section
            .lines
            .drain(..)
            .enumerate()
            .filter(|it| is_kept(&it.1))
        {
            if self.open.columns.number.len() == CHUNK {
                self.seal();
            }
            let own = full.as_mut().filter(|_| line.is_routine());
            let picture = self.picture(own.unwrap_or(&mut brief), index);
            self.phrases
                .extend(phrases_in(&line.text).chain(phrases_in(&line.why(false).text)));
            let text = self.text(&line.text);
            let columns = &mut self.open.columns;
            columns.text.push(text);
            columns.picture.push(picture);
            columns.next.push(distances[index].0);
            columns.inside.push(distances[index].1);
            columns.add(tables, line, detail, |cited| {
                places[index] - places[cited as usize]
            });
        }
    }

    /// The elements with the lines.
    pub fn finish(&mut self) -> Vec<String> {
        self.seal();
        self.collect(0);
        std::mem::take(&mut self.packed)
    }

    /// Waits until at most so many chunks are with the packer.
    fn collect(&mut self, most: usize) {
        while self.packed.len() + most < self.sealed {
            self.packed.push(self.packer.take().0);
        }
    }

    fn seal(&mut self) {
        let mut chunk = std::mem::take(&mut self.open);
        chunk.texts.resize(self.texts.len(), String::new());
        for (text, place) in self.texts.drain() {
            chunk.texts[place] = text;
        }
        self.packer.give((self.sealed, chunk));
        self.sealed += 1;
        self.collect(MOST_UNPACKED);
    }

    /// The elements with the shapes, in chunks of their own.
    pub fn shapes(&self) -> impl Iterator<Item = String> {
        let chunks = self.shapes.all.chunks(CHUNK).enumerate();
        chunks.map(|(id, shapes)| deflate(&format!("shapes-{id}"), &shapes, level(id)))
    }

    /// The place of a text in the open chunk.
    fn text(&mut self, text: &str) -> usize {
        self.texts.get(text).copied().unwrap_or_else(|| {
            self.texts.insert(text.into(), self.texts.len());
            self.texts.len() - 1
        })
    }

    /// The place in the open chunk of the picture for a line.
    fn picture(&mut self, reel: &mut Reel, index: usize) -> usize {
        while reel.pictures[reel.at].0 <= index {
            (reel.at, reel.stored) = (reel.at + 1, None);
        }
        if let Some((_, place)) = reel.stored.filter(|it| it.0 == self.sealed) {
            return place;
        }
        let drawing = self.drawing(&reel.pictures[reel.at].1, reel.places);
        self.open.pictures.push(drawing);
        let place = self.open.pictures.len() - 1;
        reel.stored = Some((self.sealed, place));
        place
    }

    fn drawing(&mut self, picture: &Picture, places: &[usize]) -> Drawing {
        let place = |&line: &u32| (places[line as usize] - places[0]) as u32;
        let node = |(name, since, closed): &(Term, _, Option<_>)| {
            (self.text(name), place(since), closed.as_ref().map(place))
        };
        let nodes = picture.nodes.iter().map(node).collect();
        let letters = picture.nodes.iter().map(|node| unmarked(&node.0).count());
        let links = Vec::from_iter(picture.edges.iter().map(|edge| edge.0));
        let (view, shapes) = self.shapes.lay_out(letters, &links);
        Drawing {
            start: places[0],
            view,
            shapes,
            nodes,
            edges: picture
                .edges
                .iter()
                .map(|edge| edge.1.iter().map(place).collect())
                .collect(),
            partial: picture.partial,
        }
    }
}

impl Columns {
    fn add(&mut self, tables: &Tables, line: Line, detail: bool, back: impl Fn(u32) -> usize) {
        let reason = |why: Why| {
            Reason(
                why.text,
                why.from.into_iter().map(|it| back(it) as u32).collect(),
                why.lemma,
            )
        };
        let (why, own) = match line.brief {
            Some(brief) => (*brief, detail.then_some(line.why)),
            None => (line.why, None),
        };
        self.number.push(line.number.line);
        self.part.push(line.number.part);
        self.level.push(line.level);
        self.kind.push(line.kind as u8);
        self.why.push(reason(why));
        self.own.push(own.map(reason));
        self.step.push(line.step);
        self.rule.push(tables.step(line.step).rule.name());
    }
}

/// For each line, how far it is to the first line from there on that is not routine, and how many
/// lines its case has.
fn distances(lines: &[Line], places: &[usize]) -> Vec<(usize, usize)> {
    let (mut distances, mut ends) = (vec![(0, 0); lines.len() + 1], Vec::new());
    for (index, line) in lines.iter().enumerate().rev() {
        if line.is_routine() {
            distances[index].0 = distances[index + 1].0 + 1;
        }
        match line.kind {
            LineKind::Contradiction => ends.push(index),
            LineKind::Case => {
                distances[index].1 = ends
                    .pop()
                    .map_or(0, |end: usize| places[end] - places[index])
            }
            _ => {}
        }
    }
    distances
}

/// Deflate's level for the chunk with this number.
fn level(id: usize) -> u8 {
    COMPRESSION[usize::from(id * CHUNK >= CAREFUL_LINES)]
}

/// An element that holds data.
pub(super) fn pack(id: &str, data: &impl Serialize) -> String {
    deflate(id, data, COMPRESSION[0])
}

/// Base 64 has no character that could end the element.
fn deflate(id: &str, data: &impl Serialize, level: u8) -> String {
    let json = serde_json::to_vec(data).expect("the data has only strings and numbers as keys");
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&json, level);
    let text = BASE64_STANDARD.encode(packed);
    format!("<script type=\"application/octet-stream\" id=\"{id}\">{text}</script>\n")
}
