//! The source of the pinned GHC release: found or downloaded, checked, and kept in the cache.

use std::ffi::OsString;
use std::fs;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::{Report, cache, digest};

pub const VERSION: &str = "9.0.2";
pub const SHA256: &str = "140e42b96346322d1a39eb17602bcdc76e292028ad4a69286b230bab188a9197";
/// Stands for the source's folder at the start of a path.
pub(crate) const PLACEHOLDER: &str = "$GHC";
const VARIABLE: &str = "HS_TO_RUST_GHC_SOURCE";
/// The rest of the archive holds no Haskell that a model could import, nor tools that generate any.
const UNPACKED: &[&str] = &["compiler", "includes", "libraries", "utils", "LICENSE"];
/// The archive has 27 MB.
const MAX_DOWNLOAD: u64 = 64 << 20;

/// The folder with GHC's `compiler`, `includes` and `libraries`.
///
/// It looks at `given`, at `HS_TO_RUST_GHC_SOURCE`, in the cache, and then asks `apt-get source` and
/// haskell.org. An archive must have the pinned digest. A folder is taken as it is.
pub fn find(given: Option<&Path>) -> Result<PathBuf, Report> {
    let given = given.map(Path::to_path_buf).or_else(|| std::env::var_os(VARIABLE).map(PathBuf::from));
    if let Some(folder) = given.as_ref().filter(|path| path.is_dir()) {
        return match folder.join("compiler").is_dir() {
            true => Ok(folder.clone()),
            false => {
                Err(Report::error(format!("{} has no `compiler` folder", folder.display()), how_to_give()))
            }
        };
    }
    from_cache(&cache::folder("source")?, given, download)
}

fn from_cache(
    cache: &Path,
    given: Option<PathBuf>,
    download: impl FnOnce(&Path) -> Result<Vec<u8>, Report>,
) -> Result<PathBuf, Report> {
    let _lock = cache::lock(cache).map_err(Report::io("lock", cache))?;
    let unpacked = cache.join(format!("ghc-{VERSION}"));
    let archive = given.map(|path| {
        fs::read(&path).map_err(Report::io("read", &path)).and_then(|bytes| {
            verified(bytes)
                .map_err(|cause| Report::error(format!("{}: {cause}", path.display()), how_to_give()))
        })
    });
    let archive = archive.transpose()?;
    if !unpacked.is_dir() {
        let archive = archive.map_or_else(|| download(cache), Ok)?;
        let archive = BufReader::new(lzma_rust2::XzReader::new(&archive[..], true));
        unpack(archive, cache, &unpacked).map_err(Report::io("unpack GHC's source into", &unpacked))?;
    }
    Ok(unpacked)
}

fn how_to_give() -> String {
    format!(
        "give ghc-{VERSION}-src.tar.xz, or the folder that it unpacks to, with --ghc-source or {VARIABLE}"
    )
}

fn verified(archive: Vec<u8>) -> Result<Vec<u8>, String> {
    match digest(&archive) {
        found if found == SHA256 => Ok(archive),
        found => Err(format!("its SHA-256 is {found}, but that of GHC {VERSION}'s source is {SHA256}")),
    }
}

fn download(cache: &Path) -> Result<Vec<u8>, Report> {
    let url = format!("https://downloads.haskell.org/~ghc/{VERSION}/ghc-{VERSION}-src.tar.xz");
    from_apt(cache).map_err(|error| error.to_string()).and_then(verified).or_else(|apt| {
        from_web(&url).map_err(|web| {
            Report::error(
                format!("cannot get the source of GHC {VERSION}\napt-get source: {apt}\n{url}: {web}"),
                how_to_give(),
            )
        })
    })
}

fn from_web(url: &str) -> Result<Vec<u8>, String> {
    let request = ureq::get(url)
        .config()
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_global(Some(Duration::from_secs(1800)));
    let bytes = request
        .build()
        .call()
        .and_then(|mut response| response.body_mut().with_config().limit(MAX_DOWNLOAD).read_to_vec());
    bytes.map_err(|error| error.to_string()).and_then(verified)
}

