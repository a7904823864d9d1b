//! A pool of scratch slots that hands out the best-fitting free stretch.

use alloc::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Default)]
pub(super) struct Pool {
    /// The number of slots ever handed out. New ones come in increasing order, as a tape requires.
    pub size: u32,
    /// The length of each free stretch by its start. Neighbours are always joined.
    by_start: BTreeMap<u32, u32>,
    by_length: BTreeSet<(u32, u32)>,
}

impl Pool {
    /// The first of `count` consecutive slots.
    pub fn take(&mut self, count: u32) -> u32 {
        let best_fit =
            self.by_length.range((count, 0)..).next().map(|&(length, start)| (start, length));
        let last = self.by_start.last_key_value().map(|(&start, &length)| (start, length));
        let at_end = last.filter(|(start, length)| start + length == self.size);
        let (start, length) = best_fit.or(at_end).unwrap_or((self.size, 0));
        self.remove(start);
        if length > count {
            self.insert(start + count, length - count);
        }
        self.size = self.size.max(start + count);
        start
    }

    pub fn release(&mut self, slot: u32) {
        let before = self
            .by_start
            .range(..slot)
            .next_back()
            .filter(|&(start, length)| start + length == slot);
        let start = before.map_or(slot, |(&start, _)| start);
        let length = self.remove(start) + 1 + self.remove(slot + 1);
        self.insert(start, length);
    }

    fn insert(&mut self, start: u32, length: u32) {
        self.by_start.insert(start, length);
        self.by_length.insert((length, start));
    }

    /// Takes out the stretch that starts here and returns its length, or 0 if there is none.
    fn remove(&mut self, start: u32) -> u32 {
        let length = self.by_start.remove(&start).unwrap_or(0);
        self.by_length.remove(&(length, start));
        length
    }
}
