//! The source of the pinned GHC release: found or downloaded, checked, and kept in the cache.

use std::fs;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use crate::{Project, Report, cache, digest, download};

pub const VERSION: &str = "9.0.2";
pub const SHA256: &str = "140e42b96346322d1a39eb17602bcdc76e292028ad4a69286b230bab188a9197";
/// Stands for the source's folder at the start of a path.
pub(crate) const PLACEHOLDER: &str = "$GHC";
const VARIABLE: &str = "HS_TO_RUST_GHC_SOURCE";
/// The rest of the archive holds no Haskell that a model could import, nor tools that generate any.
const UNPACKED: &[&str] = &["compiler", "ghc", "includes", "libraries", "utils", "LICENSE"];

/// The folder with GHC's `compiler`, `includes` and `libraries`.
///
/// It looks at `given`, at `HS_TO_RUST_GHC_SOURCE`, in the cache, and then asks `apt-get source` and
/// haskell.org. An archive must have the pinned digest. A folder is taken as it is.
pub fn find(given: Option<&Path>) -> Result<PathBuf, Report> {
    find_for(&Project { ghc_source: given.map(Path::to_path_buf), ..Project::default() })
}

pub(crate) fn find_for(project: &Project) -> Result<PathBuf, Report> {
    let given = project.ghc_source.clone().or_else(|| std::env::var_os(VARIABLE).map(PathBuf::from));
    if let Some(folder) = given.as_ref().filter(|path| path.is_dir()) {
        return match folder.join("compiler").is_dir() {
            true => Ok(folder.clone()),
            false => {
                Err(Report::error(format!("{} has no `compiler` folder", folder.display()), how_to_give()))
            }
        };
    }
    from_cache(&cache::folder("source")?, given, |cache| {
        if project.offline {
            let message = format!("the source of GHC {VERSION} is not in the cache, and this run is offline");
            return Err(Report::error(message, how_to_give()));
        }
        project.tell(format_args!("downloading the source of GHC {VERSION}"));
        download(cache)
    })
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
    // Version 0.1.0 unpacked less.
    if !UNPACKED.iter().all(|part| unpacked.join(part).exists()) {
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
    // Debian 12's source package is the same archive.
    let file = format!("ghc_{VERSION}.orig.tar.xz");
    let apt = tempfile::tempdir_in(cache).and_then(|lists| download::from_apt(lists.path(), "ghc", &file));
    apt.map_err(|error| error.to_string()).and_then(verified).or_else(|apt| {
        from_web(&url).map_err(|web| {
            Report::error(
                format!("cannot get the source of GHC {VERSION}\napt-get source: {apt}\n{url}: {web}"),
                how_to_give(),
            )
        })
    })
}

fn from_web(url: &str) -> Result<Vec<u8>, String> {
    download::from_web(url).and_then(verified)
}

/// The folder, or each part that it lacks, appears whole or not at all.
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
    let fresh = scratch.path().join(format!("ghc-{VERSION}"));
    if !destination.exists() {
        return fs::rename(fresh, destination);
    }
    let mut missing = UNPACKED.iter().filter(|part| !destination.join(part).exists());
    missing.try_for_each(|part| fs::rename(fresh.join(part), destination.join(part)))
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
    fn a_folder_that_an_older_version_unpacked_gets_what_it_lacks() {
        let (cache, mut archive) = (tempfile::tempdir().unwrap(), tar::Builder::new(Vec::new()));
        for part in UNPACKED {
            let mut header = tar::Header::new_gnu();
            header.set_size(3);
            header.set_mode(0o644);
            archive.append_data(&mut header, format!("ghc-{VERSION}/{part}/file"), &b"new"[..]).unwrap();
        }
        let folder = cache.path().join("unpacked");
        fs::create_dir_all(folder.join("compiler")).unwrap();
        fs::write(folder.join("compiler/file"), "old").unwrap();
        unpack(&archive.into_inner().unwrap()[..], cache.path(), &folder).unwrap();
        assert_eq!(
            ["compiler/file", "ghc/file"].map(|name| fs::read_to_string(folder.join(name)).unwrap()),
            ["old", "new"]
        );
    }

    #[test]
    fn a_wrong_or_short_download_is_refused_and_not_cached() {
        let wrong = refusal("HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello");
        assert!(wrong.contains("its SHA-256 is 2cf24dba"), "{wrong}");
        let short = refusal("HTTP/1.1 200 OK\r\nContent-Length: 500\r\n\r\nhello");
        assert!(short.contains("disconnected"), "{short}");
    }
}
