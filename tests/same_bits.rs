//! One answer from single and array calls, at any position, with any thread count, on every instruction set.

mod common;

use common::{bits, family, mixed_eta_arguments, mixed_r_arguments, some_length};
use qprod::{Bounded, Status};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;

fn assert_same(array: &[Bounded], returned: Status, singles: &[Bounded]) {
    for (index, (&a, &b)) in array.iter().zip(singles).enumerate() {
        assert_eq!(bits(a), bits(b), "element {index}: {a:?} and {b:?}");
    }
    assert_eq!(returned, singles.iter().map(|single| single.status).find(|&s| s != Status::Ok).unwrap_or(Status::Ok));
}

#[test]
fn arrays_match_single_calls() {
    let ((t, x), tau) = (mixed_r_arguments(1, 5000), mixed_eta_arguments(2, 5000));
    let r: Vec<_> = t.iter().zip(&x).map(|(&t, &x)| qprod::r_bound(t, x)).collect();
    let eta: Vec<_> = tau.iter().map(|&tau| qprod::eta_bound(tau)).collect();
    let short = (0..20).map(|len| (3 * len..4 * len, len % 3));
    for (range, threads) in short.chain([(0..5000, 1), (1..130, 0), (5..5000, 2), (7..700, usize::MAX)]) {
        let mut out = vec![Bounded::default(); range.len()];
        let status = qprod::r_array(&t[range.clone()], &x[range.clone()], &mut out, threads);
        assert_same(&out, status, &r[range.clone()]);
        let status = qprod::eta_array(&tau[range.clone()], &mut out, threads);
        assert_same(&out, status, &eta[range]);
    }
}

#[test]
fn one_value_is_repeated() {
    let (t, x) = mixed_r_arguments(3, 300);
    let mut out = [Bounded::default(); 300];
    let (one_t, one_x) = (common::c(0.3, 0.8), common::real(0.6));
    let status = qprod::r_array(&[one_t], &x, &mut out, 2);
    assert_same(&out, status, &x.iter().map(|&x| qprod::r_bound(one_t, x)).collect::<Vec<_>>());
    let status = qprod::r_array(&t, &[one_x], &mut out, 1);
    assert_same(&out, status, &t.iter().map(|&t| qprod::r_bound(t, one_x)).collect::<Vec<_>>());
}

/// A hash of every kind of result.
fn digest() -> u64 {
    let ((t, x), tau) = (mixed_r_arguments(4, 2000), mixed_eta_arguments(5, 2000));
    let (mut hasher, mut out) = (DefaultHasher::new(), vec![Bounded::default(); 4000]);
    qprod::r_array(&t, &x, &mut out[..2000], 1);
    qprod::eta_array(&tau, &mut out[2000..], 1);
    out.into_iter().for_each(|result| bits(result).hash(&mut hasher));
    for (index, (&t, &x)) in t.iter().zip(&x).enumerate().take(400) {
        format!("{:?}", family(t, x, some_length(index))).hash(&mut hasher);
    }
    for ((t, x), tau) in t.into_iter().zip(x).zip(tau) {
        let results = (qprod::r_bound(t, x), qprod::r_scaled(t, x), qprod::log_r(t, x));
        format!("{results:?} {:?} {:?}", qprod::eta_bound(tau), qprod::log_eta(tau)).hash(&mut hasher);
    }
    hasher.finish()
}

/// `QPROD_SIMD` is read once, so this test runs itself again in a new process for each setting.
#[test]
fn instruction_sets_agree() {
    let own = digest();
    println!("\nresult {} {own}", qprod::simd());
    if let Ok(expected) = std::env::var("QPROD_TEST_DIGEST") {
        return assert_eq!(own.to_string(), expected, "on {}", qprod::simd());
    }
    let used_under = |cap: &str| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", "instruction_sets_agree", "--nocapture"]);
        let output = command.env("QPROD_SIMD", cap).env("QPROD_TEST_DIGEST", own.to_string()).output().unwrap();
        assert!(output.status.success(), "QPROD_SIMD={cap}: {}", String::from_utf8_lossy(&output.stderr));
        let text = String::from_utf8(output.stdout).unwrap();
        text.lines().find_map(|line| line.strip_prefix("result ")?.split(' ').next()).unwrap().to_owned()
    };
    let names = ["scalar", "neon", "avx2", "avx512"];
    let used = names.map(used_under);
    for (rank, name) in used.iter().enumerate() {
        assert!(names[..=rank].contains(&name.as_str()), "{name} is above the cap {}", names[rank]);
    }
    assert_eq!(used_under("no such set"), used[3]);
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_x86_feature_detected!("bmi2") {
        assert_eq!(used[2], "avx2");
    }
}
