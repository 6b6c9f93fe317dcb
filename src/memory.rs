//! Allocation that fails with an error. A plain `Vec` would abort the host process instead.

use crate::error::Result;

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

pub(crate) fn copied<T: Clone>(source: &[T]) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

pub(crate) fn collected<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut source = source.into_iter();
    let mut items = with_capacity(source.size_hint().0)?;
    items.extend(source.by_ref().take(items.capacity()));
    for item in source {
        push(&mut items, item)?;
    }
    Ok(items)
}

pub(crate) fn try_collected<T>(source: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.size_hint().0)?;
    for item in source {
        push(&mut items, item?)?;
    }
    Ok(items)
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        items.try_reserve(1)?;
    }
    items.push(item);
    Ok(())
}

pub(crate) fn extend<T>(items: &mut Vec<T>, source: impl IntoIterator<Item = T>) -> Result<()> {
    source.into_iter().try_for_each(|item| push(items, item))
}

/// Makes `items` so many copies of `value`, in the room that it already has if that is enough.
pub(crate) fn refill<T: Clone>(items: &mut Vec<T>, value: T, len: usize) -> Result<()> {
    items.clear();
    items.try_reserve(len)?;
    items.resize(len, value);
    Ok(())
}

/// Makes `items` a copy of `source`, in the room that it already has if that is enough.
pub(crate) fn copy_into<T: Clone>(items: &mut Vec<T>, source: &[T]) -> Result<()> {
    items.clear();
    items.try_reserve(source.len())?;
    items.extend_from_slice(source);
    Ok(())
}

/// Keeps the items whose flag is true.
pub(crate) fn retain_where<'a, T>(items: &mut Vec<T>, flags: impl IntoIterator<Item = &'a bool>) {
    let mut flags = flags.into_iter();
    items.retain(|_| flags.next() == Some(&true));
}
