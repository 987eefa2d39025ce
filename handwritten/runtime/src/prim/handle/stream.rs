//! One open file or standard stream. Nothing here evaluates Haskell values.

use std::io::{IsTerminal, Seek, SeekFrom};
use std::time::Duration;

use super::codec::{Codec, Decoded, LOCALE, Scheme};
use super::device::Device;
use super::fault::Fault;
use crate::os;

const BUFFER_SIZE: usize = 8192;
pub(super) const NEWLINE: u32 = '\n' as u32;
pub(super) const RETURN: u32 = '\r' as u32;

/// In the order of Haskell's `IOMode`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

impl Mode {
    pub fn reads(self) -> bool {
        matches!(self, Mode::Read | Mode::ReadWrite)
    }

    pub fn writes(self) -> bool {
        self != Mode::Read
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffering {
    None,
    Line,
    Block(Option<usize>),
}

pub(super) struct Stream {
    pub name: Vec<u32>,
    pub device: Device,
    /// Which of the standard streams it began as.
    pub standard: Option<u8>,
    pub is_used: bool,
    pub mode: Mode,
    /// A lazy string is reading the rest.
    pub is_semi_closed: bool,
    pub buffering: Buffering,
    /// As it was set. There is none in binary mode.
    encoding: Option<Codec>,
    decoder: Codec,
    encoder: Codec,
    /// Whether `\r\n` is read as `\n`.
    pub reads_returns: bool,
    /// Whether `\n` is written as `\r\n`.
    pub writes_returns: bool,
    /// What has been read from the device. So many bytes of it are `taken`.
    input: Vec<u8>,
    taken: usize,
    /// What is still to be written.
    output: Vec<u8>,
}

impl Drop for Stream {
    fn drop(&mut self) {
        // There is no one left to tell of a fault.
        let _ = self.flush();
    }
}

impl Stream {
    pub fn new(name: Vec<u32>, device: Device, mode: Mode) -> Self {
        let buffering = match device {
            Device::Standard(2) => Buffering::None,
            _ if device.file().is_ok_and(IsTerminal::is_terminal) => Buffering::Line,
            _ => Buffering::Block(None),
        };
        Self {
            name,
            standard: if let Device::Standard(index) = device { Some(index) } else { None },
            is_used: false,
            device,
            mode,
            is_semi_closed: false,
            buffering,
            encoding: Some(LOCALE.get()),
            decoder: LOCALE.get(),
            encoder: LOCALE.get(),
            reads_returns: false,
            writes_returns: false,
            input: Vec::new(),
            taken: 0,
            output: Vec::new(),
        }
    }

    /// A stream on another device, with the same settings.
    pub fn like(&self, device: Device) -> Stream {
        let mut other = Stream::new(self.name.clone(), device, self.mode);
        other.set_encoding(self.encoding);
        (other.reads_returns, other.writes_returns) = (self.reads_returns, self.writes_returns);
        if other.is_closed() && self.device.file().is_ok_and(IsTerminal::is_terminal) {
            other.buffering = Buffering::Line;
        }
        other
    }

    /// Brings the device to where the program takes the stream to be.
    pub fn settle(&mut self) -> Result<(), Fault> {
        if self.is_seekable()? { self.seek(SeekFrom::Current(0)).map(drop) } else { self.flush() }
    }

    pub fn encoding(&self) -> Option<Codec> {
        self.encoding
    }

    pub fn set_encoding(&mut self, encoding: Option<Codec>) {
        let codec = encoding.unwrap_or(Codec::BINARY);
        self.is_used = true;
        (self.encoding, self.decoder, self.encoder) = (encoding, codec, codec);
    }

    pub fn is_closed(&self) -> bool {
        matches!(self.device, Device::Closed)
    }

    pub fn check_open(&self) -> Result<(), Fault> {
        self.device.file()?;
        if self.is_semi_closed { Err(Fault::illegal("handle is semi-closed")) } else { Ok(()) }
    }

    pub fn check_readable(&mut self) -> Result<(), Fault> {
        self.check_open()?;
        self.is_used = true;
        if self.mode.reads() { self.flush() } else { Err(Fault::illegal("handle is not open for reading")) }
    }

    pub fn check_writable(&mut self) -> Result<(), Fault> {
        self.check_open()?;
        self.is_used = true;
        if !self.mode.writes() {
            return Err(Fault::illegal("handle is not open for writing"));
        }
        // The text goes where the reader stands. A terminal or a socket reads and writes apart.
        if !self.unread().is_empty() && self.is_seekable()? {
            self.seek(SeekFrom::Current(0))?;
        }
        Ok(())
    }

    pub fn is_seekable(&self) -> Result<bool, Fault> {
        self.check_open()?;
        Ok(self.mode != Mode::Append && os::is_seekable(&self.device.file()?.metadata()?))
    }

    pub fn seek(&mut self, target: SeekFrom) -> Result<u64, Fault> {
        if !self.is_seekable()? {
            return Err(Fault::illegal("handle is not seekable"));
        }
        self.flush()?;
        let target = match target {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.unread().len() as i64)),
            other => other,
        };
        let position = self.device.file()?.seek(target)?;
        self.taken = self.input.len();
        Ok(position)
    }

    pub fn write(&mut self, codes: &[u32]) -> Result<(), Fault> {
        self.check_writable()?;
        for &code in codes {
            if code == NEWLINE && self.writes_returns {
                self.encoder.encode(RETURN, &mut self.output);
            }
            if !self.encoder.encode(code, &mut self.output) {
                return self.flush().and(Err(Fault::invalid("invalid character")));
            }
        }
        self.flush_if_due(codes.last() == Some(&NEWLINE))
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.check_writable()?;
        self.output.extend_from_slice(bytes);
        self.flush_if_due(bytes.contains(&b'\n'))
    }

