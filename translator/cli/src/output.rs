//! Writes a tree of files so that a reader sees the whole old tree or the whole new one.
//!
//! The new tree is built beside the folder and swapped in. Files that stay the same are linked into it, so
//! they keep their times and cargo does not rebuild them. The old tree is then brought up to date and swapped
//! back, so that a shell or an editor that stands in the folder is not left in a deleted one.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use crate::cargo::FORMAT_SETTINGS;
use crate::{Report, cache};

/// Lists the files that we wrote, which are the only ones that we replace or delete.
const RECORD: &str = ".hs-to-rust-files";
const VERSION: u32 = 1;
/// Begins the name of the folder in which a tree is built.
const SCRATCH: &str = ".hs-to-rust-scratch-";
const STAGED: &str = "new";

#[derive(Default, Deserialize, Serialize)]
struct Record {
    version: u32,
    files: BTreeSet<String>,
}

/// Tells how many files it added, changed or deleted.
pub fn write(folder: &Path, files: &BTreeMap<String, Vec<u8>>) -> Result<usize, Report> {
    let failed = Report::io("write", folder);
    // A link to a folder stays a link.
    let folder = &folder.canonicalize().or_else(|_| std::path::absolute(folder)).map_err(&failed)?;
    let parent = folder.parent().unwrap_or(folder);
    let _lock = fs::create_dir_all(parent).and_then(|()| cache::lock(parent)).map_err(&failed)?;
    sweep(parent);
    let ours = written_before(folder)?;
    let is_foreign = |name: &str| !ours.contains(name) && folder.join(name).symlink_metadata().is_ok();
    let mut files = Cow::Borrowed(files);
    if is_foreign(FORMAT_SETTINGS) {
        files.to_mut().remove(FORMAT_SETTINGS);
    }
    if let Some(name) = files.keys().find(|name| is_foreign(name)) {
        let message =
            format!("{} is in the way, and hs-to-rust did not write it", folder.join(name).display());
        return Err(Report::error(message, "move it elsewhere"));
    }
    let is_current =
        |name: &String, bytes: &Vec<u8>| fs::read(folder.join(name)).is_ok_and(|old| old == *bytes);
    let changed: BTreeMap<&String, &Vec<u8>> =
        files.iter().filter(|(name, bytes)| !is_current(name, bytes)).collect();
    let stale: Vec<&String> = ours.iter().filter(|name| !files.contains_key(*name)).collect();
    if changed.is_empty() && stale.is_empty() {
        return Ok(0);
    }
    let record = toml::to_string_pretty(&Record { version: VERSION, files: files.keys().cloned().collect() });
    let record = record.map_err(|error| failed(io::Error::other(error)))?;
    let replace = || -> io::Result<()> {
        let scratch = tempfile::Builder::new().prefix(SCRATCH).tempdir_in(parent)?;
        let staged = scratch.path().join(STAGED);
        for (name, bytes) in changed
            .iter()
            .map(|(name, bytes)| (name.as_str(), &bytes[..]))
            .chain([(RECORD, record.as_bytes())])
        {
            let path = staged.join(name);
            fs::create_dir_all(path.parent().unwrap_or(&staged))?;
            fs::write(path, bytes)?;
        }
        if !folder.exists() {
            return fs::rename(&staged, folder);
        }
        carry_over(folder, &staged, &stale)?;
        if exchange(&staged, folder).is_err() {
            return move_aside_for(&staged, folder);
        }
        // If this fails, the folder is the new tree all the same.
        let names = changed.keys().map(|name| name.as_str()).chain([RECORD]);
        let _ = catch_up(&staged, folder, names, &stale).and_then(|()| exchange(&staged, folder));
        Ok(())
    };
    replace().map_err(&failed)?;
    Ok(changed.len() + stale.len())
}

fn written_before(folder: &Path) -> Result<BTreeSet<String>, Report> {
    let is_empty =
        !folder.exists() || fs::read_dir(folder).map_err(Report::io("read", folder))?.next().is_none();
    let record =
        fs::read_to_string(folder.join(RECORD)).ok().and_then(|text| toml::from_str::<Record>(&text).ok());
    match record {
        Some(mut record) if record.version == VERSION => {
            // We write nothing outside the folder, whatever a damaged record says.
            record
                .files
                .retain(|name| Path::new(name).components().all(|it| matches!(it, Component::Normal(_))));
            Ok(record.files)
        }
        Some(_) => Err(Report::error(
            format!("a newer hs-to-rust wrote {}", folder.display()),
            "use that version, or another folder",
        )),
        None if is_empty => Ok(BTreeSet::new()),
        None => Err(Report::error(
            format!("{} holds files that hs-to-rust did not write", folder.display()),
            "choose a folder that is new or empty",
        )),
    }
}

/// Links into `staged` all that it lacks, the user's files and cargo's among it.
fn carry_over(folder: &Path, staged: &Path, stale: &[&String]) -> io::Result<()> {
    for entry in WalkDir::new(folder) {
        let entry = entry?;
        let inside = entry.path().strip_prefix(folder).map_err(io::Error::other)?;
        let destination = staged.join(inside);
        if entry.file_type().is_dir() {
            fs::create_dir_all(&destination)?;
            fs::set_permissions(&destination, entry.metadata()?.permissions())?;
        } else if !stale.iter().any(|name| inside == Path::new(name)) && !destination.exists() {
            fs::hard_link(entry.path(), &destination)
                .or_else(|_| fs::copy(entry.path(), &destination).map(drop))?;
        }
    }
    remove_emptied_folders(staged, stale);
    Ok(())
}

/// A folder that held only stale files goes with them. `remove_dir` leaves any other alone.
fn remove_emptied_folders(tree: &Path, stale: &[&String]) {
    for name in stale {
        let _ = Path::new(name).ancestors().skip(1).try_for_each(|folder| fs::remove_dir(tree.join(folder)));
    }
}

/// Makes the old tree the same as the new one.
fn catch_up<'a>(
    old: &Path,
    new: &Path,
    changed: impl Iterator<Item = &'a str>,
    stale: &[&String],
) -> io::Result<()> {
    let unlink = |name: &str| {
        // The user may have put a link in place of a folder, and what lies behind it is not ours.
        if Path::new(name).ancestors().skip(1).any(|folder| old.join(folder).is_symlink()) {
            return Err(io::Error::from(io::ErrorKind::NotADirectory));
        }
        fs::remove_file(old.join(name)).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound => Ok(()),
            _ => Err(error),
        })
    };
    stale.iter().try_for_each(|name| unlink(name))?;
    remove_emptied_folders(old, stale);
    for name in changed {
        let path = old.join(name);
        unlink(name)?;
        fs::create_dir_all(path.parent().unwrap_or(old))?;
        fs::hard_link(new.join(name), path)?;
    }
    Ok(())
}

/// Deletes what killed runs left. No other run is at work here, since we hold the lock.
fn sweep(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        // An old tree that was moved aside may be the only one, and then its folder stays.
        let path = entry.path();
        if cfg!(unix) && entry.file_name().to_string_lossy().starts_with(SCRATCH) && !path.is_symlink() {
            let _ = fs::remove_dir_all(path.join(STAGED));
            let _ = fs::remove_dir(path);
        }
    }
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Where the file system cannot exchange, the folder is missing for an instant.
fn move_aside_for(staged: &Path, folder: &Path) -> io::Result<()> {
    let old = staged.with_file_name("old");
    fs::rename(folder, &old)?;
    fs::rename(staged, folder).inspect_err(|_| drop(fs::rename(&old, folder)))
}
