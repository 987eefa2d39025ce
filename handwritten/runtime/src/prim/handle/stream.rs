//! One open file or standard stream. Nothing here evaluates Haskell values.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};

use crate::prim::stdio::{flush_stdout, write_stdout};

const BUFFER_SIZE: usize = 8192;

/// In the order of Haskell's `BufferMode`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffering {
    None,
    Line,
    Block,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Open,
    /// A lazy string is reading the rest.
    SemiClosed,
    Closed,
}

pub(super) enum Device {
    Stdin,
    Stdout,
    Stderr,
    File(File),
    Gone,
}

impl Read for Device {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Device::File(file) => file.read(buffer),
            Device::Stdin => {
                // The program is about to wait, perhaps for an answer to what it wrote.
                flush_stdout();
                io::stdin().read(buffer)
            }
            Device::Stdout | Device::Stderr | Device::Gone => Ok(0),
        }
    }
}

impl Seek for Device {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file().map_err(io::Error::from)?.seek(position)
    }
}

impl Device {
    pub fn file(&mut self) -> Result<&mut File, ErrorKind> {
        match self {
            Device::File(file) => Ok(file),
            _ => Err(ErrorKind::NotSeekable),
        }
    }

    pub fn is_terminal(&self) -> bool {
        match self {
            Device::Stdin => io::stdin().is_terminal(),
            Device::Stdout => io::stdout().is_terminal(),
            Device::Stderr => io::stderr().is_terminal(),
            Device::File(file) => file.is_terminal(),
            Device::Gone => false,
        }
    }
}

/// Why an operation failed, in the words of GHC's `IOErrorType` and with a description.
pub(super) struct Fault(pub &'static str, pub String);

impl Fault {
    pub fn illegal(description: &str) -> Self {
        Fault("illegal operation", description.to_owned())
    }

    pub fn end_of_file() -> Self {
        Fault("end of file", String::new())
    }
}

impl From<ErrorKind> for Fault {
    fn from(kind: ErrorKind) -> Self {
        io::Error::from(kind).into()
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::IsADirectory => return Fault("inappropriate type", "is a directory".to_owned()),
            ErrorKind::NotSeekable => return Fault::illegal("handle is not seekable"),
            ErrorKind::NotFound => "does not exist",
            ErrorKind::AlreadyExists => "already exists",
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "permission denied",
            ErrorKind::NotADirectory => "inappropriate type",
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => "invalid argument",
            ErrorKind::StorageFull => "resource exhausted",
            ErrorKind::BrokenPipe => "resource vanished",
            _ => "failed",
        };
        let text = error.to_string();
        Fault(kind, text.split(" (os error").next().unwrap_or_default().to_owned())
    }
}

pub(super) struct Stream {
    pub name: String,
    pub device: BufReader<Device>,
    pub readable: bool,
    pub writable: bool,
    pub binary: bool,
    /// Whether `\r\n` is read as `\n`.
    pub reads_returns: bool,
    /// Whether `\n` is written as `\r\n`.
    pub writes_returns: bool,
    pub buffering: Buffering,
    pub state: State,
    /// What is still to be written to a file.
    pending: Vec<u8>,
}

impl Stream {
    pub fn new(name: &str, device: Device, readable: bool, writable: bool) -> Self {
        let buffering = match device {
            Device::Stderr => Buffering::None,
            _ if device.is_terminal() => Buffering::Line,
            _ => Buffering::Block,
        };
        let device = BufReader::with_capacity(if readable { BUFFER_SIZE } else { 0 }, device);
        let (name, pending) = (name.to_owned(), Vec::new());
        Self {
            name,
            device,
            readable,
            writable,
            binary: false,
            reads_returns: false,
            writes_returns: false,
            buffering,
            state: State::Open,
            pending,
        }
    }

    pub fn check_open(&self) -> Result<(), Fault> {
        match self.state {
            State::Open => Ok(()),
            State::SemiClosed => Err(Fault::illegal("handle is semi-closed")),
            State::Closed => Err(Fault::illegal("handle is closed")),
        }
    }

    pub fn check_readable(&mut self) -> Result<(), Fault> {
        self.check_open()?;
        if self.readable { self.flush() } else { Err(Fault::illegal("handle is not open for reading")) }
    }

    pub fn check_writable(&self) -> Result<(), Fault> {
        self.check_open()?;
        if self.writable { Ok(()) } else { Err(Fault::illegal("handle is not open for writing")) }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.check_writable()?;
        match self.device.get_ref() {
            Device::Stdout => write_stdout(bytes)?,
            _ => self.pending.extend_from_slice(bytes),
        }
        let is_due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::Block => self.pending.len() >= BUFFER_SIZE,
        };
        if is_due { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        let pending = std::mem::take(&mut self.pending);
        if !pending.is_empty() && !self.device.buffer().is_empty() {
            // Gives back what was read ahead, so that the text goes where the reader stands.
            let position = self.device.stream_position()?;
            self.device.seek(SeekFrom::Start(position))?;
        }
        match self.device.get_mut() {
            Device::Stdout => flush_stdout(),
            Device::Stderr => io::stderr().write_all(&pending)?,
            Device::File(file) => file.write_all(&pending)?,
            Device::Stdin | Device::Gone => {}
        }
        Ok(())
    }

    pub fn close(&mut self) -> Result<(), Fault> {
        let flushed = self.flush();
        (self.state, self.device) = (State::Closed, BufReader::with_capacity(0, Device::Gone));
        flushed
    }

    /// How many bytes the character that starts with this one has.
    pub fn width(&self, first: u8) -> usize {
        if self.binary { 1 } else { (first.leading_ones() as usize).max(1) }
    }

    pub fn peek_byte(&mut self) -> Result<Option<u8>, Fault> {
        Ok(self.device.fill_buf()?.first().copied())
    }

    /// Reads `length` bytes, and then to the end of the character that they end in.
    pub fn read(&mut self, length: usize) -> Result<String, Fault> {
        let mut bytes = vec![0; length];
        self.device.read_exact(&mut bytes)?;
        let is_unfinished =
            |bytes: &[u8]| str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none());
        while !self.binary && is_unfinished(&bytes) {
            let Some(next) = self.peek_byte()? else { break };
            bytes.push(next);
            self.device.consume(1);
        }
        if self.reads_returns && bytes.ends_with(b"\r") && self.peek_byte()? == Some(b'\n') {
            bytes.push(b'\n');
            self.device.consume(1);
        }
        self.decode(bytes).map(|text| if self.reads_returns { text.replace("\r\n", "\n") } else { text })
    }

    pub fn decode(&self, bytes: Vec<u8>) -> Result<String, Fault> {
        if self.binary {
            return Ok(bytes.into_iter().map(char::from).collect());
        }
        String::from_utf8(bytes).map_err(|_| Fault("invalid argument", "invalid byte sequence".to_owned()))
    }
}
