//! The source of a package that does not come with GHC: found or downloaded, checked, and kept in the cache.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use flate2::read::GzDecoder;
use hs_to_rust_cabal::Version;

use crate::{Project, Report, cache, digest, download};

const FOLDERS_VARIABLE: &str = "HS_TO_RUST_PACKAGE_PATH";
const HACKAGE_VARIABLE: &str = "HS_TO_RUST_HACKAGE";
const HACKAGE: &str = "https://hackage.haskell.org";
const MAX_UNPACKED: u64 = 1 << 30;

pub struct Archive<'a> {
    pub name: &'a str,
    pub version: &'a Version,
    /// Without it, the first archive that is found is trusted.
    pub sha256: Option<&'a str>,
    /// If Debian 12 has this version.
    pub debian_name: Option<&'a str>,
}

impl Archive<'_> {
    fn stem(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    /// The package's folder, and the digest of the archive that it came from, if it did.
    pub fn find(&self, project: &Project) -> Result<(PathBuf, Option<String>), Report> {
        let from_environment = env::var_os(FOLDERS_VARIABLE).unwrap_or_default();
        let folders = project.package_dirs.iter().cloned().chain(env::split_paths(&from_environment));
        let places = folders.filter(|it| !it.as_os_str().is_empty()).map(|folder| folder.join(self.stem()));
        let given =
            places.flat_map(|it| [it.clone(), it.with_added_extension("tar.gz")]).find(|path| path.exists());
        if let Some(folder) = given.as_ref().filter(|path| path.is_dir()) {
            return Ok((folder.clone(), None));
        }
        let cache = cache::folder("packages")?;
        let _lock = cache::lock(&cache).map_err(Report::io("lock", &cache))?;
        let versions = cache.join(self.stem());
        let bytes = match given {
            Some(path) => self
                .verified(fs::read(&path).map_err(Report::io("read", &path))?)
                .map_err(|cause| Report::error(format!("{}: {cause}", path.display()), self.how_to_give()))?,
            None if let Some(sha256) = self.cached(&versions) => {
                return Ok((versions.join(&sha256), Some(sha256)));
            }
            None => self.download(project)?,
        };
        let sha256 = digest(&bytes);
        let folder = versions.join(&sha256);
        if !folder.is_dir() {
            unpack(&bytes, &cache, &folder)
                .map_err(Report::io(&format!("unpack {} into", self.stem()), &folder))?;
        }
        Ok((folder, Some(sha256)))
    }

    /// The cache has a folder for each digest.
    fn cached(&self, versions: &Path) -> Option<String> {
        let digests =
            fs::read_dir(versions).ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        digests.filter(|found| self.sha256.is_none_or(|wanted| wanted == found)).min()
    }

    fn download(&self, project: &Project) -> Result<Vec<u8>, Report> {
        let stem = self.stem();
        if project.offline {
            return Err(Report::error(
                format!("{stem} is not in the cache, and this run is offline"),
                self.how_to_give(),
            ));
        }
        project.tell(format_args!("downloading {stem}"));
        let mirror = env::var(HACKAGE_VARIABLE).ok().filter(|url| !url.is_empty());
        let mut message = format!("cannot get the source of {stem}");
        // Whoever names a mirror means it to be the only place that is asked.
        if let Some(package) = self.debian_name.filter(|_| mirror.is_none()) {
            let file = format!("{package}_{}.orig.tar.gz", self.version);
            let bytes = download::from_apt(&cache::folder("apt")?, package, &file);
            match bytes.map_err(|error| error.to_string()).and_then(|bytes| self.verified(bytes)) {
                Ok(bytes) => return Ok(bytes),
                Err(cause) => message += &format!("\napt-get source: {cause}"),
            }
        }
        let url = format!(
            "{}/package/{stem}/{stem}.tar.gz",
            mirror.as_deref().unwrap_or(HACKAGE).trim_end_matches('/')
        );
        let bytes = download::from_web(&url).and_then(|bytes| self.verified(bytes));
        bytes.map_err(|cause| Report::error(format!("{message}\n{url}: {cause}"), self.how_to_give()))
    }

    fn verified(&self, bytes: Vec<u8>) -> Result<Vec<u8>, String> {
        match (digest(&bytes), self.sha256) {
            (found, Some(wanted)) if found != wanted => {
                Err(format!("its SHA-256 is {found}, but {wanted} is on record"))
            }
            _ => Ok(bytes),
        }
    }

    fn how_to_give(&self) -> String {
        format!(
            "put {}.tar.gz, or the folder that it unpacks to, into a folder that --package-dir names",
            self.stem()
        )
    }
}

/// The folder appears whole or not at all.
fn unpack(bytes: &[u8], cache: &Path, destination: &Path) -> io::Result<()> {
    let scratch = tempfile::tempdir_in(cache)?;
    for entry in tar::Archive::new(GzDecoder::new(bytes).take(MAX_UNPACKED)).entries()? {
        let mut entry = entry?;
        // A link could lead out of the package. Folders are made as needed, so that none is read-only.
        let is_inward =
            |target: &Path| target.components().all(|part| matches!(part, std::path::Component::Normal(_)));
        if !entry.header().entry_type().is_dir() && entry.link_name()?.is_none_or(|target| is_inward(&target))
        {
            entry.unpack_in(scratch.path())?;
        }
    }
    let tops = fs::read_dir(scratch.path())?.filter_map(|entry| Some(entry.ok()?.path()));
    let top = tops.filter(|path| super::cabal_file(path).is_some()).min();
    let top = top.ok_or_else(|| io::Error::other("the archive has no cabal file"))?;
    fs::create_dir_all(destination.parent().unwrap_or(cache))?;
    fs::rename(top, destination)
}
