//! Many short lists in one allocation: the rows of a sparse matrix, or the neighbours in a graph.

use std::ops::{Index, Range};

use crate::error::Result;
use crate::memory;

#[derive(Debug, PartialEq)]
pub(crate) struct Lists<T> {
    /// List `i` is `items[starts[i]..starts[i + 1]]`. Empty while there are no lists.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: Vec::new(), items: Vec::new() }
    }
}

impl<T: Copy + Default> Lists<T> {
    /// So many lists, from items that each name their list. Items keep their order.
    pub(crate) fn grouped(lists: usize, items: impl Iterator<Item = (u32, T)> + Clone) -> Result<Self> {
        let mut grouped = Self::default();
        grouped.regroup(lists, items)?;
        Ok(grouped)
    }

    /// `grouped`, in the room that these lists have.
    pub(crate) fn regroup(&mut self, lists: usize, items: impl Iterator<Item = (u32, T)> + Clone) -> Result<()> {
        // Each start is kept one place late, and moves up to the next list's start as its items arrive.
        memory::refill(&mut self.starts, 0, lists + 2)?;
        let starts = &mut self.starts[..];
        items.clone().for_each(|(list, _)| starts[list as usize + 2] += 1);
        (2..lists + 2).for_each(|list| starts[list] += starts[list - 1]);
        memory::refill(&mut self.items, T::default(), starts[lists + 1])?;
        let placed = &mut self.items[..];
        items.for_each(|(list, item)| {
            let place = &mut starts[list as usize + 1];
            placed[*place] = item;
            *place += 1;
        });
        self.starts.pop();
        Ok(())
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { starts: memory::copied(&self.starts)?, items: memory::copied(&self.items)? })
    }

    /// Adds an item to the list that the next `end_list` completes.
    #[inline]
    pub(crate) fn push_item(&mut self, item: T) -> Result<()> {
        memory::push(&mut self.items, item)
    }

    #[inline]
    pub(crate) fn end_list(&mut self) -> Result<()> {
        if self.starts.is_empty() {
            memory::push(&mut self.starts, 0)?;
        }
        memory::push(&mut self.starts, self.items.len())
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) -> Result<()> {
        memory::extend(&mut self.items, list)?;
        self.end_list()
    }

    pub(crate) fn truncate(&mut self, lists: usize) {
        self.starts.truncate(lists + 1);
        self.items.truncate(self.starts.last().copied().unwrap_or(0));
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    /// The items of some lists that follow one another.
    #[inline(always)]
    pub(crate) fn joined(&self, lists: Range<usize>) -> &[T] {
        &self.items[self.starts[lists.start]..self.starts[lists.end]]
    }

    /// The items of all lists.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    /// Every item, with the number of its list.
    pub(crate) fn numbered_items(&self) -> impl Iterator<Item = (u32, T)> + Clone {
        self.iter().enumerate().flat_map(|(list, items)| items.iter().map(move |&item| (list as u32, item)))
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}