/// Debian 12's source package is the same archive. apt gets lists of its own, so the system stays as it is.
fn from_apt(cache: &Path) -> io::Result<Vec<u8>> {
    let scratch = tempfile::tempdir_in(cache)?;
    let folder = scratch.path();
    for part in ["parts", "lists/partial", "cache/archives/partial"] {
        fs::create_dir_all(folder.join(part))?;
    }
    let parts = fs::read_dir("/etc/apt/sources.list.d")?.filter_map(|entry| Some(entry.ok()?.path()));
    for list in parts.chain([PathBuf::from("/etc/apt/sources.list")]) {
        // Other vendors' archives have no GHC, so leave them alone.
        if let (Ok(text), Some(name)) = (fs::read_to_string(&list), list.file_name())
            && text.contains("debian")
        {
            fs::write(folder.join("parts").join(name), as_source_list(&text))?;
        }
    }
    let settings = [
        ("Etc::SourceList", "none"),
        ("Etc::SourceParts", "parts"),
        ("State::Lists", "lists"),
        ("Cache", "cache"),
    ];
    let apt = |arguments: &[&str]| {
        let mut command = Command::new("apt-get");
        for (key, value) in settings {
            let mut setting = OsString::from(format!("Dir::{key}="));
            setting.push(folder.join(value));
            command.arg("-o").arg(setting);
        }
        command.args(arguments).current_dir(folder).output()
    };
    // One list that fails to update does not matter if another has the package.
    apt(&["update"])?;
    let output = apt(&["source", "--download-only", "ghc"])?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr).trim().to_string()));
    }
    fs::read(folder.join(format!("ghc_{VERSION}.orig.tar.xz")))
        .map_err(|_| io::Error::other(format!("this system's GHC is not version {VERSION}")))
}

fn as_source_list(list: &str) -> String {
    let line = |line: &str| match line.strip_prefix("deb ") {
        Some(rest) => format!("deb-src {rest}\n"),
        None if line.starts_with("Types:") => "Types: deb-src\n".to_string(),
        None => format!("{line}\n"),
    };
    list.lines().map(line).collect()
}

/// The folder appears whole or not at all.
fn unpack(archive: impl io::Read, cache: &Path, destination: &Path) -> io::Result<()> {
    let scratch = tempfile::tempdir_in(cache)?;
    let mut archive = tar::Archive::new(archive);
    for entry in archive.entries()? {
        let mut entry = entry?;
        let is_wanted =
            entry.path()?.iter().nth(1).is_some_and(|top| UNPACKED.iter().any(|wanted| top == *wanted));
        if is_wanted {
            // This refuses paths that lead out of the folder.
            entry.unpack_in(scratch.path())?;
        }
    }
    fs::rename(scratch.path().join(format!("ghc-{VERSION}")), destination)
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpListener;

    use super::*;

    /// Why this answer to the download is refused.
    fn refusal(response: &'static str) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/archive", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            assert!(stream.read(&mut [0; 4096]).unwrap() > 0);
            stream.write_all(response.as_bytes()).unwrap();
        });
        let cache = tempfile::tempdir().unwrap();
        let report = from_cache(cache.path(), None, |_| from_web(&url).map_err(Report::failure)).unwrap_err();
        assert_eq!(fs::read_dir(&cache).unwrap().count(), 0);
        report.to_string()
    }

    #[test]
    fn an_archive_cannot_write_outside_its_folder() {
        let root = tempfile::tempdir().unwrap();
        let (cache, outside) = (root.path().join("cache"), root.path().join("outside"));
        [&cache, &outside].into_iter().for_each(|folder| fs::create_dir(folder).unwrap());
        for inside in ["../../../../outside/file", "link/file"] {
            let mut archive = tar::Builder::new(Vec::new());
            let mut header = tar::Header::new_old();
            header.set_size(0);
            header.set_mode(0o644);
            let mut link = header.clone();
            link.set_entry_type(tar::EntryType::Symlink);
            archive.append_link(&mut link, format!("ghc-{VERSION}/compiler/link"), &outside).unwrap();
            // The builder would refuse to write such a name.
            let name = format!("ghc-{VERSION}/compiler/{inside}");
            header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
            header.set_cksum();
            archive.append(&header, io::empty()).unwrap();
            let _ = unpack(&archive.into_inner().unwrap()[..], &cache, &cache.join("unpacked"));
            assert_eq!(fs::read_dir(&outside).unwrap().count(), 0, "{inside}");
        }
        assert!(cache.join("unpacked/compiler/link").is_symlink());
    }

    #[test]
    fn a_wrong_or_short_download_is_refused_and_not_cached() {
        let wrong = refusal("HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello");
        assert!(wrong.contains("its SHA-256 is 2cf24dba"), "{wrong}");
        let short = refusal("HTTP/1.1 200 OK\r\nContent-Length: 500\r\n\r\nhello");
        assert!(short.contains("disconnected"), "{short}");
    }

    #[test]
    fn both_formats_of_apts_lists_turn_into_source_lists() {
        assert_eq!(
            as_source_list("deb URI suite main\n# deb\nTypes: deb"),
            "deb-src URI suite main\n# deb\nTypes: deb-src\n"
        );
    }
}
