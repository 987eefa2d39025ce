//! What can be asked of a handle, and set on it.

use std::io::IsTerminal;

use super::codec::{Codec, LOCALE};
use super::fault::Fault;
use super::stream::{Buffering, Stream};
use super::with;
use crate::os::{self, Setting};
use crate::prim::done;
use crate::{Bool, Int, Outcome, Tuple2, Unit, int, tuple2};

fn is_terminal(stream: &Stream) -> Result<bool, Fault> {
    Ok(stream.device.file()?.is_terminal())
}

/// `property` is the index of a `Property` of `System.IO`.
pub fn has_property(handle: Int, property: Int) -> Outcome<Bool> {
    type Test = fn(&Stream) -> Result<bool, Fault>;
    let tests: [(&str, Test); 9] = [
        ("hIsOpen", |stream| Ok(stream.check_open().is_ok())),
        ("hIsReadable", |stream| stream.check_open().map(|()| stream.mode.reads())),
        ("hIsWritable", |stream| stream.check_open().map(|()| stream.mode.writes())),
        ("hIsSeekable", Stream::is_seekable),
        ("hIsTerminalDevice", is_terminal),
        ("hGetEncoding", |stream| Ok(stream.encoding().is_none())),
        ("hIsClosed", |stream| Ok(stream.is_closed())),
        ("hGetEcho", |stream| {
            stream.check_open()?;
            Ok(os::has_setting(stream.device.file()?, Setting::Echo)?)
        }),
        ("hShow", |stream| Ok(stream.mode == super::stream::Mode::Append)),
    ];
    let (location, test) = tests[property.get() as usize];
    Outcome::outcome(with(&handle, location, |stream| test(stream)).into())
}

#[doc(hidden)]
pub fn set_echo(terminal: Int, echoes: Bool) -> Outcome<Unit> {
    let echoes = echoes.get();
    with(&terminal, "hSetEcho", |stream| {
        stream.check_readable()?;
        Ok(os::change_setting(stream.device.file()?, Setting::Echo, echoes)?)
    });
    done()
}

fn buffering_of(handle: &Int) -> Buffering {
    with(handle, "hGetBuffering", |stream| stream.device.file().map(|_| stream.buffering))
}

/// The index of the `BufferMode`.
pub fn buffering(handle: Int) -> Outcome<Int> {
    Outcome::outcome(int(match buffering_of(&handle) {
        Buffering::None => 0,
        Buffering::Line => 1,
        Buffering::Block(_) => 2,
    }))
}

/// Zero if none has been set.
#[doc(hidden)]
pub fn block_size(handle: Int) -> Outcome<Int> {
    Outcome::outcome(int(if let Buffering::Block(Some(size)) = buffering_of(&handle) {
        size as i64
    } else {
        0
    }))
}

/// `mode` is the index of a `BufferMode`.
pub fn set_buffering(handle: Int, mode: Int) -> Outcome<Unit> {
    buffer(&handle, Ok([Buffering::None, Buffering::Line, Buffering::Block(None)][mode.get() as usize]))
}

#[doc(hidden)]
pub fn set_block_size(handle: Int, size: Int) -> Outcome<Unit> {
    let buffering = match size.get() {
        size @ 1.. => Ok(Buffering::Block(Some(size as usize))),
        size @ 0 => Err(format!("illegal buffer size {size}")),
        size => Err(format!("illegal buffer size ({size})")),
    };
    buffer(&handle, buffering.map_err(|description| Fault::invalid(&description)))
}

fn buffer(handle: &Int, buffering: Result<Buffering, Fault>) -> Outcome<Unit> {
    with(handle, "hSetBuffering", |stream| {
        let (is_terminal, buffering) = (is_terminal(stream)?, buffering?);
        if is_terminal && stream.mode.reads() && buffering != stream.buffering {
            os::change_setting(stream.device.file()?, Setting::Lines, buffering != Buffering::None)?;
        }
        stream.buffering = buffering;
        Ok(())
    });
    done()
}

pub fn set_binary(handle: Int, binary: Bool) -> Outcome<Unit> {
    let encoding = (!binary.get()).then_some(LOCALE.get());
    with(&handle, "hSetBinaryMode", |stream| {
        stream.set_encoding(encoding);
        (stream.reads_returns, stream.writes_returns) = (false, false);
        Ok(())
    });
    done()
}

/// The indices of a `Scheme` and a `Recovery` of `System.IO`.
#[doc(hidden)]
pub fn encoding(handle: Int) -> Outcome<Tuple2<Int, Int>> {
    let codec = with(&handle, "hGetEncoding", |stream| Ok(stream.encoding().unwrap_or(Codec::BINARY)));
    Outcome::outcome(tuple2(int(codec.scheme as i64), int(codec.recovery as i64)))
}

#[doc(hidden)]
pub fn set_encoding(handle: Int, scheme: Int, recovery: Int) -> Outcome<Unit> {
    let codec = Codec::numbered(&scheme, &recovery);
    with(&handle, "hSetEncoding", |stream| {
        stream.set_encoding(Some(codec));
        Ok(())
    });
    done()
}

/// For the streams to come. GHC makes a standard stream when it is first used.
#[doc(hidden)]
pub fn set_locale(scheme: Int, recovery: Int) -> Outcome<Unit> {
    LOCALE.set(Codec::numbered(&scheme, &recovery));
    for number in 0..3 {
        super::with_stream(number, |stream| {
            if !stream.is_used {
                stream.set_encoding(Some(LOCALE.get()));
                stream.is_used = false;
            }
        });
    }
    done()
}

/// Says whether lines end in `\r\n`, in what is read and in what is written.
pub fn set_line_ends(handle: Int, input: Bool, output: Bool) -> Outcome<Unit> {
    let returns = (input.get(), output.get());
    with(&handle, "hSetNewlineMode", |stream| {
        (stream.reads_returns, stream.writes_returns) = returns;
        stream.flush()
    });
    done()
}
