//! What a stream reads and writes, without a buffer.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use super::fault::Fault;
use super::table::TABLE;
use crate::threads::{self, events};
use crate::{interrupt, os};

/// A pipe that has room takes so much without a wait.
const PIPE_ROOM: usize = 4096;

const BAD_DESCRIPTOR: i32 = 9;

pub(super) enum Device {
    /// Input, output or error.
    Standard(u8),
    File(File),
    /// The file was closed, but not its handle.
    Lost,

    Closed,
}

impl Device {
    pub fn file(&self) -> Result<&File, Fault> {
        match self {
            Device::Standard(index) => Ok(os::standard_file(*index)),
            Device::File(file) => Ok(file),
            Device::Lost => Err(io::Error::from_raw_os_error(BAD_DESCRIPTOR).into()),
            Device::Closed => Err(Fault::illegal("handle is closed")),
        }
    }

    pub fn read(&self, buffer: &mut [u8]) -> Result<usize, Fault> {
        let mut file = self.file()?;
        if lets_others_run() {
            await_turn(file, false, None)?;
        }
        patiently(|| {
            // Rust code may have read ahead.
            let count =
                if let Device::Standard(_) = self { io::stdin().read(buffer) } else { file.read(buffer) };
            count.or_else(|error| retry_when(error, || os::await_input(file, None)))
        })
    }

    pub fn write(&self, mut bytes: &[u8]) -> Result<usize, Fault> {
        let mut file = self.file()?;
        if let Device::Standard(1) = self {
            // What Rust code has printed comes first. A fault there is one here too.
            let _ = io::stdout().flush();
        }
        if lets_others_run() {
            await_turn(file, true, None)?;
            if bytes.len() > PIPE_ROOM && !file.metadata()?.is_file() {
                bytes = &bytes[..PIPE_ROOM];
            }
        }
        match patiently(|| file.write(bytes).or_else(|error| retry_when(error, || os::await_room(file))))? {
            0 => Err(io::Error::from(ErrorKind::WriteZero).into()),
            count => Ok(count),
        }
    }

    pub fn await_input(&self, limit: Option<Duration>) -> Result<bool, Fault> {
        let (file, start) = (self.file()?, Instant::now());
        if lets_others_run() {
            return await_turn(file, false, limit.map(events::deadline));
        }
        patiently(|| os::await_input(file, limit.map(|limit| limit.saturating_sub(start.elapsed()))))
    }
}

/// They may need the table, which is taken while streams that are garbage are closed, and at the end.
fn lets_others_run() -> bool {
    threads::has_forked() && TABLE.try_with(|table| table.try_borrow_mut().is_ok()) == Ok(true)
}

/// Whether the file is ready by the deadline. Other threads run until then.
fn await_turn(file: &File, writes: bool, deadline: Option<Instant>) -> Result<bool, Fault> {
    let interest = os::interest(file, writes);
    while os::await_any(&[interest], Some(Duration::ZERO)).is_empty() {
        if deadline.is_some_and(|deadline| deadline <= Instant::now()) {
            return Ok(false);
        }
        if !events::wait(Some(interest), deadline) {
            return Err(Fault::Interrupted);
        }
    }
    Ok(true)
}

/// Tries again after a signal, unless that was Ctrl-C.
fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> Result<T, Fault> {
    loop {
        match attempt() {
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error.into()),
            Err(_) if interrupt::ends_wait() => return Err(Fault::Interrupted),
            Err(_) => {}
            Ok(result) => return Ok(result),
        }
    }
}

/// Another process may have told a shared descriptor not to block.
fn retry_when(error: io::Error, is_ready: impl FnOnce() -> io::Result<bool>) -> io::Result<usize> {
    if error.kind() != ErrorKind::WouldBlock {
        return Err(error);
    }
    is_ready().and(Err(ErrorKind::Interrupted.into()))
}
