//! The program as a whole: its arguments, its environment and its end.

use std::cell::RefCell;
use std::env;
use std::ffi::OsStr;

use super::handle::codec;
use super::{done, handle};
use crate::exception::{Cause, attempt, raise};
use crate::{
    Char, Failure, Fun, Int, List, Outcome, Tuple2, Unit, Value, fun, int, interrupt, os, threads, tuple2,
    unit,
};

type Text = List<Char>;

// Copies, because changing the real environment is unsafe once a process has threads.
thread_local! {
    static ARGUMENTS: RefCell<List<Text>> = RefCell::new(env::args_os().map(|argument| text(&argument)).collect());
    static ENVIRONMENT: RefCell<List<Tuple2<Text, Text>>> =
        RefCell::new(env::vars_os().map(|(name, value)| tuple2(text(&name), text(&value))).collect());
}

/// Is given an action that raises the exception with which `main` has ended.
type LastResort = Fun<Fun<Unit, Outcome<Unit>>, Outcome<Unit>>;

thread_local! {
    static LAST_RESORT: RefCell<Option<LastResort>> = const { RefCell::new(None) };
}

#[doc(hidden)]
pub fn set_last_resort(handler: LastResort) -> Outcome<Unit> {
    drop(LAST_RESORT.replace(Some(handler)));
    done()
}

fn text(text: &OsStr) -> Text {
    codec::text(&codec::from_system(text.as_encoded_bytes()), List::nil())
}

/// Runs `main`. It ends the process on an exit code or an interrupt, and quietly if the reader of standard output
/// has gone.
pub fn run_main<A: Value>(main: Fun<Unit, Outcome<A>>) -> Unit {
    const SIGINT: i32 = 2;
    interrupt::listen();
    let result =
        attempt(|| drop(main.call(unit()).perform())).or_else(|exception| match LAST_RESORT.take() {
            Some(handler) => attempt(|| drop(handler.call(fun(move |_| raise(exception))).perform())),
            None => Err(exception),
        });
    threads::stop_others();
    handle::flush_all();
    super::weak::finalize_foreign();
    os::restore_terminals();
    let Err(exception) = result else { return unit() };
    // A handler that raises an exception again has made a Haskell value of it, and only its text is known here.
    let is_known = matches!(
        exception.cause,
        Cause::Thrown(..) | Cause::InputOutput(_) | Cause::Failed(Failure::Exit | Failure::Interrupt)
    );
    let message =
        attempt(|| is_known.then(|| exception.message.to_string())).ok().flatten().unwrap_or_default();
    if let Cause::Failed(Failure::Exit) = exception.cause {
        let Some(status) = message.strip_prefix("ExitFailure ") else { return unit() };
        match status.trim_matches(['(', ')']).parse() {
            Ok(signal @ -127..=-1) => os::end_by_signal(-signal),
            Ok(status @ 0..=255) => std::process::exit(status),
            _ => std::process::exit(255),
        }
    }
    if message == interrupt::MESSAGE {
        os::end_by_signal(SIGINT);
    }
    if message.starts_with("<stdout>: ") && message.ends_with(": resource vanished (Broken pipe)") {
        return unit();
    }
    raise(exception)
}

/// The name of the program, and its arguments.
pub fn arguments(_: Unit) -> Outcome<List<Text>> {
    Outcome::outcome(ARGUMENTS.with_borrow(Clone::clone))
}

pub fn set_arguments(arguments: List<Text>) -> Outcome<Unit> {
    ARGUMENTS.set(arguments);
    done()
}

pub fn environment(_: Unit) -> Outcome<List<Tuple2<Text, Text>>> {
    Outcome::outcome(ENVIRONMENT.with_borrow(Clone::clone))
}

pub fn set_environment(environment: List<Tuple2<Text, Text>>) -> Outcome<Unit> {
    ENVIRONMENT.set(environment);
    done()
}

pub fn executable(_: Unit) -> Outcome<Text> {
    Outcome::outcome(text(env::current_exe().unwrap_or_default().as_os_str()))
}

pub fn sleep(microseconds: Int) -> Outcome<Unit> {
    super::thread::delay(microseconds)
}

/// The address of a signal handler that writes to this descriptor.
#[doc(hidden)]
pub fn forwarding_handler(pipe: Int) -> Outcome<Int> {
    Outcome::outcome(int(os::forwarding_handler(pipe.get() as i32) as i64))
}

/// In microseconds, which POSIX makes the unit of `clock`.
pub fn processor_time(_: Unit) -> Outcome<Int> {
    unsafe extern "C" {
        safe fn clock() -> std::ffi::c_long;
    }
    #[allow(clippy::useless_conversion)] // `c_long` is narrower on some targets.
    Outcome::outcome(int(clock().into()))
}
