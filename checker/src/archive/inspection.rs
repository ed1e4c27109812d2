//! Compares a manifest with the certificates beside it, and mends it.

use super::{Archive, Entry, Error, Flaw, FlawKind};
use crate::{Digest, ReadOptions};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

impl Archive {
    /// What is wrong with the manifest, as far as that shows without reading its sentences.
    pub fn inspect(&self) -> Result<Vec<Flaw>, Error> {
        let manifest = self.manifest()?;
        let mut flaws = manifest.flaws();
        flaws.extend(self.compare(&manifest.entries()?, &[])?);
        Ok(flaws.into_iter().map(Flaw::from).collect())
    }

    /// [Records](Archive::record) entries that their certificates are known to bear out, takes out
    /// the damaged copies of them, and says what was wrong with the manifest.
    ///
    /// Any other entry stays, as there is no telling which of its cells is the damaged one.
    pub fn mend(&self, sound: &[Entry]) -> Result<Vec<Flaw>, Error> {
        let before = self.manifest().map(|manifest| manifest.flaws());
        self.record(sound.iter().cloned())?;
        let sound = Vec::from_iter(sound.iter().map(Entry::as_written));
        let entries = self.entries()?;
        let originals = Originals::new(&sound);
        let mut found = self.compare(&entries, &sound)?;
        found.extend(entries.iter().filter_map(|entry| originals.damage(entry)));

        let (mut flaws, mut spoilt) = (Vec::new(), BTreeSet::new());
        for kind in found {
            let copy = kind
                .entry()
                .filter(|entry| originals.of(entry).next().is_some());
            let mended = copy.is_some();
            if copy.is_none_or(|entry| spoilt.insert(entry.to_line())) {
                flaws.push(Flaw { kind, mended });
            }
        }
        for kind in before.unwrap_or_default() {
            if let Some(entry) = kind
                .entry()
                .filter(|entry| !spoilt.contains(&entry.to_line()))
            {
                let mended = matches!(kind, FlawKind::Repeated(_)) || originals.includes(entry);
                flaws.push(Flaw { kind, mended });
            }
        }
        // An archive that is read-only keeps its flaws.
        if flaws.iter().any(|flaw| flaw.mended)
            && (self.rewrite(|lines| lines.retain(|line| !spoilt.contains(line)))).is_err()
        {
            flaws.iter_mut().for_each(|flaw| flaw.mended = false);
        }
        Ok(flaws)
    }

    /// Holds the entries to the files. Those of `sound` entries need not be read.
    fn compare(&self, entries: &[Entry], sound: &[Entry]) -> Result<Vec<FlawKind>, Error> {
        let known = |entry: &Entry| (entry.digest, Ok(Some((entry.k, entry.verdict))));
        let mut proofs = BTreeMap::from_iter(sound.iter().map(known));
        let proved = |digest| Ok::<_, Error>(self.get(digest)?.map(|it| (it.k(), it.verdict())));
        let mut unnamed = BTreeSet::<PathBuf>::from_iter(self.certificate_files()?);
        let mut flaws = Vec::new();
        for entry in entries {
            unnamed.remove(&self.path(entry.digest));
            match (proofs.entry(entry.digest)).or_insert_with(|| proved(entry.digest)) {
                Ok(Some(proved)) if *proved != (entry.k, entry.verdict) => {
                    flaws.push(FlawKind::Contradicted(entry.clone()));
                }
                Ok(None) => {
                    flaws.push(FlawKind::Missing(entry.clone()));
                }
                // A damaged certificate is no flaw of the manifest.
                _ => {}
            }
        }
        flaws.extend((!unnamed.is_empty()).then_some(FlawKind::Unnamed(unnamed.len())));
        Ok(flaws)
    }
}

/// Entries that are known to be right, by their names.
struct Originals<'a>(BTreeMap<&'a str, Vec<&'a Entry>>);

impl<'a> Originals<'a> {
    fn new(sound: &'a [Entry]) -> Originals<'a> {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for entry in sound {
            by_name.entry(&*entry.name).or_default().push(entry);
        }
        Originals(by_name)
    }

    fn named(&self, entry: &Entry) -> impl Iterator<Item = &'a Entry> + use<'a, '_> {
        self.0.get(&*entry.name).into_iter().flatten().copied()
    }

    fn includes(&self, entry: &Entry) -> bool {
        self.named(entry).any(|original| original == entry)
    }

    /// Those that `entry` is a copy of, if it is damaged: they have its name, and its digest or all
    /// else that says what was asked.
    fn of(&self, entry: &'a Entry) -> impl Iterator<Item = &'a Entry> {
        let asked = |entry: &'a Entry| (entry.k, &entry.source, &entry.sentence);
        self.named(entry).filter(move |original| {
            original.digest == entry.digest || asked(original) == asked(entry)
        })
    }

    /// The damage to the labels of an entry that shows beside its original.
    fn damage(&self, entry: &'a Entry) -> Option<FlawKind> {
        if self.includes(entry) {
            return None;
        }
        self.of(entry).find_map(|original| {
            if original.digest != entry.digest {
                // With other options, the same text may well be another statement.
                let is_other = statement_of(entry) == Reading::Of(original.digest);
                return is_other.then(|| FlawKind::OtherSentence(entry.clone()));
            }
            if entry.sentence.is_empty() {
                let is_start = original.to_line().starts_with(entry.to_line().trim_end());
                return is_start.then(|| FlawKind::CutShort(entry.clone()));
            }
            let is_same_row = original.source == entry.source;
            is_same_row.then(|| other_sentence(entry))?
        })
    }
}

#[derive(PartialEq)]
enum Reading {
    Of(Digest),
    Refused,
    /// The manifest does not have all of the text.
    Unknown,
}

fn statement_of(entry: &Entry) -> Reading {
    let text = &entry.sentence;
    if text.is_empty() || text.contains(char::REPLACEMENT_CHARACTER) || text.contains("include") {
        return Reading::Unknown;
    }
    let control = |c| match c {
        '\u{2400}'..'\u{2420}' => char::from(c as u8),
        _ => c,
    };
    let text = String::from_iter(text.chars().map(control));
    let problem = crate::read(text.as_bytes(), &ReadOptions::new());
    let statement = problem.and_then(|problem| problem.statement(entry.k));
    statement.map_or(Reading::Refused, |statement| {
        Reading::Of(statement.digest())
    })
}

/// Whether the entry has a sentence that reads as the statement of its digest.
pub(super) fn is_its_sentence(entry: &Entry) -> bool {
    statement_of(entry) == Reading::Of(entry.digest)
}

/// The flaw of an entry whose sentence is not that of its digest.
pub(super) fn other_sentence(entry: &Entry) -> Option<FlawKind> {
    let fits = [Reading::Unknown, Reading::Of(entry.digest)].contains(&statement_of(entry));
    (!fits).then(|| FlawKind::OtherSentence(entry.clone()))
}
