//! The folder that keeps downloads and builds between runs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::{env, io};

use crate::Report;

/// Creates and gives a folder in the cache.
pub fn folder(name: &str) -> Result<PathBuf, Report> {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache =
        || variable("XDG_CACHE_HOME").or_else(|| env::home_dir().map(|home| home.join(".cache")));
    let root = variable("HS_TO_RUST_CACHE").or_else(|| user_cache().map(|cache| cache.join("hs-to-rust")));
    let folder = root
        .ok_or_else(|| Report::error("there is no folder for the cache", "set HS_TO_RUST_CACHE"))?
        .join(name);
    fs::create_dir_all(&folder)
        .and_then(|()| std::path::absolute(&folder))
        .map_err(Report::io("create", &folder))
}

/// Waits until no other run works in this folder. Dropping the result lets the next one in.
pub fn lock(folder: &Path) -> io::Result<Option<File>> {
    // Only Unix can lock a folder. Elsewhere, runs are not kept apart.
    if cfg!(unix) {
        let handle = File::open(folder)?;
        handle.lock()?;
        return Ok(Some(handle));
    }
    Ok(None)
}
