//! qprod beside the plain product loop, one criterion group for each kind of argument. `make bench` prints the ratios.

#[path = "../tests/common/mod.rs"]
mod common;

use common::{c, real, ring, spin, uniform};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fastrand::Rng;
use qprod::{Bounded, Complex64};
use std::f64::consts::{PI, TAU};
use std::hint::black_box;
use std::time::Duration;

/// The defining product in plain double, until a factor rounds to 1.
fn plain_loop(t: Complex64, x: Complex64) -> Complex64 {
    const U: f64 = f64::EPSILON / 2.0;
    if t.im == 0.0 && x.im == 0.0 {
        let powers = std::iter::successors(Some(t.re * x.re), |z| Some(z * x.re));
        return real(powers.take_while(|z| z.abs() > U).map(|z| 1.0 - z).product());
    }
    let powers = std::iter::successors(Some(t * x), |z| Some(z * x));
    powers.take_while(|z| z.norm_sqr() > U * U).map(|z| 1.0 - z).product()
}

/// Times the three ways of getting `count` values, after checking that they agree.
fn compare(
    criterion: &mut Criterion,
    name: &str,
    count: usize,
    peer: impl Fn(usize) -> Complex64,
    single: impl Fn(usize) -> Complex64,
    array: impl Fn(&mut [Bounded]),
) {
    let mut out = vec![Bounded::default(); count];
    array(&mut out);
    for (i, result) in out.iter().enumerate() {
        assert!(result.value == single(i) && (result.value - peer(i)).norm() <= 1e-8 * peer(i).norm() + 1e-280);
    }
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(count as u64));
    group.bench_function("loop", |b| b.iter(|| (0..count).for_each(|i| _ = black_box(peer(i)))));
    group.bench_function("single", |b| b.iter(|| (0..count).for_each(|i| _ = black_box(single(i)))));
    group.bench_function("array", |b| b.iter(|| array(black_box(&mut out))));
    group.finish();
}

fn compare_r(criterion: &mut Criterion, name: &str, count: usize, point: impl Fn(&mut Rng) -> (Complex64, Complex64)) {
    let rng = &mut Rng::with_seed(1);
    let (t, x): (Vec<_>, Vec<_>) = (0..count).map(|_| point(rng)).unzip();
    let array = |out: &mut [Bounded]| _ = qprod::r_array(&t, &x, out, 1);
    compare(criterion, name, count, |i| plain_loop(t[i], x[i]), |i| qprod::r(t[i], x[i]), array);
}

fn product(criterion: &mut Criterion) {
    for (size, count) in [(0.1, 2048), (0.5, 2048), (0.9, 2048), (0.99, 256), (0.999, 64), (0.9999, 8)] {
        compare_r(criterion, &format!("R, modulus {size}"), count, |rng| (spin(rng, 1.0), spin(rng, size)));
    }
    compare_r(criterion, "R, whole disc to 0.99", 2048, |rng| {
        let size = 0.99 * rng.f64().sqrt();
        (ring(rng, 0.0, 2.0), spin(rng, size))
    });
    compare_r(criterion, "R, real x to 0.99", 2048, |rng| (real(uniform(rng, -1.0, 1.0)), real(0.99 * rng.f64())));
}

fn eta(criterion: &mut Criterion) {
    let rng = &mut Rng::with_seed(2);
    for (height, count) in [(1.0, 2048), (0.01, 2048), (0.001, 256)] {
        let tau: Vec<_> = (0..count).map(|_| c(uniform(rng, -0.5, 0.5), height)).collect();
        let peer = |i: usize| (c(0.0, PI / 12.0) * tau[i]).exp() * plain_loop(real(1.0), (c(0.0, TAU) * tau[i]).exp());
        let array = |out: &mut [Bounded]| _ = qprod::eta_array(&tau, out, 1);
        compare(criterion, &format!("eta, height {height}"), count, peer, |i| qprod::eta(tau[i]), array);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2));
    targets = product, eta
}
criterion_main!(benches);
