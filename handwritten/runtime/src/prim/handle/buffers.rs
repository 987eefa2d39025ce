//! Reading and writing raw memory, as `hGetBuf` and the packages that work on a handle's buffers do.
//!
//! # Safety
//! Each `unsafe` function takes the address of so many bytes or characters.
#![allow(clippy::missing_safety_doc)]

use std::slice;
use std::time::Duration;

use super::codec::{self, Codec, Decoded};
use super::fault::Fault;
use super::stream::{Buffering, Mode, NEWLINE, Stream};
use super::with;
use crate::prim::address::pointer;
use crate::prim::done;
use crate::{Bool, Bytes, Char, Int, List, Outcome, Unit, Word, int};

/// What is written at once, so that a stream's buffer stays small.
const PIECE: usize = 1 << 16;

/// When a read ends. In the order of `Extent` in Base.Primitive.Handle.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    All,
    Some,
    /// What needs no wait.
    Ready,
    Line,
}

unsafe fn memory<'a, T>(address: &Word, count: &Int) -> &'a mut [T] {
    match count.get() {
        // SAFETY: the caller vouches for the address.
        count @ 1.. => unsafe { slice::from_raw_parts_mut(pointer(address).cast(), count as usize) },
        _ => &mut [],
    }
}

/// Raises the fault of the Haskell function `location` unless the handle is open, for reading or for writing.
pub fn check(location: List<Char>, handle: Int, writes: Bool) -> Outcome<Unit> {
    let check = if writes.get() { Stream::check_writable } else { Stream::check_readable };
    at(location, &handle, check);
    done()
}

/// The location is read only after a fault.
fn at<T>(location: List<Char>, handle: &Int, operation: impl FnOnce(&mut Stream) -> Result<T, Fault>) -> T {
    let result = with(handle, "", |stream| Ok(operation(stream)));
    result.unwrap_or_else(|fault| with(handle, &location.to_string(), |_| Err(fault)))
}

/// The index of the `HandleType`.
pub fn state(handle: Int) -> Outcome<Int> {
    Outcome::outcome(int(with(&handle, "", |stream| {
        Ok(match stream.mode {
            _ if stream.is_closed() => 0,
            _ if stream.is_semi_closed => 1,
            Mode::Read => 2,
            Mode::Write => 3,
            Mode::Append => 4,
            Mode::ReadWrite => 5,
        })
    })))
}

/// Whether a read would end within so many milliseconds.
pub fn is_ready(handle: Int, milliseconds: Int) -> Outcome<Bool> {
    let limit = Duration::from_millis(milliseconds.get().max(0) as u64);
    Outcome::outcome(with(&handle, "fdReady", |stream| stream.is_ready(limit)).into())
}

pub fn semi_close(handle: Int) -> Outcome<Unit> {
    with(&handle, "", |stream| Ok(std::mem::replace(&mut stream.is_semi_closed, true)));
    done()
}

/// How many bytes it has read. The caller has checked the handle.
pub unsafe fn read_bytes(
    location: List<Char>,
    handle: Int,
    to: Word,
    count: Int,
    extent: Int,
) -> Outcome<Int> {
    let extent = [Extent::All, Extent::Some, Extent::Ready, Extent::Line][extent.get() as usize];
    // SAFETY: the caller vouches for the address.
    let room = unsafe { memory(&to, &count) };
    let taken = at(location, &handle, |stream| {
        let mut taken = 0;
        while taken < room.len() && (extent != Extent::Ready || stream.is_ready(Duration::ZERO)?) {
            let count = stream.read_bytes(&mut room[taken..], extent == Extent::Line)?;
            taken += count;
            if count == 0 || matches!(extent, Extent::Some | Extent::Line) {
                break;
            }
        }
        Ok(taken)
    });
    Outcome::outcome(int(taken as i64))
}

/// Without `is_prompt`, they may stay in the buffer whatever the handle's buffering.
pub unsafe fn write_bytes(
    location: List<Char>,
    handle: Int,
    from: Word,
    count: Int,
    is_prompt: Bool,
) -> Outcome<Unit> {
    // SAFETY: the caller vouches for the address.
    let (bytes, is_prompt) = (unsafe { memory(&from, &count) }, is_prompt.get());
    at(location, &handle, |stream| {
        bytes.chunks(PIECE).try_for_each(|piece| stream.write_bytes(piece))?;
        if is_prompt && stream.buffering == Buffering::Line { stream.flush() } else { Ok(()) }
    });
    done()
}

pub unsafe fn unread_bytes(handle: Int, from: Word, count: Int) -> Outcome<Unit> {
    // SAFETY: the caller vouches for the address.
    let bytes = unsafe { memory(&from, &count) };
    with(&handle, "", |stream| {
        stream.put_back(bytes);
        Ok(())
    });
    done()
}

/// One character unless the input is at its end, and those that follow without a wait, or up to the end of a line.
pub unsafe fn read_chars(
    location: List<Char>,
    handle: Int,
    to: Word,
    count: Int,
    is_line: Bool,
) -> Outcome<Int> {
    // SAFETY: the caller vouches for the address.
    let (room, is_line) = (unsafe { memory::<u32>(&to, &count) }, is_line.get());
    let taken = at(location, &handle, |stream| {
        let mut taken = 0;
        while let Some(place) = room.get_mut(taken)
            && let Some(code) = if taken == 0 { stream.read()? } else { stream.read_at_hand() }
        {
            (*place, taken) = (code, taken + 1);
            if is_line && code == NEWLINE {
                break;
            }
            taken += stream.read_ascii(&mut room[taken..]);
        }
        Ok(taken)
    });
    Outcome::outcome(int(taken as i64))
}

pub unsafe fn write_chars(location: List<Char>, handle: Int, from: Word, count: Int) -> Outcome<Unit> {
    // SAFETY: the caller vouches for the address.
    let codes = unsafe { memory::<u32>(&from, &count) };
    at(location, &handle, |stream| stream.write(codes));
    done()
}

pub unsafe fn unread_chars(handle: Int, from: Word, count: Int) -> Outcome<Unit> {
    // SAFETY: the caller vouches for the address.
    let codes = unsafe { memory::<u32>(&from, &count) };
    with(&handle, "", |stream| {
        stream.put_back_chars(codes);
        Ok(())
    });
    done()
}

/// The indices of a `Scheme` and a `Recovery` come first.
pub fn encode(scheme: Int, recovery: Int, text: List<Char>) -> Outcome<Bytes> {
    let (mut codec, mut bytes) = (Codec::numbered(&scheme, &recovery), Vec::new());
    if !text.into_iter().all(|character| codec.encode(character.code(), &mut bytes)) {
        Fault::invalid("invalid character").raise("recoverEncode", &[], None);
    }
    Outcome::outcome(bytes[..].into())
}

pub unsafe fn decode(scheme: Int, recovery: Int, from: Word, count: Int) -> Outcome<List<Char>> {
    let (mut codec, mut codes) = (Codec::numbered(&scheme, &recovery), Vec::new());
    // SAFETY: the caller vouches for the address.
    let mut bytes = &*unsafe { memory(&from, &count) };
    while !bytes.is_empty() {
        let Decoded::Took(code, length) = codec.decode(bytes, true) else {
            Fault::invalid("invalid byte sequence").raise("recoverDecode", &[], None)
        };
        codes.extend(code);
        bytes = &bytes[length..];
    }
    Outcome::outcome(codec::text(&codes, List::nil()))
}