    fn flush_if_due(&mut self, ends_line: bool) -> Result<(), Fault> {
        let is_due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => ends_line,
            Buffering::Block(size) => size.is_some_and(|size| self.output.len() >= size),
        };
        if is_due || self.output.len() >= BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    /// What could not be written stays, so that the next flush fails too.
    pub fn flush(&mut self) -> Result<(), Fault> {
        while !self.output.is_empty() {
            let count = self.device.write(&self.output)?;
            self.output.drain(..count);
        }
        Ok(())
    }

    pub fn close(&mut self) -> Result<(), Fault> {
        let flushed =
            if let Device::Lost = self.device { self.device.file().map(drop) } else { self.flush() };
        if let Device::Standard(index) = self.device
            && crate::interrupt::runs_main()
        {
            os::disconnect_standard_file(index);
        }
        (self.device, self.input, self.taken, self.output) = (Device::Closed, Vec::new(), 0, Vec::new());
        flushed
    }

    fn unread(&self) -> &[u8] {
        &self.input[self.taken..]
    }

    /// Reads more from the device, and tells whether there was any.
    fn fill(&mut self) -> Result<bool, Fault> {
        let mut buffer = [0; BUFFER_SIZE];
        let count = self.device.read(&mut buffer)?;
        self.input.drain(..std::mem::take(&mut self.taken));
        self.input.extend_from_slice(&buffer[..count]);
        Ok(count > 0)
    }

    pub fn is_at_end(&mut self) -> Result<bool, Fault> {
        Ok(self.unread().is_empty() && !self.fill()?)
    }

    pub fn await_input(&mut self, limit: Option<Duration>) -> Result<bool, Fault> {
        if self.unread().is_empty() && !self.device.await_input(limit)? {
            return Ok(false);
        }
        self.peek()?.map(|_| true).ok_or_else(Fault::end_of_file)
    }

    pub fn is_ready(&self, limit: Duration) -> Result<bool, Fault> {
        Ok(!self.unread().is_empty() || self.device.await_input(Some(limit))?)
    }

    /// As many as one read of the device gives, and with `is_line` none past the end of a line.
    pub fn read_bytes(&mut self, room: &mut [u8], is_line: bool) -> Result<usize, Fault> {
        if self.unread().is_empty() && room.len() >= BUFFER_SIZE && !is_line {
            return self.device.read(room);
        }
        self.is_at_end()?;
        let some = &self.unread()[..room.len().min(self.unread().len())];
        let end = is_line.then(|| some.iter().position(|byte| *byte == b'\n')).flatten();
        let count = end.map_or(some.len(), |end| end + 1);
        room[..count].copy_from_slice(&some[..count]);
        self.taken += count;
        Ok(count)
    }

    pub fn put_back(&mut self, bytes: &[u8]) {
        self.input.splice(..std::mem::take(&mut self.taken), bytes.iter().copied());
    }

    pub fn put_back_chars(&mut self, codes: &[u32]) {
        let (mut codec, mut bytes) = (self.decoder, Vec::new());
        codes.iter().for_each(|code| _ = codec.encode(*code, &mut bytes));
        self.put_back(&bytes);
    }

    /// The next character as it stands in the file, and its length in bytes.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<(u32, usize)>, Fault> {
        let mut is_all = false;
        while !self.is_at_end()? {
            match self.decoder.decode(&self.input[self.taken..], is_all) {
                Decoded::Took(Some(code), length) => return Ok(Some((code, length))),
                Decoded::Took(None, length) => self.taken += length,
                Decoded::Unfinished => is_all = !self.fill()?,
                Decoded::Invalid => return Err(Fault::invalid("invalid byte sequence")),
            }
        }
        Ok(None)
    }

    #[inline]
    pub fn read(&mut self) -> Result<Option<u32>, Fault> {
        let Some((code, length)) = self.peek()? else { return Ok(None) };
        self.taken += length;
        if code == RETURN
            && self.reads_returns
            && let Some((NEWLINE, length)) = self.peek()?
        {
            self.taken += length;
            return Ok(Some(NEWLINE));
        }
        Ok(Some(code))
    }

    /// The next character, if it takes no wait and gives no fault.
    #[inline]
    pub fn read_at_hand(&mut self) -> Option<u32> {
        while self.taken < self.input.len()
            && let Decoded::Took(code, length) = self.decoder.decode(&self.input[self.taken..], false)
            && !(code == Some(RETURN) && self.reads_returns)
        {
            self.taken += length;
            if code.is_some() {
                return code;
            }
        }
        None
    }

    /// Copies the ASCII that is at hand, up to the first control character that could end a line, and tells how much.
    pub fn read_ascii(&mut self, room: &mut [u32]) -> usize {
        let some = if self.decoder.scheme == Scheme::Utf8 { self.unread() } else { &[] };
        let pairs = room.iter_mut().zip(some).take_while(|(_, byte)| (14..0x80).contains(*byte));
        let mut count = 0;
        for (place, byte) in pairs {
            (*place, count) = (u32::from(*byte), count + 1);
        }
        self.taken += count;
        count
    }

    /// One character unless the input is at its end, and then all that are at hand.
    pub fn read_some(&mut self) -> Result<Vec<u32>, Fault> {
        let first = self.read()?;
        Ok(first.into_iter().chain(std::iter::from_fn(|| self.read_at_hand())).collect())
    }
}
