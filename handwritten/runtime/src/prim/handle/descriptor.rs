//! Handles and the system's file descriptors.

use super::codec::codes;
use super::device::Device;
use super::fault::Fault;
use super::stream::{Mode, Stream};
use super::table::TABLE;
use super::with;
use crate::prim::done;
use crate::{Char, Int, List, Outcome, Unit, int, os};

const MODES: [Mode; 4] = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite];

fn added(stream: Stream) -> Outcome<Int> {
    Outcome::outcome(int(TABLE.with_borrow_mut(|table| table.add(stream, None))))
}

/// It is -1 once the handle is closed.
pub fn number(handle: Int) -> Outcome<Int> {
    Outcome::outcome(int(with(&handle, "", |stream| Ok(stream.device.file().map_or(-1, os::descriptor)))))
}

/// `mode` is the index of an `IOMode`.
///
/// # Safety
/// Nothing else closes the descriptor.
pub unsafe fn adopt(descriptor: Int, name: List<Char>, mode: Int) -> Outcome<Int> {
    let mode = MODES[mode.get() as usize];

    let device = match descriptor.get() {
        standard @ 0..=2 => Ok(Device::Standard(standard as u8)),
        // SAFETY: the caller gives it up.
        other => unsafe { os::adopt(other) }.map(Device::File),
    };
    added(Stream::new(
        codes(name),
        device.unwrap_or_else(|error| Fault::from(error).raise("fdToHandle", &[], None)),
        mode,
    ))
}

/// The two share their position.
pub fn duplicate(handle: Int) -> Outcome<Int> {
    added(with(&handle, "hDuplicate", |stream| {
        stream.settle()?;
        Ok(stream.like(Device::File(stream.device.file()?.try_clone()?)))
    }))
}

/// Makes the second handle another for the file of the first.
pub fn redirect(handle: Int, target: Int) -> Outcome<Unit> {
    let (file, mut like) = with(&handle, "hDuplicateTo", |stream| {
        stream.settle()?;
        Ok((stream.device.file()?.try_clone()?, stream.like(Device::Closed)))
    });
    with(&target, "hDuplicateTo", |stream| {
        // As in GHC, a fault in closing the old file is not reported.
        let _ = stream.flush();
        like.device = match stream.standard {
            Some(index) => os::redirect(&file, index).map(|()| Device::Standard(index))?,
            None => Device::File(file),
        };
        like.standard = stream.standard;
        *stream = like;
        Ok(())
    });
    TABLE.with_borrow_mut(|table| table.unlock(target.get()));
    done()
}

/// Flushes, and gives back what has been read ahead.
pub fn settle(handle: Int) -> Outcome<Unit> {
    with(&handle, "hFlushAll", Stream::settle);
    done()
}

/// Closes the file without the handle's knowledge.
pub fn close(handle: Int) -> Outcome<Unit> {
    with(&handle, "close", |stream| {
        stream.device.file()?;
        stream.device = Device::Lost;
        Ok(())
    });
    TABLE.with_borrow_mut(|table| table.unlock(handle.get()));
    done()
}

/// Gives a handle another name, and the `IOMode` with this index.
pub fn rename(handle: Int, name: List<Char>, mode: Int) -> Outcome<Unit> {
    let (name, mode) = (codes(name), MODES[mode.get() as usize]);
    with(&handle, "mkFileHandle", |stream| {
        (stream.name, stream.mode) = (name.clone(), mode);
        Ok(())
    });
    TABLE.with_borrow_mut(|table| table.rename(handle.get(), name));
    done()
}
