//! Vectors that only their own kind of index can index.

use hered_certs::{AtomId, Fact, FormulaId, Node, StepId};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A number that names an entry of one kind of table.
pub trait Idx: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Makes wrappers of a `u32` into indices.
macro_rules! index_types {
    ($($name:ident),*) => {$(
        impl $crate::solver::base::Idx for $name {
            fn from_index(index: usize) -> Self {
                $name(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(in crate::solver) use index_types;

index_types!(AtomId, Fact, FormulaId, Node, StepId);

#[derive(Clone, Debug)]
pub struct IndexVec<I, T> {
    items: Vec<T>,
    index: PhantomData<I>,
}

impl<I: Idx, T> IndexVec<I, T> {
    /// A default entry for each of `len` indices.
    pub fn with_len(len: usize) -> Self
    where
        T: Default,
    {
        (0..len).map(|_| T::default()).collect()
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn push(&mut self, item: T) -> I {
        self.items.push(item);
        I::from_index(self.items.len() - 1)
    }

    /// Adds default entries until there are at least `len`.
    pub fn grow_to(&mut self, len: usize)
    where
        T: Default,
    {
        if len > self.items.len() {
            self.items.resize_with(len, T::default);
        }
    }

    pub fn get(&self, index: I) -> Option<&T> {
        self.items.get(index.index())
    }

    /// The entry at an index, with default entries added up to it.
    pub fn entry(&mut self, index: I) -> &mut T
    where
        T: Default,
    {
        self.grow_to(index.index() + 1);
        &mut self[index]
    }

    /// The indices that there are now.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.items.len()).map(I::from_index)
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

impl<I, T> Default for IndexVec<I, T> {
    fn default() -> Self {
        IndexVec::from_iter([])
    }
}

impl<I, T> FromIterator<T> for IndexVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        IndexVec {
            items: Vec::from_iter(items),
            index: PhantomData,
        }
    }
}

impl<I: Idx, T> Index<I> for IndexVec<I, T> {
    type Output = T;

    fn index(&self, index: I) -> &T {
        &self.items[index.index()]
    }
}

impl<I: Idx, T> IndexMut<I> for IndexVec<I, T> {
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.items[index.index()]
    }
}
