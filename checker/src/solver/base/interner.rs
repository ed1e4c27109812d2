//! Numbers keys of the form "a head with a list", in order of arrival.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// Room for so many keys is a few small blocks, and saves growing three times.
const FIRST_KEYS: usize = 28;

/// A set of keys whose lists share one allocation.
pub struct Interner<Head, Item> {
    /// Each key's head, and where its list ends in `items`.
    keys: Vec<(Head, usize)>,
    items: Vec<Item>,
    index: HashTable<(u32, u32)>,
}

impl<Head, Item> Default for Interner<Head, Item> {
    fn default() -> Self {
        Interner {
            keys: Vec::with_capacity(FIRST_KEYS),
            items: Vec::with_capacity(4 * FIRST_KEYS),
            index: HashTable::with_capacity(FIRST_KEYS),
        }
    }
}

impl<Head: Copy + Eq + Hash, Item: Copy + Eq + Hash> Interner<Head, Item> {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn clear(&mut self) {
        self.keys.clear();
        self.items.clear();
        self.index.clear();
    }

    pub fn bytes(&self) -> usize {
        self.keys.len() * (size_of::<(Head, usize)>() + 16) + self.items.len() * size_of::<Item>()
    }

    pub fn get(&self, id: u32) -> (Head, &[Item]) {
        let start = id
            .checked_sub(1)
            .map_or(0, |before| self.keys[before as usize].1);
        let (head, end) = self.keys[id as usize];
        (head, &self.items[start..end])
    }

    pub fn find(&self, head: Head, list: &[Item]) -> Option<u32> {
        self.find_hashed(short_hash(head, list), head, list)
    }

    /// The key's number, which is the old `len` if the key is new.
    pub fn intern(&mut self, head: Head, list: &[Item]) -> u32 {
        let hash = short_hash(head, list);
        self.find_hashed(hash, head, list).unwrap_or_else(|| {
            let id = self.keys.len() as u32;
            self.items.extend_from_slice(list);
            self.keys.push((head, self.items.len()));
            self.index
                .insert_unique(widen(hash), (hash, id), |&(hash, _)| widen(hash));
            id
        })
    }

    fn find_hashed(&self, hash: u32, head: Head, list: &[Item]) -> Option<u32> {
        let is_key = |&(other, id): &(u32, u32)| other == hash && self.get(id) == (head, list);
        self.index.find(widen(hash), is_key).map(|&(_, id)| id)
    }
}

/// The index stores this hash, so that growing it never reads the keys again.
fn short_hash(head: impl Hash, list: &[impl Hash]) -> u32 {
    let hash = FxBuildHasher.hash_one((head, list));
    (hash ^ hash >> 32) as u32
}

fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
