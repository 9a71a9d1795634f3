//! A table in which each value is kept once, for as long as the process lives.

use hashbrown::HashTable;
use parking_lot::Mutex;

/// Threads seldom meet at one of so many locks.
const SHARDS: usize = 16;
/// Even a short run fills a shard this far, and growing to it would rehash every value twice.
const LEAST_ROOM: usize = 400;

pub struct Table<T: 'static>([Mutex<HashTable<(u64, &'static T)>>; SHARDS]);

impl<T> Table<T> {
    pub const fn new() -> Self {
        Self([const { Mutex::new(HashTable::new()) }; SHARDS])
    }

    /// The value with this hash that `is_it`, made only if there is none yet.
    pub fn intern(&self, hash: u64, is_it: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> &'static T {
        // A shard goes by the lowest bits of a hash and the highest, so those in between choose it.
        let mut shard = self.0[(hash >> 40) as usize % SHARDS].lock();
        if shard.is_empty() {
            *shard = HashTable::with_capacity(LEAST_ROOM);
        }
        let entry = shard.entry(hash, |&(own, value)| own == hash && is_it(value), |&(own, _)| own);
        entry.or_insert_with(|| (hash, Box::leak(Box::new(make())))).get().1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|shard| shard.lock().len()).sum()
    }
}
