//! Files and the standard streams. A handle is a number in a table, in which 0, 1 and 2 are the standard streams.

#[doc(hidden)]
pub mod buffers;
pub(super) mod codec;
#[doc(hidden)]
pub mod descriptor;
mod device;
mod fault;
mod open;
mod settings;
mod stream;
mod table;

use std::io::{self, SeekFrom};
use std::rc::Rc;
use std::time::Duration;

use codec::text;
use fault::Fault;
pub use open::*;
pub use settings::*;
use stream::{Buffering, NEWLINE, Stream};
use table::{Owner, TABLE, Table};

use super::done;
use crate::{Bool, Char, Fun, Int, List, Outcome, Unit, Value, fun, int, lazy, threads};

/// How many characters `write` evaluates before it writes them. If one raises, those before it are lost, as in GHC.
const BATCH: usize = 2047;

/// Works on a stream, and raises its fault as that of the Haskell function `location`.
fn with<T>(handle: &Int, location: &str, operation: impl FnOnce(&mut Stream) -> Result<T, Fault>) -> T {
    let number = handle.get();
    let result = with_stream(number, operation).unwrap_or_else(|| Err(Fault::illegal("handle is closed")));
    result.unwrap_or_else(|fault| fault.raise(location, &name_of(number), Some(number)))
}

fn with_stream<T>(number: i64, operation: impl FnOnce(&mut Stream) -> T) -> Option<T> {
    TABLE.with_borrow(|table| table.stream(number)).map(|stream| stream.with(operation))
}

/// Like [`with_stream`], for what may be part of a lazy value: if another thread's exception ends its wait, it
/// starts again when the value is next needed.
fn resumably<T>(
    number: i64,
    mut operation: impl FnMut(&mut Stream) -> Result<T, Fault>,
) -> Option<Result<T, Fault>> {
    loop {
        match with_stream(number, &mut operation) {
            Some(Err(Fault::Interrupted)) if threads::has_forked() => threads::throw::raise_incoming(),
            result => return result,
        }
    }
}

fn name_of(number: i64) -> Vec<u32> {
    TABLE.with_borrow(|table| table.name(number))
}

pub(super) fn flush_all() {
    TABLE.with_borrow_mut(Table::flush_all);
}

pub(super) fn write_stdout(bytes: &[u8], then_flush: bool) -> io::Result<()> {
    let write = |stdout: &mut Stream| {
        stdout.write_bytes(bytes).and_then(|()| if then_flush { stdout.flush() } else { Ok(()) })
    };
    match with_stream(1, write) {
        Some(Ok(())) => Ok(()),
        Some(Err(Fault::System(error))) => Err(error),
        Some(Err(Fault::Interrupted)) => crate::interrupt::raise(),
        Some(Err(Fault::Plain(..))) | None => Err(io::Error::other("standard output is closed")),
    }
}

pub fn name(handle: Int) -> List<Char> {
    text(&name_of(handle.get()), List::nil())
}

/// A function that does nothing. From now on the stream is closed some time after the last such is dropped.
#[doc(hidden)]
pub fn own(handle: Int) -> Outcome<Fun<Unit, Unit>> {
    let owner = owner(&handle);
    Outcome::outcome(fun(move |unit| {
        drop(owner);
        unit
    }))
}

fn owner(handle: &Int) -> Option<Rc<Owner>> {
    let number = handle.get();
    TABLE.with_borrow_mut(|table| table.owner(number))
}

/// An effect that only makes its first argument live until now.
#[doc(hidden)]
#[inline]
pub fn keep_alive<A: Value>(_owner: Fun<Unit, Unit>, result: A) -> Outcome<A> {
    Outcome::outcome(result)
}

#[doc(hidden)]
pub fn close_abandoned(_: Unit) -> Outcome<Unit> {
    TABLE.with_borrow_mut(Table::close_abandoned);
    done()
}

pub fn close(handle: Int) -> Outcome<Unit> {
    let number = handle.get();
    let flushed = with_stream(number, Stream::close).unwrap_or(Ok(()));
    let closed = TABLE.with_borrow_mut(|table| table.close(number));
    flushed.and(closed).unwrap_or_else(|fault| fault.raise("hClose", &name_of(number), Some(number)));
    done()
}

pub fn flush(handle: Int) -> Outcome<Unit> {
    with(&handle, "hFlush", |stream| stream.check_writable().and_then(|()| stream.flush()));
    done()
}

#[doc(hidden)]
pub fn write_char(handle: Int, character: Char) -> Outcome<Unit> {
    let code = character.code();
    with(&handle, "hPutChar", |stream| stream.write(&[code]));
    done()
}

pub fn write(handle: Int, text: List<Char>) -> Outcome<Unit> {
    write_all(&handle, text.into_iter())
}

pub fn write_line(handle: Int, text: List<Char>) -> Outcome<Unit> {
    write_all(&handle, text.into_iter().chain([Char::from('\n')]))
}

fn write_all(handle: &Int, text: impl Iterator<Item = Char>) -> Outcome<Unit> {
    let buffering = with(handle, "hPutStr", |stream| stream.check_writable().map(|()| stream.buffering));
    let location = if buffering == Buffering::None { "hPutChar" } else { "commitBuffer" };
    let mut codes = Vec::with_capacity(128);
    for code in text.map(|character| character.code()) {
        codes.push(code);
        if codes.len() == BATCH
            || buffering == Buffering::None
            || buffering == Buffering::Line && code == NEWLINE
        {
            with(handle, location, |stream| stream.write(&codes));
            codes.clear();
        }
    }
    if !codes.is_empty() {
        with(handle, location, |stream| stream.write(&codes));
    }
    done()
}

