//! Stopping HiGHS from outside. The `highs` crate has no callbacks, so this uses the C interface.
#![allow(unsafe_code)]

use crate::run::Run;
use highs::{HighsStatus, Model, SolvedModel};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};
use std::ffi::{c_char, c_int, c_void};

/// Solves `model`, unless the run is cancelled or its time passes. HiGHS looks at its clock in
/// every phase, but asks about cancellation only once its presolve is done.
pub(super) fn solve_until_interrupted(
    mut model: Model,
    run: &Run,
) -> Result<SolvedModel, HighsStatus> {
    if let Some(left) = run.time_left() {
        model.set_option("time_limit", left.as_secs_f64());
    }
    let data = std::ptr::from_ref(run).cast_mut().cast();
    // SAFETY: the pointer is that of a live model. HiGHS calls back only while it solves, which
    // ends in this function, so `run` outlives every call. `Run` is `Sync`, and is only read.
    unsafe {
        highs_sys::Highs_setCallback(model.as_mut_ptr(), Some(poll), data);
        highs_sys::Highs_startCallback(
            model.as_mut_ptr(),
            highs_sys::kHighsCallbackSimplexInterrupt,
        );
    }
    model.try_solve()
}

unsafe extern "C" fn poll(
    _kind: c_int,
    _message: *const c_char,
    _state: *const HighsCallbackDataOut,
    answer: *mut HighsCallbackDataIn,
    run: *mut c_void,
) {
    // SAFETY: `run` is the pointer given above, and `answer` is null or ours for this call.
    let (run, answer) = unsafe { (&*run.cast::<Run>(), answer.as_mut()) };
    if let Some(answer) = answer {
        answer.user_interrupt = run.options.control.is_cancelled().into();
    }
}
