use std::ffi::{OsString, c_int};
use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use super::{Interest, Setting};
use crate::interrupt;

/// The settings that the terminals of the standard streams had before the program changed them.
static ORIGINAL_SETTINGS: [OnceLock<libc::termios>; 3] = [const { OnceLock::new() }; 3];

fn checked(status: c_int) -> io::Result<c_int> {
    if status < 0 { Err(io::Error::last_os_error()) } else { Ok(status) }
}

/// Standard input, output or error. It is never closed, since Rust code may use it too.
pub fn standard_file(index: u8) -> &'static File {
    static FILES: OnceLock<[File; 3]> = OnceLock::new();
    // SAFETY: Rust keeps these three open, and a static is never dropped.
    &FILES.get_or_init(|| [0, 1, 2].map(|number| unsafe { File::from_raw_fd(number) }))[usize::from(index)]
}

/// The other end sees it closed, and its number stays taken.
pub fn disconnect_standard_file(index: u8) {
    if let Ok(nothing) = OpenOptions::new().read(true).write(true).open("/dev/null") {
        let _ = redirect(&nothing, index);
    }
}

pub fn descriptor(file: &File) -> i64 {
    file.as_raw_fd().into()
}

/// # Safety
/// Nothing else closes the descriptor.
pub unsafe fn adopt(descriptor: i64) -> io::Result<File> {
    let descriptor = c_int::try_from(descriptor).unwrap_or(-1);
    // SAFETY: the call tells that it is open.
    unsafe { checked(libc::fcntl(descriptor, libc::F_GETFL)).map(|_| File::from_raw_fd(descriptor)) }
}

/// Makes a standard file another descriptor for the file.
pub fn redirect(file: &File, index: u8) -> io::Result<()> {
    // SAFETY: both descriptors are open, and stay so.
    checked(unsafe { libc::dup2(file.as_raw_fd(), index.into()) }).map(drop)
}

pub fn path_from_bytes(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

/// What two names of one file have in common.
pub fn identity(metadata: &Metadata) -> Option<(u64, u64)> {
    Some((metadata.dev(), metadata.ino()))
}

pub fn is_seekable(metadata: &Metadata) -> bool {
    metadata.is_file() || metadata.file_type().is_block_device()
}

pub fn keep_private(options: &mut OpenOptions) {
    options.mode(0o600);
}

pub fn is_out_of_descriptors(error: &io::Error) -> bool {
    matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE))
}

/// The text of the `IOErrorType` that GHC gives an error.
pub fn error_type(error: &io::Error) -> &'static str {
    use libc::*;
    match error.raw_os_error().unwrap_or(EINVAL) {
        EEXIST | EALREADY | EINPROGRESS | EISCONN => "already exists",
        ENOENT | ENXIO | ESRCH | ECHILD | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ENETUNREACH => {
            "does not exist"
        }
        EBUSY | ETXTBSY | EDEADLK | EADDRINUSE => "resource busy",
        ENOSPC | EMFILE | ENFILE | ENOMEM | EAGAIN | E2BIG | EMLINK | EMSGSIZE | ENOBUFS | ENOLCK => {
            "resource exhausted"
        }
        ENOTTY | ESHUTDOWN => "illegal operation",
        EACCES | EPERM | EROFS | EDQUOT | EFBIG => "permission denied",
        ENOTEMPTY => "unsatisfied constraints",
        EPROTO | EPROTONOSUPPORT | EPROTOTYPE => "protocol error",
        EINVAL | EBADF | EDOM | EILSEQ | ELOOP | ENAMETOOLONG | ENOEXEC | ENOTCONN | ENOTSOCK => {
            "invalid argument"
        }
        EISDIR | ENOTDIR | EBADMSG => "inappropriate type",
        EIO => "hardware fault",
        ENODEV | ENOSYS | EOPNOTSUPP | ERANGE | ESPIPE | EXDEV => "unsupported operation",
        ETIMEDOUT => "timeout",
        EPIPE | ECONNRESET | ENETDOWN | ENETRESET | ESTALE => "resource vanished",
        EINTR => "interrupted",
        _ => "failed",
    }
}

/// Whether a read would return at once, now or within the time given. A signal ends the wait with an error.
pub fn await_input(file: &File, limit: Option<Duration>) -> io::Result<bool> {
    await_event(file, libc::POLLIN, limit)
}

