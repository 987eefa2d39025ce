//! The lock file beside a manifest: the version and digest of each archive that its translations have used.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use hs_to_rust_cabal::Version;
use hs_to_rust_syntax::{Diagnostic, SourceMap, Span, decode};
use serde::Deserialize;
use toml::Spanned;

use crate::Report;

const VERSION: u32 = 1;

#[derive(Clone, Default, PartialEq)]
pub struct Lock {
    /// By name, the version and the SHA-256.
    pub packages: BTreeMap<String, (Version, String)>,
}

#[derive(Deserialize)]
struct Header {
    version: Spanned<u32>,
}

#[derive(Deserialize)]
struct Written {
    #[serde(default)]
    packages: BTreeMap<String, Entry>,
}

#[derive(Deserialize)]
struct Entry {
    version: Spanned<String>,
    sha256: String,
}

impl Lock {
    /// It is empty if there is no file.
    pub fn read(path: &Path, sources: &SourceMap) -> Result<Lock, Report> {
        let text = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Lock::default()),
            bytes => decode(&bytes.map_err(Report::io("read", path))?).text,
        };
        let file = sources.add(path.to_string_lossy(), text.as_str());
        let error = |place, message: &str, hint| {
            Report::of(Diagnostic::error(Span::new(file, place), message).with_hint(hint))
        };
        let repair = "restore this file, or delete it to have it written anew";
        let unreadable =
            |cause: toml::de::Error| error(cause.span().unwrap_or(0..0), cause.message(), repair);
        let Header { version } = toml::from_str(&text).map_err(unreadable)?;
        if *version.get_ref() != VERSION {
            let message =
                format!("this lock file has version {version}, and this hs-to-rust reads version {VERSION}");
            return Err(error(version.span(), &message, "install a newer hs-to-rust"));
        }
        let mut lock = Lock::default();
        for (name, Entry { version, sha256 }) in
            toml::from_str::<Written>(&text).map_err(unreadable)?.packages
        {
            let number = Version::parse(version.get_ref());
            let number = number.ok_or_else(|| error(version.span(), "cannot read this version", repair))?;
            lock.packages.insert(name, (number, sha256));
        }
        Ok(lock)
    }

    /// Replaces the file all at once.
    pub fn write(&self, path: &Path) -> io::Result<()> {
        let mut text = format!(
            "# Written by hs-to-rust. Commit it, to keep these sources.\nversion = {VERSION}\n\n[packages]\n"
        );
        for (name, (version, sha256)) in &self.packages {
            let [name, sha256] = [name, sha256].map(|text| toml::Value::from(text.as_str()));
            text += &format!("{name} = {{ version = \"{version}\", sha256 = {sha256} }}\n");
        }
        let folder = std::path::absolute(path)?.with_file_name("");
        let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        file.write_all(text.as_bytes())?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    }
}
