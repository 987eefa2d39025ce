//! Files and the standard streams. A handle is an index into a table, in which 0, 1 and 2 are the standard streams.

mod stream;

use std::cell::RefCell;
use std::fs::OpenOptions;
use std::io::{BufRead, ErrorKind, Seek, SeekFrom};
use std::path::Path;

use stream::{Buffering, Device, Fault, State, Stream};

use super::exception::io_failure;
use super::{done, prepend};
use crate::{Bool, Char, Int, List, Outcome, Unit, lazy};

/// How many characters `write` evaluates before it writes them. If one raises, those before it are lost, as in GHC.
const BATCH: usize = 2047;

thread_local! {
    static STREAMS: RefCell<Vec<Stream>> = RefCell::new(vec![
        Stream::new("<stdin>", Device::Stdin, true, false),
        Stream::new("<stdout>", Device::Stdout, false, true),
        Stream::new("<stderr>", Device::Stderr, false, true),
    ]);
}

/// Works on a stream, and raises its fault as that of the Haskell function `location`.
fn with<T>(handle: &Int, location: &str, operation: impl FnOnce(&mut Stream) -> Result<T, Fault>) -> T {
    let index = handle.get() as usize;
    let result = STREAMS.with_borrow_mut(|streams| {
        let stream = &mut streams[index];
        operation(stream).map_err(|fault| (fault, stream.name.clone()))
    });
    result
        .unwrap_or_else(|(Fault(kind, description), name)| io_failure([kind, location, &description, &name]))
}

pub(super) fn flush_all() {
    // At the end of a program there is no one left to tell of a fault.
    STREAMS.with_borrow_mut(|streams| streams.iter_mut().for_each(|stream| drop(stream.flush())));
}

pub fn name(handle: Int) -> List<Char> {
    List::from(with(&handle, "show", |stream| Ok(stream.name.clone())).as_str())
}

fn add(path: &str, options: &OpenOptions, readable: bool, writable: bool) -> std::io::Result<Outcome<Int>> {
    let file = options.open(path)?;
    if file.metadata()?.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    STREAMS.with_borrow_mut(|streams| {
        streams.push(Stream::new(path, Device::File(file), readable, writable));
        Ok(Outcome::outcome(Int::from(streams.len() as i64 - 1)))
    })
}

fn raise_fault(Fault(kind, description): Fault, location: &str, path: &str) -> ! {
    io_failure([kind, location, &description, path])
}

/// `mode` is the index of an `IOMode`.
pub fn open(path: List<Char>, mode: Int) -> Outcome<Int> {
    let (path, mode) = (path.to_string(), mode.get());
    let (readable, writable) = (mode == 0 || mode == 3, mode != 0);
    // One writer or many readers, so that writing cannot take a file from under a lazy `readFile`.
    let conflicts =
        |other: &Stream| other.state != State::Closed && other.name == path && (writable || other.writable);
    if STREAMS.with_borrow(|streams| streams.iter().any(conflicts)) && Path::new(&path).is_file() {
        io_failure(["resource busy", "openFile", "file is locked", &path]);
    }
    let mut options = OpenOptions::new();
    options.read(readable).write(writable).create(writable).truncate(mode == 1).append(mode == 2);
    add(&path, &options, readable, writable)
        .unwrap_or_else(|error| raise_fault(error.into(), "openFile", &path))
}

/// Makes a new file whose name is the template with a number before its extension.
pub fn open_temporary(folder: List<Char>, template: List<Char>) -> Outcome<Int> {
    let (folder, template) = (folder.to_string(), template.to_string());
    let (stem, extension) = template.split_at(template.rfind('.').unwrap_or(template.len()));
    let mut attempt = 0;
    loop {
        let path = Path::new(&folder).join(format!("{stem}{}-{attempt}{extension}", std::process::id()));
        match add(
            &path.to_string_lossy(),
            OpenOptions::new().read(true).write(true).create_new(true),
            true,
            true,
        ) {
            Ok(handle) => return handle,
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            Err(error) => raise_fault(error.into(), "openTempFile", &folder),
        }
    }
}

pub fn close(handle: Int) -> Outcome<Unit> {
    with(&handle, "hClose", Stream::close);
    done()
}

pub fn flush(handle: Int) -> Outcome<Unit> {
    with(&handle, "hFlush", |stream| stream.check_writable().and_then(|()| stream.flush()));
    done()
}

pub fn write(handle: Int, text: List<Char>) -> Outcome<Unit> {
    write_all(&handle, text.into_iter())
}

pub fn write_line(handle: Int, text: List<Char>) -> Outcome<Unit> {
    write_all(&handle, text.into_iter().chain([Char::from('\n')]))
}

fn write_all(handle: &Int, text: impl Iterator<Item = Char>) -> Outcome<Unit> {
    let (binary, returns, buffering) = with(handle, "hPutStr", |stream| {
        stream.check_writable().map(|()| (stream.binary, stream.writes_returns, stream.buffering))
    });
    let commit = |bytes: &mut Vec<u8>| with(handle, "hPutStr", |stream| stream.write(&std::mem::take(bytes)));
    let (mut bytes, mut count) = (Vec::with_capacity(128), 0);
    for character in text {
        let is_newline = character.code() == u32::from('\n');
        if is_newline && returns {
            bytes.push(b'\r');
        }
        match (binary, char::from_u32(character.code())) {
            (true, _) => bytes.push(character.code() as u8),
            (false, Some(valid)) => bytes.extend_from_slice(valid.encode_utf8(&mut [0; 4]).as_bytes()),
            (false, None) => {
                commit(&mut bytes);
                with(handle, "commitBuffer", |_| {
                    Err(Fault("invalid argument", "invalid character".to_owned()))
                })
            }
        }
        count += 1;
        let ends_line = buffering == Buffering::Line && is_newline;
        if count == BATCH || ends_line || buffering == Buffering::None {
            commit(&mut bytes);
            count = 0;
        }
    }
    commit(&mut bytes);
    done()
}