pub fn await_room(file: &File) -> io::Result<bool> {
    await_event(file, libc::POLLOUT, None)
}

fn await_event(file: &File, events: i16, limit: Option<Duration>) -> io::Result<bool> {
    let milliseconds = limit.map_or(-1, |limit| c_int::try_from(limit.as_millis()).unwrap_or(c_int::MAX));
    let mut request = libc::pollfd { fd: file.as_raw_fd(), events, revents: 0 };
    // SAFETY: it is given one request.
    checked(unsafe { libc::poll(&mut request, 1, milliseconds) }).map(|ready| ready > 0)
}

pub fn interest(file: &File, writes: bool) -> Interest {
    Interest { descriptor: file.as_raw_fd().into(), writes }
}

/// Those that are ready, or faulty, in the order given. A signal may end the wait early.
pub fn await_any(interests: &[Interest], limit: Option<Duration>) -> Vec<Interest> {
    let rounded_up =
        |limit: Duration| c_int::try_from(limit.as_micros().div_ceil(1000)).unwrap_or(c_int::MAX);
    let mut requests = Vec::from_iter(interests.iter().map(|interest| libc::pollfd {
        fd: c_int::try_from(interest.descriptor).ok().filter(|&number| number >= 0).unwrap_or(c_int::MAX),
        events: if interest.writes { libc::POLLOUT } else { libc::POLLIN },
        revents: 0,
    }));
    // SAFETY: it is given so many requests.
    unsafe { libc::poll(requests.as_mut_ptr(), requests.len() as _, limit.map_or(-1, rounded_up)) };
    interests
        .iter()
        .zip(requests)
        .filter(|(_, request)| request.revents != 0)
        .map(|(ready, _)| *ready)
        .collect()
}

pub fn is_open(descriptor: i64) -> bool {
    // SAFETY: it only asks.
    c_int::try_from(descriptor).is_ok_and(|number| unsafe { libc::fcntl(number, libc::F_GETFD) } >= 0)
}

fn error_location() -> *mut c_int {
    #[cfg(any(target_os = "android", target_os = "netbsd", target_os = "openbsd"))]
    use libc::__errno as location;
    #[cfg(target_os = "linux")]
    use libc::__errno_location as location;
    #[cfg(any(target_vendor = "apple", target_os = "freebsd"))]
    use libc::__error as location;
    // SAFETY: it has no preconditions.
    unsafe { location() }
}

/// C's `errno`, of which each Haskell thread has its own.
pub fn error_number() -> c_int {
    // SAFETY: it is this system thread's.
    unsafe { *error_location() }
}

pub fn set_error_number(number: c_int) {
    // SAFETY: it is this system thread's.
    unsafe { *error_location() = number };
}

/// A system thread that `work` starts gets no signals.
pub fn without_signals<T>(work: impl FnOnce() -> T) -> T {
    let (mut all, mut before) = (MaybeUninit::zeroed(), MaybeUninit::zeroed());
    // SAFETY: each set is filled before it is read.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), before.as_mut_ptr());
        let result = work();
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), ptr::null_mut());
        result
    }
}

/// A signal may end it early.
pub fn sleep(time: Duration) {
    let time = libc::timespec { tv_sec: time.as_secs() as _, tv_nsec: time.subsec_nanos() as _ };
    // SAFETY: the second pointer may be null.
    unsafe { libc::nanosleep(&time, ptr::null_mut()) };
}

fn settings(terminal: &File) -> io::Result<libc::termios> {
    let mut settings = MaybeUninit::zeroed();
    // SAFETY: the struct holds only numbers, and the call fills it.
    unsafe {
        checked(libc::tcgetattr(terminal.as_raw_fd(), settings.as_mut_ptr())).map(|_| settings.assume_init())
    }
}

fn flag(setting: Setting) -> libc::tcflag_t {
    match setting {
        Setting::Echo => libc::ECHO,
        Setting::Lines => libc::ICANON,
    }
}

pub fn has_setting(terminal: &File, setting: Setting) -> io::Result<bool> {
    Ok(settings(terminal)?.c_lflag & flag(setting) != 0)
}

