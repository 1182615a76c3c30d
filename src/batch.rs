//! Array calls: blocks of fixed size, shared among threads that end with the call.

mod threads;

use crate::arith::lanes::WIDTH;
use crate::outcome::{Bounded, Status};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The most elements in a block, which sets the scratch on the stack. An index within a block fits a byte.
pub const BLOCK: usize = 128;

/// Blocks per thread, so that a thread with cheap elements can take over from one with dear ones.
const BLOCKS_PER_THREAD: usize = 4;

/// The eight indices from `start` on; past the end of `len` elements, the last one repeats.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lane_indices(start: usize, len: usize) -> [usize; WIDTH] {
    std::array::from_fn(|lane| (start + lane).min(len - 1))
}

/// Fills `out` without lanes, which gain nothing on the portable path.
pub fn one_by_one(out: &mut [Bounded], single: impl Fn(usize) -> Bounded) {
    out.iter_mut().enumerate().for_each(|(index, result)| *result = single(index));
}

/// The first status among `results` that is not OK, or OK.
pub fn first_failure(results: &[Bounded]) -> Status {
    results.iter().map(|result| result.status).find(|&status| status != Status::Ok).unwrap_or(Status::Ok)
}

/// How an array is cut up.
#[derive(Clone, Copy)]
pub struct Schedule {
    /// Elements per block.
    pub block: usize,
    threads: usize,
}

impl Schedule {
    /// For `len` elements and at most `threads` threads, the caller's included.
    pub fn new(len: usize, threads: usize) -> Schedule {
        match threads.min(len) {
            0 | 1 => Schedule { block: BLOCK, threads: 1 },
            wanted => {
                let threads = wanted.min(thread::available_parallelism().map_or(1, usize::from));
                Schedule { block: len.div_ceil(threads * BLOCKS_PER_THREAD).min(BLOCK), threads }
            }
        }
    }

    /// Gives each of `blocks` to `work`, with the index of its first element. Returns the first status, in the order
    /// of the blocks, that is not OK. A thread that cannot be started leaves its share to the others.
    pub fn run<B>(self, blocks: impl Iterator<Item = B> + Send, work: impl Fn(usize, B) -> Status + Sync) -> Status {
        let queue = Mutex::new((0..).step_by(self.block).zip(blocks));
        let drain = || {
            std::iter::from_fn(|| queue.lock().unwrap_or_else(PoisonError::into_inner).next())
                .map(|(start, block)| (start, work(start, block)))
                .filter(|&(_, status)| status != Status::Ok)
                .min_by_key(|&(start, _)| start)
        };
        let failure = if self.threads == 1 {
            drain()
        } else {
            let first = Mutex::new(None);
            let finished = threads::run(self.threads - 1, || {
                let own = drain();
                let mut first = first.lock().unwrap_or_else(PoisonError::into_inner);
                *first = first.iter().copied().chain(own).min_by_key(|&(start, _)| start);
            });
            if !finished {
                return Status::Limit;
            }
            first.into_inner().unwrap_or_else(PoisonError::into_inner)
        };
        failure.map_or(Status::Ok, |(_, status)| status)
    }
}
