//! Single calls use no heap, arrays use none that grows with their length, and all calls fit a small stack.

mod common;

use common::{c, family, mixed_eta_arguments, mixed_r_arguments, some_length};
use qprod::Bounded;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local!(static BYTES: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The bytes that `work` allocates, on a thread with a small stack. An unoptimised build has larger frames.
fn allocated(work: impl FnOnce() + Send) -> usize {
    let count = || {
        let before = BYTES.get();
        work();
        BYTES.get() - before
    };
    let small_stack = std::thread::Builder::new().stack_size(if cfg!(debug_assertions) { 512 << 10 } else { 48 << 10 });
    std::thread::scope(|scope| small_stack.spawn_scoped(scope, count).unwrap().join().unwrap())
}

/// One test, so that the library's first call is among those counted.
#[test]
fn heap_and_stack() {
    let ((t, x), tau) = (mixed_r_arguments(1, 20_000), mixed_eta_arguments(2, 20_000));
    let mut out = vec![Bounded::default(); 20_000];
    let singles = || {
        for i in 0..1000 {
            black_box((qprod::r_bound(t[i], x[i]), qprod::r_scaled(t[i], x[i]), qprod::log_r(t[i], x[i])));
            black_box((qprod::eta_bound(tau[i]), qprod::log_eta(tau[i]), qprod::simd()));
            black_box(family(t[i], x[i], some_length(i)));
        }
        // This one needs the longest numbers.
        black_box(qprod::r_exp(c(2.0, 1.0), c(1e-100, 1.0)));
    };
    assert_eq!(allocated(singles), 0);

    let mut arrays = |len: usize, threads: usize| {
        allocated(|| {
            qprod::r_array(&t[..len], &x[..len], &mut out[..len], threads);
            qprod::eta_array(&tau[..len], &mut out[..len], threads);
        })
    };
    assert_eq!(arrays(20_000, 1), 0);
    let short = arrays(4000, 2);
    assert!(arrays(20_000, 2) <= short);
}
