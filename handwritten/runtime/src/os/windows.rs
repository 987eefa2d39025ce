//! Files are not locked, terminals keep their settings, and Ctrl-C ends the process.

use std::ffi::OsString;
use std::fs::{File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::os::windows::io::{AsRawHandle, FromRawHandle};
use std::sync::OnceLock;
use std::time::Duration;

use super::{Interest, Setting};

pub fn standard_file(index: u8) -> &'static File {
    static FILES: OnceLock<[File; 3]> = OnceLock::new();
    let handles =
        || [io::stdin().as_raw_handle(), io::stdout().as_raw_handle(), io::stderr().as_raw_handle()];
    // SAFETY: Rust keeps these three open, and a static is never dropped.
    &FILES.get_or_init(|| handles().map(|handle| unsafe { File::from_raw_handle(handle) }))
        [usize::from(index)]
}

pub fn disconnect_standard_file(_: u8) {}

pub fn descriptor(_: &File) -> i64 {
    -1
}

pub unsafe fn adopt(_: i64) -> io::Result<File> {
    Err(ErrorKind::Unsupported.into())
}

pub fn redirect(_: &File, _: u8) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

pub fn path_from_bytes(bytes: Vec<u8>) -> OsString {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

pub fn identity(_: &Metadata) -> Option<(u64, u64)> {
    None
}

pub fn is_seekable(metadata: &Metadata) -> bool {
    metadata.is_file()
}

pub fn keep_private(_: &mut OpenOptions) {}

pub fn is_out_of_descriptors(_: &io::Error) -> bool {
    false
}

pub fn error_type(error: &io::Error) -> &'static str {
    match error.kind() {
        ErrorKind::NotFound => "does not exist",
        ErrorKind::AlreadyExists => "already exists",
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "permission denied",
        ErrorKind::IsADirectory | ErrorKind::NotADirectory => "inappropriate type",
        ErrorKind::InvalidInput | ErrorKind::InvalidFilename => "invalid argument",
        ErrorKind::StorageFull => "resource exhausted",
        ErrorKind::BrokenPipe => "resource vanished",
        ErrorKind::Unsupported => "unsupported operation",
        _ => "failed",
    }
}

/// Without a limit, the read itself does the waiting.
pub fn await_input(_: &File, limit: Option<Duration>) -> io::Result<bool> {
    if limit.is_none() { Ok(true) } else { Err(ErrorKind::Unsupported.into()) }
}

pub fn await_room(_: &File) -> io::Result<bool> {
    Ok(true)
}

pub fn interest(_: &File, writes: bool) -> Interest {
    Interest { descriptor: -1, writes }
}

/// The read or the write itself does the waiting.
pub fn await_any(interests: &[Interest], _: Option<Duration>) -> Vec<Interest> {
    interests.to_vec()
}

pub fn is_open(_: i64) -> bool {
    true
}

pub fn error_number() -> i32 {
    0
}

pub fn set_error_number(_: i32) {}

pub fn without_signals<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn sleep(time: Duration) {
    std::thread::sleep(time);
}

pub fn has_setting(_: &File, _: Setting) -> io::Result<bool> {
    Ok(true)
}

pub fn change_setting(_: &File, setting: Setting, is_on: bool) -> io::Result<()> {
    if matches!(setting, Setting::Echo) && !is_on { Err(ErrorKind::Unsupported.into()) } else { Ok(()) }
}

pub fn restore_terminals() {}

pub fn handle_interrupt() {}

pub fn forwarding_handler(_: i32) -> usize {
    0
}

pub fn end_by_signal(_: i32) -> ! {
    std::process::exit(255)
}

pub fn address_space() -> usize {
    usize::MAX
}

pub fn is_main_thread() -> bool {
    false
}