fn reading<T>(handle: &Int, location: &str, mut operation: impl FnMut(&mut Stream) -> Result<T, Fault>) -> T {
    let number = handle.get();
    resumably(number, |stream| stream.check_readable().and_then(|()| operation(stream)))
        .unwrap_or_else(|| Err(Fault::illegal("handle is closed")))
        .unwrap_or_else(|fault| fault.raise(location, &name_of(number), Some(number)))
}

pub fn read_char(handle: Int) -> Outcome<Char> {
    let code = reading(&handle, "hGetChar", |stream| stream.read()?.ok_or_else(Fault::end_of_file));
    Outcome::outcome(Char::from_code(code))
}

pub fn peek_char(handle: Int) -> Outcome<Char> {
    let (code, _) = reading(&handle, "hLookAhead", |stream| stream.peek()?.ok_or_else(Fault::end_of_file));
    Outcome::outcome(Char::from_code(code))
}

pub fn read_line(handle: Int) -> Outcome<List<Char>> {
    let line = reading(&handle, "hGetLine", |stream| {
        let mut line = Vec::new();
        loop {
            match stream.read()? {
                None if line.is_empty() => return Err(Fault::end_of_file()),
                None | Some(NEWLINE) => return Ok(line),
                Some(code) => line.push(code),
            }
        }
    });
    Outcome::outcome(text(&line, List::nil()))
}

/// The rest of the input, which is read as it is needed. The handle closes at its end.
pub fn read_rest(handle: Int) -> Outcome<List<Char>> {
    reading(&handle, "hGetContents", |stream| {
        stream.is_semi_closed = true;
        Ok(())
    });
    let (number, owner) = (handle.get(), owner(&handle));
    Outcome::outcome(lazy(move || rest_of(number, owner)))
}

fn rest_of(number: i64, _owner: Option<Rc<Owner>>) -> List<Char> {
    match next_chunk(number, "hGetContents") {
        chunk if chunk.is_empty() => List::nil(),
        chunk => text(&chunk, lazy(move || rest_of(number, _owner))),
    }
}

/// Like [`read_rest`], but it reads at once.
#[doc(hidden)]
pub fn read_all(handle: Int) -> Outcome<List<Char>> {
    const LOCATION: &str = "hGetContents'";
    reading(&handle, LOCATION, |_| Ok(()));
    let chunks =
        std::iter::repeat_with(|| next_chunk(handle.get(), LOCATION)).take_while(|chunk| !chunk.is_empty());
    Outcome::outcome(Vec::from_iter(chunks).iter().rfold(List::nil(), |rest, chunk| text(chunk, rest)))
}

/// It is empty at the end. There and at a fault, the handle closes.
fn next_chunk(number: i64, location: &str) -> Vec<u32> {
    let closed = || Err(Fault::illegal("delayed read on closed handle"));
    let mut chunk =
        resumably(number, |stream| if stream.is_closed() { closed() } else { stream.read_some() })
            .unwrap_or_else(closed);
    if !chunk.as_ref().is_ok_and(|chunk| !chunk.is_empty()) {
        chunk = TABLE.with_borrow_mut(|table| table.close(number)).and(chunk);
    }
    chunk.unwrap_or_else(|fault| fault.raise(location, &name_of(number), Some(number)))
}

pub fn is_at_end(handle: Int) -> Outcome<Bool> {
    Outcome::outcome(reading(&handle, "hIsEOF", Stream::is_at_end).into())
}

/// Whether a character can be read within so many milliseconds. A negative number sets no limit.
#[doc(hidden)]
pub fn await_input(handle: Int, milliseconds: Int) -> Outcome<Bool> {
    let limit = u64::try_from(milliseconds.get()).ok().map(Duration::from_millis);
    Outcome::outcome(reading(&handle, "hWaitForInput", |stream| stream.await_input(limit)).into())
}

/// `mode` is the index of a `SeekMode`. The result is the new position.
pub fn seek(handle: Int, mode: Int, offset: Int) -> Outcome<Int> {
    let target = match (mode.get(), offset.get()) {
        (0, offset) => SeekFrom::Start(offset as u64),
        (1, offset) => SeekFrom::Current(offset),
        (_, offset) => SeekFrom::End(offset),
    };
    Outcome::outcome(int(with(&handle, "hSeek", |stream| stream.seek(target)) as i64))
}

#[doc(hidden)]
pub fn position(handle: Int) -> Outcome<Int> {
    Outcome::outcome(int(with(&handle, "hGetPosn", |stream| stream.seek(SeekFrom::Current(0))) as i64))
}

pub fn size(handle: Int) -> Outcome<Int> {
    let size = with(&handle, "hFileSize", |stream| {
        stream.check_open().and_then(|()| stream.flush())?;
        let metadata = stream.device.file()?.metadata()?;
        if metadata.is_file() { Ok(metadata.len()) } else { Err(Fault::inappropriate("not a regular file")) }
    });
    Outcome::outcome(int(size as i64))
}

pub fn set_size(handle: Int, size: Int) -> Outcome<Unit> {
    let size = size.get() as u64;
    with(&handle, "hSetFileSize", |stream| {
        stream.check_open().and_then(|()| stream.flush())?;
        Ok(stream.device.file()?.set_len(size)?)
    });
    done()
}