pub fn change_setting(terminal: &File, setting: Setting, is_on: bool) -> io::Result<()> {
    let mut settings = settings(terminal)?;
    if let Some(original) = ORIGINAL_SETTINGS.get(terminal.as_raw_fd() as usize) {
        original.get_or_init(|| settings);
    }
    settings.c_lflag = settings.c_lflag & !flag(setting) | if is_on { flag(setting) } else { 0 };
    if let (Setting::Lines, false) = (setting, is_on) {
        (settings.c_cc[libc::VMIN], settings.c_cc[libc::VTIME]) = (1, 0);
    }
    apply(terminal.as_raw_fd(), &settings)
}

/// With `SIGTTOU` blocked, so that a program in the background is not stopped.
fn apply(descriptor: c_int, settings: &libc::termios) -> io::Result<()> {
    let (mut blocked, mut before) = (MaybeUninit::zeroed(), MaybeUninit::zeroed());
    // SAFETY: each set is filled before it is read.
    unsafe {
        libc::sigemptyset(blocked.as_mut_ptr());
        libc::sigaddset(blocked.as_mut_ptr(), libc::SIGTTOU);
        libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
        let outcome = checked(libc::tcsetattr(descriptor, libc::TCSANOW, settings));
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), ptr::null_mut());
        outcome.map(drop)
    }
}

pub fn restore_terminals() {
    for (descriptor, original) in (0..).zip(&ORIGINAL_SETTINGS) {
        // The program is over, so there is no one to tell of a fault.
        let _ = original.get().map(|settings| apply(descriptor, settings));
    }
}

/// A handler does not restart a wait, and only makes calls that are safe in one.
fn set_action(signal: c_int, handler: libc::sighandler_t) {
    // SAFETY: zero means no flags and no mask, and the callers pass handlers of the right type.
    unsafe {
        let mut action: libc::sigaction = MaybeUninit::zeroed().assume_init();
        action.sa_sigaction = handler;
        libc::sigaction(signal, &action, ptr::null_mut());
    }
}

/// As in GHC, a second interrupt ends the process. One that comes within a second counts as the same, because
/// tools such as `timeout` send theirs twice.
pub fn handle_interrupt() {
    extern "C" fn interrupted(_: c_int) {
        interrupt::mark();
        set_action(libc::SIGINT, libc::SIG_IGN);
        set_action(libc::SIGALRM, a_second_later as *const () as libc::sighandler_t);
        // SAFETY: it has no preconditions.
        unsafe { libc::alarm(1) };
    }
    extern "C" fn a_second_later(_: c_int) {
        set_action(libc::SIGINT, libc::SIG_DFL);
        if !interrupt::is_noticed() {
            restore_terminals();
            end_by_signal(libc::SIGINT);
        }
    }
    set_action(libc::SIGINT, interrupted as *const () as libc::sighandler_t);
}

/// The address of a signal handler that writes the signal's number to a pipe, as one byte.
pub fn forwarding_handler(pipe: c_int) -> usize {
    static PIPE: AtomicI32 = AtomicI32::new(-1);
    extern "C" fn forward(signal: c_int) {
        let (saved, byte) = (error_number(), signal as u8);
        // SAFETY: it reads one byte, and may be called in a handler.
        unsafe { libc::write(PIPE.load(SeqCst), (&raw const byte).cast(), 1) };
        set_error_number(saved);
    }
    PIPE.store(pipe, SeqCst);
    forward as *const () as usize
}

pub fn end_by_signal(signal: c_int) -> ! {
    set_action(signal, libc::SIG_DFL);
    // SAFETY: neither has preconditions.
    unsafe {
        libc::raise(signal);
        libc::_exit(255)
    }
}

/// How many bytes the process may map.
pub fn address_space() -> usize {
    let limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: it writes to the struct, or fails and leaves it.
        unsafe { libc::getrlimit(resource, &mut limit) };
        usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
    };
    limit(libc::RLIMIT_AS).min(limit(libc::RLIMIT_DATA))
}

pub fn is_main_thread() -> bool {
    #[cfg(target_os = "linux")]
    // SAFETY: this call takes no arguments.
    return unsafe { libc::syscall(libc::SYS_gettid) } as u32 == std::process::id();
    #[cfg(not(target_os = "linux"))]
    return false;
}
