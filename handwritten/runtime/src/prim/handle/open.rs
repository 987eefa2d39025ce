//! Opening files.

use std::fs::OpenOptions;
use std::io::ErrorKind;
use std::sync::atomic::{AtomicU64, Ordering};

use super::codec::{codes, to_system};
use super::device::Device;
use super::fault::Fault;
use super::stream::{Mode, Stream};
use super::table::{TABLE, Table};
use crate::{Bool, Char, Int, List, Outcome, int, os};

/// `mode` is the index of an `IOMode`.
pub fn open(path: List<Char>, mode: Int) -> Outcome<Int> {
    open_as("openFile".into(), path, mode)
}

/// Like [`open`], for the Haskell function `location`.
#[doc(hidden)]
pub fn open_as(location: List<Char>, path: List<Char>, mode: Int) -> Outcome<Int> {
    let (path, mode) =
        (codes(path), [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite][mode.get() as usize]);
    let mut options = OpenOptions::new();
    options.read(mode.reads()).write(mode.writes()).create(mode.writes()).append(mode == Mode::Append);
    let number = TABLE.with_borrow_mut(|table| add(table, &path, &options, mode));
    Outcome::outcome(int(number.unwrap_or_else(|fault| fault.raise(&location.to_string(), &path, None))))
}

/// Makes a new file that only its owner can read, and whose name is the template with a number before its
/// extension.
pub fn open_temporary(folder: List<Char>, template: List<Char>) -> Outcome<Int> {
    open_temporary_as("openTempFile".into(), folder, template, true.into())
}

#[doc(hidden)]
pub fn open_temporary_as(
    location: List<Char>,
    folder: List<Char>,
    template: List<Char>,
    is_private: Bool,
) -> Outcome<Int> {
    static COUNTER: AtomicU64 = AtomicU64::new(0);
    let (folder, template) = (codes(folder), codes(template));
    let (slash, dot) = (u32::from('/'), u32::from('.'));
    let separator = if folder.last().is_some_and(|&last| last != slash) { &[slash][..] } else { &[] };
    let (stem, extension) =
        template.split_at(template.iter().rposition(|&code| code == dot).unwrap_or(template.len()));
    let mut options = OpenOptions::new();
    options.read(true).write(true).create_new(true);
    if is_private.get() {
        os::keep_private(&mut options);
    }
    loop {
        let number = format!("{}-{}", std::process::id(), COUNTER.fetch_add(1, Ordering::Relaxed));
        let path =
            [&folder, separator, stem, &Vec::from_iter(number.chars().map(u32::from)), extension].concat();
        match TABLE.with_borrow_mut(|table| add(table, &path, &options, Mode::ReadWrite)) {
            Ok(number) => return Outcome::outcome(int(number)),
            Err(Fault::System(error)) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(fault) => fault.raise(&location.to_string(), &folder, None),
        }
    }
}

/// A file is emptied only once it is locked.
fn add(table: &mut Table, name: &[u32], options: &OpenOptions, mode: Mode) -> Result<i64, Fault> {
    let path = os::path_from_bytes(to_system(name).ok_or_else(|| Fault::invalid("invalid character"))?);
    table.close_abandoned_if_many();
    let file = options.open(&path).or_else(|error| {
        if !os::is_out_of_descriptors(&error) {
            return Err(error);
        }
        table.close_abandoned();
        options.open(&path)
    })?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(Fault::inappropriate("is a directory"));
    }
    let locked = os::identity(&metadata).filter(|_| metadata.is_file());
    if let Some(identity) = locked {
        table.lock(identity, mode.writes())?;
    }
    let emptied = if mode == Mode::Write && metadata.is_file() { file.set_len(0) } else { Ok(()) };
    let number = table.add(Stream::new(name.to_vec(), Device::File(file), mode), locked);
    match emptied {
        Ok(()) => Ok(number),
        Err(error) => table.close(number).and(Err(error.into())),
    }
}
