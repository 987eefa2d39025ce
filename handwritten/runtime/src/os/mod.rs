//! What the runtime needs of the system, beyond Rust's standard library. Only on Unix is it all there.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(unix, path = "unix.rs")]
mod system;

pub(crate) use system::*;

/// A descriptor, and whether one waits to write it or to read it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Interest {
    pub descriptor: i64,
    pub writes: bool,
}

/// A setting of a terminal.
#[derive(Clone, Copy)]
pub(crate) enum Setting {
    Echo,
    /// Input comes a line at a time, and can be edited until then.
    Lines,
}

/// As C's `strerror` has it.
pub(crate) fn description(error: &std::io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}
