//! The program as a whole: its arguments, its environment and its end.

use std::cell::RefCell;
use std::env;
use std::ffi::OsStr;

use super::{done, handle};
use crate::exception::{Cause, attempt, raise};
use crate::{Char, Failure, Fun, Int, List, Outcome, Tuple2, Unit, Value, force, int, tuple2, unit};

type Text = List<Char>;

// Copies, because changing the real environment is unsafe once a process has threads.
thread_local! {
    static ARGUMENTS: RefCell<List<Text>> = RefCell::new(env::args_os().map(|argument| text(&argument)).collect());
    static ENVIRONMENT: RefCell<List<Tuple2<Text, Text>>> =
        RefCell::new(env::vars_os().map(|(name, value)| tuple2(text(&name), text(&value))).collect());
}

fn text(text: &OsStr) -> Text {
    List::from(&*text.to_string_lossy())
}

/// Runs `main`, and ends the process if it raises an exit code.
pub fn run_main<A: Value>(main: Fun<Unit, Outcome<A>>) -> Unit {
    let result = attempt(|| force(&main.call(unit())));
    handle::flush_all();
    let Err(exception) = result else { return unit() };
    if !matches!(exception.cause, Cause::Failed(Failure::Exit)) {
        raise(exception);
    }
    // The message is the code as Haskell shows it.
    match exception.message.to_string().strip_prefix("ExitFailure ") {
        Some(status) => std::process::exit(status.parse::<u8>().unwrap_or(u8::MAX).into()),
        None => unit(),
    }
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
    std::thread::sleep(std::time::Duration::from_micros(microseconds.get().max(0).unsigned_abs()));
    done()
}

/// In microseconds, which POSIX makes the unit of `clock`.
pub fn processor_time(_: Unit) -> Outcome<Int> {
    unsafe extern "C" {
        safe fn clock() -> std::ffi::c_long;
    }
    #[allow(clippy::useless_conversion)] // `c_long` is narrower on some targets.
    Outcome::outcome(int(clock().into()))
}