fn first_character(text: &str) -> Outcome<Char> {
    Outcome::outcome(text.chars().next().unwrap_or_default().into())
}

pub fn read_char(handle: Int) -> Outcome<Char> {
    first_character(&with(&handle, "hGetChar", |stream| {
        stream.check_readable()?;
        stream.peek_byte()?.ok_or_else(Fault::end_of_file)?;
        stream.read(1)
    }))
}

pub fn peek_char(handle: Int) -> Outcome<Char> {
    first_character(&with(&handle, "hLookAhead", |stream| {
        stream.check_readable()?;
        let first = stream.peek_byte()?.ok_or_else(Fault::end_of_file)?;
        stream.decode(stream.device.buffer().iter().copied().take(stream.width(first)).collect())
    }))
}

pub fn read_line(handle: Int) -> Outcome<List<Char>> {
    let line = with(&handle, "hGetLine", |stream| {
        stream.check_readable()?;
        let mut bytes = Vec::new();
        if stream.device.read_until(b'\n', &mut bytes)? == 0 {
            return Err(Fault::end_of_file());
        }
        if bytes.pop_if(|last| *last == b'\n').is_some() && stream.reads_returns {
            bytes.pop_if(|last| *last == b'\r');
        }
        stream.decode(bytes)
    });
    Outcome::outcome(List::from(line.as_str()))
}

/// The rest of the input, which is read as it is needed. The handle closes at its end.
pub fn read_rest(handle: Int) -> Outcome<List<Char>> {
    with(&handle, "hGetContents", |stream| {
        stream.check_readable().map(|()| stream.state = State::SemiClosed)
    });
    Outcome::outcome(lazy(move || next_chunk(handle)))
}

fn next_chunk(handle: Int) -> List<Char> {
    let chunk = with(&handle, "hGetContents", |stream| {
        if stream.state == State::Closed {
            return Err(Fault::illegal("delayed read on closed handle"));
        }
        match stream.device.fill_buf()?.len() {
            0 => stream.close().map(|()| None),
            length => stream.read(length).map(Some),
        }
    });
    chunk.map_or_else(List::nil, |text| prepend(&text, lazy(move || next_chunk(handle))))
}

pub fn is_at_end(handle: Int) -> Outcome<Bool> {
    let next = with(&handle, "hIsEOF", |stream| stream.check_readable().and_then(|()| stream.peek_byte()));
    Outcome::outcome(next.is_none().into())
}

/// `property` is the index of a `Property` of `System.IO`.
pub fn has_property(handle: Int, property: Int) -> Outcome<Bool> {
    let property = property.get();
    let holds = with(&handle, "hIsOpen", |stream| match property {
        0 => Ok(stream.state == State::Open),
        1 => stream.check_open().map(|()| stream.readable),
        2 => stream.check_open().map(|()| stream.writable),
        3 => stream.check_open().map(|()| stream.device.get_mut().file().is_ok()),
        4 => Ok(stream.device.get_ref().is_terminal()),
        _ => Ok(stream.binary),
    });
    Outcome::outcome(holds.into())
}

pub fn buffering(handle: Int) -> Outcome<Int> {
    Outcome::outcome(with(&handle, "hGetBuffering", |stream| Ok(stream.buffering as i64)).into())
}

/// `mode` is the index of a `BufferMode`.
pub fn set_buffering(handle: Int, mode: Int) -> Outcome<Unit> {
    let buffering = [Buffering::None, Buffering::Line, Buffering::Block][mode.get() as usize];
    with(&handle, "hSetBuffering", |stream| stream.flush().map(|()| stream.buffering = buffering));
    done()
}

pub fn set_binary(handle: Int, binary: Bool) -> Outcome<Unit> {
    let binary = binary.get();
    with(&handle, "hSetBinaryMode", |stream| stream.flush().map(|()| stream.binary = binary));
    done()
}

/// Says whether lines end in `\r\n`, in what is read and in what is written.
pub fn set_line_ends(handle: Int, input: Bool, output: Bool) -> Outcome<Unit> {
    let returns = (input.get(), output.get());
    with(&handle, "hSetNewlineMode", |stream| {
        stream.check_open().map(|()| (stream.reads_returns, stream.writes_returns) = returns)
    });
    done()
}

/// `mode` is the index of a `SeekMode`. The result is the new position.
pub fn seek(handle: Int, mode: Int, offset: Int) -> Outcome<Int> {
    let target = match (mode.get(), offset.get()) {
        (0, offset) => SeekFrom::Start(offset as u64),
        (1, offset) => SeekFrom::Current(offset),
        (_, offset) => SeekFrom::End(offset),
    };
    let position = with(&handle, "hSeek", |stream| {
        stream.check_open().and_then(|()| stream.flush())?;
        Ok(stream.device.seek(target)?)
    });
    Outcome::outcome(Int::from(position as i64))
}

pub fn size(handle: Int) -> Outcome<Int> {
    let size = with(&handle, "hFileSize", |stream| {
        stream.check_open().and_then(|()| stream.flush())?;
        Ok(stream.device.get_mut().file()?.metadata()?.len())
    });
    Outcome::outcome(Int::from(size as i64))
}

pub fn set_size(handle: Int, size: Int) -> Outcome<Unit> {
    let size = size.get() as u64;
    with(&handle, "hSetFileSize", |stream| {
        stream.check_open().and_then(|()| stream.flush())?;
        Ok(stream.device.get_mut().file()?.set_len(size)?)
    });
    done()
}
