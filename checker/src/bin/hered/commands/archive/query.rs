//! `DIR (NAME | DIGEST | -k K (FILE | - | -e TEXT))`.

use crate::args::{Input, parse_k};
use crate::failure::Failure;
use hered::archive::{Archive, Entry};
use hered::{Digest, PathText, Verified};
use std::path::PathBuf;

/// Fewer digits than this would match by chance.
const SHORTEST_PREFIX: usize = 6;

#[derive(clap::Args)]
#[command(
    mut_arg("file", |file| file.help(
        "With -k, the file that holds the sentence, or - for standard input. Without, a name or \
         at least 6 digits of a digest"
    )),
)]
pub struct Query {
    /// The archive
    dir: PathBuf,
    /// The bound on the size of sets, to look up a sentence
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    #[command(flatten)]
    input: Input,
}

impl Query {
    /// The entries that match, at least one, each borne out by its certificate.
    pub fn answer(&self) -> Result<(Archive, Vec<Entry>), Failure> {
        let archive = Archive::open(&self.dir)?;
        let query = match (self.k, self.input.path()) {
            (Some(k), _) => self.input.problem()?.statement(k)?.digest().to_string(),
            (None, Some(query)) => PathText::of(query).to_string(),
            (None, None) => return Err(Failure::bad_input("to look up a sentence, add -k K")),
        };
        let mut entries = archive.entries()?;
        entries.retain(|entry| is_match(entry, &query));
        for entry in &entries {
            confirm(&archive, entry)?;
        }
        // A certificate need not have a name.
        if let (true, Ok(digest)) = (entries.is_empty(), query.parse()) {
            let unnamed = |found: Verified| Entry::new("", digest, found.k(), found.verdict());
            entries.extend(get(&archive, digest)?.map(unnamed));
        }
        if entries.is_empty() {
            let folder = PathText::of(&self.dir);
            return Err(Failure::negative(format!(
                "{folder} has no certificate for {query}"
            )));
        }
        Ok((archive, entries))
    }
}

pub fn is_match(entry: &Entry, query: &str) -> bool {
    // A whole digest asks for that statement, whatever another may be named.
    (entry.name == query && query.parse::<Digest>().is_err())
        || (query.len() >= SHORTEST_PREFIX
            && entry.digest.to_string().starts_with(&query.to_lowercase()))
}

fn get(archive: &Archive, digest: Digest) -> Result<Option<Verified>, Failure> {
    archive.get(digest).map_err(Failure::negative)
}

fn confirm(archive: &Archive, entry: &Entry) -> Result<(), Failure> {
    let fault = match get(archive, entry.digest)? {
        Some(found) if (found.k(), found.verdict()) == (entry.k, entry.verdict) => return Ok(()),
        Some(_) => "the manifest gives it another k or verdict",
        None => "missing",
    };
    let file = archive.path(entry.digest);
    Err(Failure::negative(format!(
        "{}: {fault}",
        PathText::of(file)
    )))
}
