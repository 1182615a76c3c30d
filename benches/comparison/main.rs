//! Section 4 of the paper, measured: terms, time and true error of each algorithm as |x| → 1.
//! The true values are Arb's, from `tests/data`.

#[path = "../../tests/common/mod.rs"]
mod common;
mod rivals;

use common::table::rows;
use common::{Precise, c};
use qprod::Complex64;
use rivals::RIVALS;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// The time of one call in nanoseconds: the best of nine batches of at least a millisecond.
fn nanoseconds(call: &dyn Fn() -> Complex64) -> f64 {
    let batch = |runs: u32| {
        let start = Instant::now();
        (0..runs).for_each(|_| _ = black_box(call()));
        start.elapsed()
    };
    let runs =
        (0..24).map(|doublings| 1 << doublings).find(|&runs| batch(runs) > Duration::from_millis(1)).unwrap_or(1);
    (0..9).map(|_| batch(runs).as_secs_f64() * 1e9 / f64::from(runs)).fold(f64::INFINITY, f64::min)
}

fn main() {
    println!("qprod on {}", qprod::simd());
    for (_, row) in rows("r.csv").into_iter().filter(|(family, _)| family == "comparison") {
        let (t, x) = (c(row[0], row[1]), c(row[2], row[3]));
        let truth = Precise::with_exponent(&row[4..]);
        println!("\nt = {t}, x = {:.4} exp({:.0}i)", x.norm(), x.arg());
        println!("  {:24}{:>8}{:>12}{:>16}{:>16}", "algorithm", "terms", "ns", "time / qprod_R", "relative error");

        let engine = || qprod::r(black_box(t), black_box(x));
        let unit = nanoseconds(&engine);
        let print = |name: &str, terms: &dyn ToString, time: f64, value: Complex64| {
            let error = truth.distance(value) / truth.high.norm();
            println!("  {name:24}{:>8}{time:12.0}{:16.1}{error:16.1e}", terms.to_string(), time / unit);
        };
        print("qprod_R", &"-", unit, engine());

        let series = || qprod::r_series(black_box(t), black_box(x), f64::EPSILON / 2.0);
        print("published series", &series().terms, nanoseconds(&|| series().value), series().value);
        for rival in RIVALS {
            let steps = rival.order.steps(t, x);
            let call = || (rival.run)(black_box(t), black_box(x), steps);
            print(rival.name, &steps, nanoseconds(&call), call());
        }
    }
}
