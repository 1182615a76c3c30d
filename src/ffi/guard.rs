//! Runs a call in the default floating-point state, and keeps panics from reaching the host.
//!
//! A host may have turned on traps, flush-to-zero or directed rounding, any of which would break the error terms. On
//! x86-64 and AArch64 one assembly block saves that state, calls the body under the default one, and restores it with
//! the host's exception flags. No Rust arithmetic runs outside the block, where the compiler could not be kept from
//! moving it. Threads that the body starts inherit the default state.

use std::panic::{AssertUnwindSafe, catch_unwind};

struct Call<F, R> {
    body: Option<F>,
    result: R,
}

/// Runs `body`. If it panicked, which would be a bug, the result is `fallback`.
#[inline(always)]
pub fn guarded<F: FnOnce() -> R, R>(fallback: R, body: F) -> R {
    let mut call = Call { body: Some(body), result: fallback };
    in_default_state(enter::<F, R>, &mut call);
    call.result
}

extern "C" fn enter<F: FnOnce() -> R, R>(call: &mut Call<F, R>) {
    let _ = catch_unwind(AssertUnwindSafe(|| {
        if let Some(body) = call.body.take() {
            call.result = body();
        }
    }));
}

#[cfg(all(target_arch = "x86_64", not(windows)))]
#[inline(always)]
fn in_default_state<T>(function: extern "C" fn(&mut T), argument: &mut T) {
    // SAFETY: this calls `function`, which does not unwind, by the C convention, and restores the stack and MXCSR.
    unsafe {
        std::arch::asm!(
            "sub rsp, 16",
            "stmxcsr [rsp]",
            "mov ecx, [rsp]",
            "and ecx, 0xffc0", // the control bits, without the flags
            "cmp ecx, 0x1f80",
            "je 2f",
            "mov dword ptr [rsp + 4], 0x1f80",
            "ldmxcsr [rsp + 4]",
            "2:",
            "call rax",
            "ldmxcsr [rsp]",
            "add rsp, 16",
            in("rax") function,
            in("rdi") argument,
            clobber_abi("C"),
        );
    }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
fn in_default_state<T>(function: extern "C" fn(&mut T), argument: &mut T) {
    // SAFETY: this calls `function`, which does not unwind, by the C convention, and restores FPCR and FPSR from
    // registers that the callee preserves.
    unsafe {
        std::arch::asm!(
            "mrs x20, fpcr",
            "mrs x21, fpsr",
            "cbz x20, 2f",
            "msr fpcr, xzr",
            "2:",
            "blr x1",
            "cbz x20, 3f",
            "msr fpcr, x20",
            "3:",
            "msr fpsr, x21",
            in("x0") argument,
            in("x1") function,
            out("x20") _,
            out("x21") _,
            clobber_abi("C"),
        );
    }
}

/// Elsewhere the host must call in the default state.
#[cfg(not(any(all(target_arch = "x86_64", not(windows)), target_arch = "aarch64")))]
fn in_default_state<T>(function: extern "C" fn(&mut T), argument: &mut T) {
    function(argument);
}
