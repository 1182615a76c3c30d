//! Calls every C entry point with arguments that libFuzzer chooses, and checks what needs no reference value.
//! `make fuzz` runs it.
//!
//! libFuzzer's panic hook aborts before anything unwinds, so a panic that the C boundary would catch is a crash here.
#![no_main]

mod array;
mod buffer;
mod c;
mod input;
mod paper;
mod promises;
mod single;

use input::Input;

const CHECKS: [fn(&mut Input); 13] = [
    single::r,
    single::eta,
    single::qpoch,
    single::qpoch_n,
    single::r_exp,
    single::text,
    array::r,
    array::eta,
    paper::series,
    paper::enclosure,
    paper::bounds,
    paper::plan,
    paper::asymptotic,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    input.pick(CHECKS)(&mut input);
});
