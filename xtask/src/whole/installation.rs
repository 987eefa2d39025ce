//! The installed GHC, whose settings and interface files the whole model reads.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use hs_to_rust::ghc_source::VERSION;

use crate::oracle::{ask_ghc, library_folder};

pub struct Installation {
    pub libraries: PathBuf,
    /// Its interface files have Debian's form of source spans.
    lacks_offsets: bool,
}

impl Installation {
    pub fn find() -> Result<Installation> {
        let found = match ask_ghc("--numeric-version") {
            Some(version) if version == VERSION => return Ok(Installation::at(library_folder().into())),
            Some(version) => format!("the `ghc` on the PATH is version {version}"),
            None => "there is no `ghc` on the PATH".to_string(),
        };
        bail!(
            "the whole model needs the settings and the libraries of an installed GHC {VERSION}, but {found}\n\
             On Debian 12, `apt-get install ghc` installs it."
        )
    }

    fn at(libraries: PathBuf) -> Installation {
        // The patch that changes the form also adds this function.
        let interface =
            fs::read(libraries.join(format!("ghc-{VERSION}/GHC/Types/SrcLoc.hi"))).unwrap_or_default();
        Installation {
            lacks_offsets: String::from_utf8_lossy(&interface).contains("removeBufSpan"),
            libraries,
        }
    }

    /// A program that is translated with the model's edits, told how to read this installation's files.
    pub fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.envs(self.lacks_offsets.then_some(("GHC_SPANS_WITHOUT_OFFSETS", "1")));
        command
    }

    /// As the script `ghc` of an installation starts the compiler.
    pub fn compiler(&self, program: &Path) -> Command {
        let mut command = self.command(program);
        command.arg(format!("-B{}", self.libraries.display()));
        command
    }
}
