//! A scratch folder in which the command runs.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;
use walkdir::WalkDir;

pub struct Folder(TempDir);

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder(tempfile::tempdir().unwrap());
    files.iter().for_each(|(name, text)| folder.put(name, text));
    folder
}

impl Folder {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.shell(&format!("hs-to-rust {arguments}"))
    }

    /// Runs a bash script with the command on its `PATH`.
    pub fn shell(&self, script: &str) -> Outcome {
        let binaries = Path::new(env!("CARGO_BIN_EXE_hs-to-rust")).parent().unwrap();
        let mut bash = Command::new("bash");
        bash.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        bash.env("HS_TO_RUST_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        bash.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE").env("TERM", "xterm");
        // With a command after the script, bash reports a signal as a status.
        let output = bash.args(["-c", &format!("{script}\nexit $?")]).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The files below a folder, without their times.
    pub fn contents(&self, name: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        self.snapshot(name).into_iter().map(|(path, (bytes, _))| (path, bytes)).collect()
    }

    pub fn snapshot(&self, name: &str) -> BTreeMap<PathBuf, (Vec<u8>, SystemTime)> {
        let files = WalkDir::new(self.path(name))
            .into_iter()
            .map(Result::unwrap)
            .filter(|entry| entry.file_type().is_file());
        let describe = |path: PathBuf| {
            let contents = (fs::read(&path).unwrap(), path.metadata().unwrap().modified().unwrap());
            (path.strip_prefix(self.path(name)).unwrap().to_path_buf(), contents)
        };
        files.map(|entry| describe(entry.into_path())).collect()
    }
}

impl Outcome {
    #[track_caller]
    pub fn expect(self, status: i32, messages: &[&str]) -> Outcome {
        assert_eq!(self.status, status, "{}", self.stderr);
        messages.iter().for_each(|message| {
            assert!(self.stderr.contains(message), "no `{message}` in:\n{}", self.stderr)
        });
        self
    }
}
