//! Ctrl-C, a hang-up and `kill`. One that is ignored when we start, as under `nohup`, stays so.

/// Before any thread starts, since each inherits what is blocked. The handler takes all three signals or none, so an
/// ignored one is blocked, and never reaches it.
pub(super) fn keep_ignored() {
    #[cfg(target_os = "linux")]
    if let Some(ignored) = ignored() {
        let _ = ignored.thread_block();
    }
}

/// Where the ignored signals are not known, there is no handler if any is ignored.
pub(super) fn handle(handler: fn()) {
    #[cfg(target_os = "linux")]
    if ignored().is_some() {
        let _ = ctrlc::set_handler(handler);
        return;
    }
    let _ = ctrlc::try_set_handler(handler);
}

/// From the kernel's own account, since asking by `sigaction` is unsafe code.
#[cfg(target_os = "linux")]
fn ignored() -> Option<nix::sys::signal::SigSet> {
    use nix::sys::signal::Signal::{SIGHUP, SIGINT, SIGTERM};

    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let bits = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let bits = u128::from_str_radix(bits.trim(), 16).ok()?;
    Some([SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| bits & (1 << (signal as u32 - 1)) != 0).collect())
}
