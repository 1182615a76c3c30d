//! Subroutines for FORTRAN 77, which passes everything by reference. They are not in the C header.
//!
//! Under `-ff2c` a name with an underscore inside gets a second one at its end, and a complex function returns its
//! value in another way. These names have none inside, and none is a function, so both conventions link and work.

use super::guard::guarded;
use super::single::{qprod_R_bound, qprod_eta_bound};
use super::{QPROD_EINVAL, qprod_complex};
use crate::outcome::{NAN, Status};
use crate::{eta, product};
use libc::c_int;
use num_complex::Complex64;

/// Reads the arguments, which a COMMON block may leave unaligned, and stores the status that `body` gives for them.
/// Each pointer is NULL or valid.
unsafe fn subroutine<const N: usize>(
    arguments: [*const qprod_complex; N],
    status: *mut c_int,
    body: impl FnOnce([qprod_complex; N]) -> c_int,
) {
    if status.is_null() {
        return;
    }
    let missing = arguments.iter().any(|argument| argument.is_null());
    // SAFETY: only pointers that are not NULL are used.
    unsafe { status.write_unaligned(if missing { QPROD_EINVAL } else { body(arguments.map(|z| z.read_unaligned())) }) }
}

/// Stores the value that `body` gives, and returns its status. `value` is NULL or writable.
unsafe fn store(value: *mut qprod_complex, body: impl Fn() -> (Complex64, Status)) -> c_int {
    if value.is_null() {
        return QPROD_EINVAL;
    }
    let (result, status) = guarded((NAN, Status::Limit), body);
    // SAFETY: the pointer is not NULL, so it is writable.
    unsafe { value.write_unaligned(result.into()) };
    status as c_int
}

/// CALL QPRODR(T, X, VALUE, BOUND, STATUS)
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprodr_(
    t: *const qprod_complex,
    x: *const qprod_complex,
    value: *mut qprod_complex,
    bound: *mut f64,
    status: *mut c_int,
) {
    // SAFETY: the caller passes NULL or valid pointers.
    unsafe { subroutine([t, x], status, |[t, x]| qprod_R_bound(t, x, value, bound)) }
}

/// CALL QPRODLOGR(T, X, VALUE, STATUS)
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprodlogr_(
    t: *const qprod_complex,
    x: *const qprod_complex,
    value: *mut qprod_complex,
    status: *mut c_int,
) {
    // SAFETY: the caller passes NULL or valid pointers.
    unsafe { subroutine([t, x], status, |[t, x]| store(value, || product::log_r(t.into(), x.into()))) }
}

/// CALL QPRODETA(TAU, VALUE, BOUND, STATUS)
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprodeta_(
    tau: *const qprod_complex,
    value: *mut qprod_complex,
    bound: *mut f64,
    status: *mut c_int,
) {
    // SAFETY: the caller passes NULL or valid pointers.
    unsafe { subroutine([tau], status, |[tau]| qprod_eta_bound(tau, value, bound)) }
}

/// CALL QPRODLOGETA(TAU, VALUE, STATUS)
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprodlogeta_(tau: *const qprod_complex, value: *mut qprod_complex, status: *mut c_int) {
    // SAFETY: the caller passes NULL or valid pointers.
    unsafe { subroutine([tau], status, |[tau]| store(value, || eta::log(tau.into()))) }
}
