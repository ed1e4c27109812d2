//! Structures in files, as text or as JSON.
//!
//! ```text
//! k = 2
//! m = 1
//! tuple = a
//! a -> b c      # the members of a
//! c -> b
//! ```

use super::listing::{Entry, Listing};
use super::{Graph, Members, Node, TcStructure, Violation, conditions};
use crate::paper::Error;
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::fmt;
use std::str::FromStr;

/// A graph with a tuple, as read from a file. It need not be a tc-structure.
///
/// ```
/// use hered::paper::{Condition, Description};
///
/// let graph: Description = "tuple = a; a -> b c".parse()?;
/// assert!(graph.recognise(2, 1).is_ok());
/// assert_eq!(graph.recognise(2, 2).unwrap_err().condition(), Condition::Extensional);
/// # Ok::<(), hered::paper::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Description {
    k: Option<u32>,
    depth: Option<u64>,
    graph: Graph,
    names: Vec<String>,
}

impl Description {
    /// Reads the text form or JSON, from bytes as an editor saved them.
    pub fn read(bytes: &[u8]) -> Result<Description, Error> {
        crate::read::decode(bytes)
            .map_err(crate::Error::from)?
            .parse()
    }

    /// The k that the file gives, if any.
    pub fn k(&self) -> Option<u32> {
        self.k
    }

    /// The m that the file gives, if any.
    pub fn depth(&self) -> Option<u64> {
        self.depth
    }

    /// The graph as a tc^k_m(l)-structure with m = `depth`, or the condition of Definition 3.3
    /// that it breaks.
    pub fn recognise(&self, k: u32, depth: u64) -> Result<TcStructure, Violation> {
        conditions::check(k, &self.graph, &[(&self.graph.tuple, depth)])
            .map_err(|flaw| flaw.named(|node| self.names[node.index()].clone()))?;
        let mut structure = TcStructure::trusted(k, depth, self.graph.clone());
        structure.names = self.names.clone();
        Ok(structure)
    }
}

/// Reads JSON if the text opens as a JSON object does, and otherwise the text form.
impl FromStr for Description {
    type Err = Error;

    fn from_str(text: &str) -> Result<Description, Error> {
        let text = &without_comment_lines(&crate::read::lines::clean(text).replace('\r', "\n"));
        let after_brace = text.trim_start().strip_prefix('{');
        let listing = if after_brace.is_some_and(|rest| rest.trim_start().starts_with('"')) {
            serde_json::from_str(text)
                .map_err(|fault| Error::invalid(format!("bad JSON: {fault}")))?
        } else {
            super::text::read(text).map_err(Error::invalid)?
        };
        Listing::describe(listing).map_err(Error::invalid)
    }
}

/// Blanks the lines that are comments or Markdown fences, so that line numbers stay right.
fn without_comment_lines(text: &str) -> String {
    let is_comment = |line: &str| {
        ["#", "//", "```"]
            .iter()
            .any(|mark| line.trim_start().starts_with(mark))
    };
    let lines = text
        .lines()
        .map(|line| if is_comment(line) { "" } else { line });
    lines.flat_map(|line| [line, "\n"]).collect()
}

impl Listing {
    fn describe(self) -> Result<Description, String> {
        let listed = self.nodes.iter().map(|entry| &entry.name);
        let members = self.nodes.iter().flat_map(|entry| &entry.members);
        let mut nodes: FxHashMap<&str, Node> = FxHashMap::default();
        let mut names = Vec::new();
        for (place, name) in listed.chain(&self.tuple).chain(members).enumerate() {
            if !super::text::is_name(name) {
                return Err(format!("{name:?} cannot be the name of a node"));
            } else if !nodes.contains_key(&**name) {
                nodes.insert(name, Node::new(names.len()));
                names.push(name.clone());
            } else if place < self.nodes.len() {
                return Err(format!("the members of {name} are listed twice"));
            }
        }
        let node = |name: &String| nodes[&**name];
        let mut members = vec![Members::new(); names.len()];
        for (entry, members) in self.nodes.iter().zip(&mut members) {
            members.extend(entry.members.iter().map(node));
            members.sort_unstable();
            members.dedup();
        }
        let tuple = self.tuple.iter().map(node).collect();
        Ok(Description {
            k: self.k,
            depth: self.m,
            graph: Graph { tuple, members },
            names,
        })
    }

    fn of(structure: &TcStructure) -> Listing {
        let names = |nodes: &[Node]| nodes.iter().map(|&node| structure.name(node)).collect();
        let entry = |node| Entry {
            name: structure.name(node),
            members: names(structure.members(node)),
            closed: structure.is_closed(node),
        };
        Listing {
            k: Some(structure.k),
            m: Some(structure.depth),
            tuple: names(structure.tuple()),
            nodes: structure.nodes().map(entry).collect(),
        }
    }
}

impl Serialize for TcStructure {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Listing::of(self).serialize(serializer)
    }
}

/// The text form, a line for each node. With `{:#}`, one line for the whole structure.
impl fmt::Display for TcStructure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let in_one_line = f.alternate();
        let stop = if in_one_line { "; " } else { "\n" };
        let spaced = |names: &[String]| names.iter().flat_map(|name| [" ", name]).collect();
        let listing = Listing::of(self);
        let tuple: String = spaced(&listing.tuple);
        write!(
            f,
            "k = {}{stop}m = {}{stop}tuple ={tuple}",
            self.k, self.depth
        )?;
        for entry in &listing.nodes {
            if !in_one_line || !entry.members.is_empty() {
                write!(f, "{stop}{} ->{}", entry.name, spaced(&entry.members))?;
            }
            if !in_one_line && !entry.closed {
                write!(f, "  # not closed")?;
            }
        }
        Ok(())
    }
}
