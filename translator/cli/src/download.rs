//! Archives from apt and from the web.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

/// GHC's archive has 27 MB.
const MAX_DOWNLOAD: u64 = 64 << 20;

pub fn from_web(url: &str) -> Result<Vec<u8>, String> {
    let request = ureq::get(url)
        .config()
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_global(Some(Duration::from_secs(1800)));
    let bytes = request
        .build()
        .call()
        .and_then(|mut response| response.body_mut().with_config().limit(MAX_DOWNLOAD).read_to_vec());
    bytes.map_err(|error| error.to_string())
}

/// A file of one of Debian's source packages. apt keeps lists of its own in `folder`, so the system stays as it is.
pub fn from_apt(folder: &Path, package: &str, file: &str) -> io::Result<Vec<u8>> {
    let scratch = tempfile::tempdir_in(folder)?;
    let fetch = || {
        let output = apt(
            folder,
            scratch.path(),
            &["source", "--download-only", "--tar-only", "--only-source", package],
        )?;
        if !output.status.success() {
            return Err(io::Error::other(String::from_utf8_lossy(&output.stderr).trim().to_string()));
        }
        fs::read(scratch.path().join(file))
            .map_err(|_| io::Error::other(format!("this system does not have {file}")))
    };
    if folder.join("lists").is_dir()
        && let Ok(bytes) = fetch()
    {
        return Ok(bytes);
    }
    write_source_lists(folder)?;
    // One list that fails to update does not matter if another has the package.
    apt(folder, folder, &["update"])?;
    fetch()
}

fn write_source_lists(folder: &Path) -> io::Result<()> {
    let parts = fs::read_dir("/etc/apt/sources.list.d")?.filter_map(|entry| Some(entry.ok()?.path()));
    for part in ["parts", "lists/partial", "cache/archives/partial"] {
        fs::create_dir_all(folder.join(part))?;
    }
    for list in parts.chain([PathBuf::from("/etc/apt/sources.list")]) {
        // Other vendors' archives have no Haskell, so leave them alone.
        if let (Ok(text), Some(name)) = (fs::read_to_string(&list), list.file_name())
            && text.contains("debian")
        {
            fs::write(folder.join("parts").join(name), as_source_list(&text))?;
        }
    }
    Ok(())
}

fn apt(folder: &Path, destination: &Path, arguments: &[&str]) -> io::Result<Output> {
    let settings = [
        ("Etc::SourceList", "none"),
        ("Etc::SourceParts", "parts"),
        ("State::Lists", "lists"),
        ("Cache", "cache"),
        ("Cache::pkgcache", "cache/packages"),
        ("Cache::srcpkgcache", "cache/sources"),
    ];
    let mut command = Command::new("apt-get");
    for (key, value) in settings {
        let mut setting = OsString::from(format!("Dir::{key}="));
        setting.push(folder.join(value));
        command.arg("-o").arg(setting);
    }
    command.args(arguments).current_dir(destination).output()
}

fn as_source_list(list: &str) -> String {
    let line = |line: &str| match line.strip_prefix("deb ") {
        Some(rest) => format!("deb-src {rest}\n"),
        None if line.starts_with("Types:") => "Types: deb-src\n".to_string(),
        None => format!("{line}\n"),
    };
    list.lines().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_formats_of_apts_lists_turn_into_source_lists() {
        assert_eq!(
            as_source_list("deb URI suite main\n# deb\nTypes: deb"),
            "deb-src URI suite main\n# deb\nTypes: deb-src\n"
        );
    }
}
