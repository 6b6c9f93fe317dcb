//! Keeps panics from crossing the ABI, and their text off the host's standard error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

use crate::nag::{Failure, Outcome};

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `body`, and turns a panic into an internal error that carries its text.
pub(super) fn guard<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch(body, |text| Err(Failure::internal(text)))
}

/// Runs `body`, or after a panic `recover` with its text.
pub fn catch<T>(body: impl FnOnce() -> T, recover: impl FnOnce(&str) -> T) -> T {
    silence_guarded_panics();
    let outer = GUARDED.replace(true);
    let caught = panic::catch_unwind(AssertUnwindSafe(body));
    GUARDED.set(outer);
    caught.unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        recover(text.unwrap_or("a panic"))
    })
}

/// A run's own threads hand their panics on to the thread that called it.
fn is_worker() -> bool {
    std::thread::current().name() == Some("tourkit")
}

/// Puts a filter in front of the panic hook. A Rust host shares that hook, and still gets every panic of its own.
fn silence_guarded_panics() {
    static INSTALL: Once = Once::new();
    // Kept here, not in the closure, so that the filter allocates nothing that a leak checker would report.
    static HOST_HOOK: OnceLock<Hook> = OnceLock::new();
    // Changing the hook while unwinding would itself panic.
    if std::thread::panicking() {
        return;
    }
    INSTALL.call_once(|| {
        HOST_HOOK.get_or_init(panic::take_hook);
        panic::set_hook(Box::new(|info| {
            if let Some(hook) = HOST_HOOK.get().filter(|_| !GUARDED.get() && !is_worker()) {
                hook(info);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "run in a process of its own by the test below"]
    fn panic_inside_and_outside_the_guard() {
        panic::set_hook(Box::new(|info| eprintln!("host hook: {info}")));
        let failure = guard::<()>(|| panic!("inside {}", 1)).unwrap_err();
        assert_eq!((failure.ifail, &*failure.message), (-99, "Internal error in tourkit: inside 1."));
        panic::catch_unwind(|| panic!("outside")).unwrap_err();
    }

    #[test]
    fn a_guarded_panic_is_a_silent_error_and_the_host_keeps_its_hook() {
        let arguments = ["--ignored", "--nocapture", "panic_inside_and_outside_the_guard"];
        let output = std::process::Command::new(std::env::current_exe().unwrap()).args(arguments).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{stderr}");
        assert!(stderr.contains("host hook") && stderr.contains("outside") && !stderr.contains("inside"), "{stderr}");
    }
}
