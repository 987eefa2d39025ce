//! Builds a translated program in the cache, where all programs share one compiled runtime.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::Value;

use crate::cargo::RUNTIME_FILES;
use crate::{Project, Report, cache, digest, output, rejection, translate};

/// A program that is ready to run.
pub struct Built {
    /// In the cache.
    pub executable: PathBuf,
    /// The name that Cabal would give it, if it is a package's.
    pub name: Option<String>,
    /// Those of its translation.
    pub warnings: Report,
}

pub(crate) fn no_program() -> Report {
    Report::error(
        "there is no program to run",
        "name a file with the module `Main`, which defines `main`, or a package with an executable",
    )
}

/// Translates a program and builds it with optimization.
pub fn build_program(project: &Project) -> Result<Built, Report> {
    let cache = cache::folder("programs")?;
    // A tool is the same wherever it is needed.
    let is_tool = project.root.is_absolute() && project.manifest.is_none();
    let folder = env::current_dir().ok().filter(|_| !is_tool);
    let identity = format!(
        "{:?} {:?}",
        folder.unwrap_or_default(),
        Project { offline: false, shows_progress: false, ..project.clone() }
    );
    let name = format!("program-{}", &digest(identity.as_bytes())[..16]);
    let translation = translate(&Project {
        name: Some(name.clone()),
        runtime: Some(cache.join("runtime")),
        wants_program: true,
        ..project.clone()
    })?;
    if !translation.is_program {
        return Err(no_program());
    }
    let runtime =
        RUNTIME_FILES.iter().map(|(path, text)| (path.to_string(), text.as_bytes().to_vec())).collect();
    output::write(&cache.join("runtime"), &runtime)?;
    let folder = cache.join(&name);
    translation.write(&folder)?;

    // With the last program's lock file, cargo has no need of the network.
    let (shared_lock, own_lock) = (cache.join("Cargo.lock"), folder.join("Cargo.lock"));
    if !own_lock.exists() {
        let _ = fs::copy(&shared_lock, &own_lock);
    }
    let cargo = env::var_os("CARGO").unwrap_or("cargo".into());
    let built = Command::new(&cargo)
        .args(["build", "--release", "--quiet", "--message-format", "json"])
        // Whatever the user's settings for cargo, the program must run here, and its exceptions must unwind.
        .args(["--target", "host-tuple", "--config", "profile.release.panic='unwind'"])
        .env("CARGO_ENCODED_RUSTFLAGS", rustc_flags())
        .args(project.offline.then_some("--offline"))
        .arg("--target-dir")
        .arg(cache.join("target"))
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| {
            Report::error(format!("cannot run cargo: {error}"), "install Rust, and put cargo on the PATH")
        })?;
    let messages: Vec<Value> =
        serde_json::Deserializer::from_slice(&built.stdout).into_iter().map_while(Result::ok).collect();
    for text in messages.iter().filter_map(|message| message["message"]["rendered"].as_str()) {
        let _ = io::stderr().write_all(text.as_bytes());
    }
    let executable = messages.iter().find_map(|message| message["executable"].as_str().map(PathBuf::from));
    let Some(executable) = executable.filter(|_| built.status.success()) else {
        let hint = "cargo says why above; if rustc crashed on generated code, that is a bug in hs-to-rust: please report it";
        let unknown = || Report::error(format!("cargo could not build {}", folder.display()), hint);
        return Err(rejection::blame(&translation, &messages).unwrap_or_else(unknown));
    };
    let _ = tempfile::NamedTempFile::new_in(&cache)
        .and_then(|copy| fs::copy(&own_lock, &copy).and_then(|_| Ok(copy.persist(&shared_lock)?)));
    Ok(Built { executable, name: translation.analysed.default_name, warnings: translation.analysed.warnings })
}

/// Those of the environment, without a choice of how to panic.
fn rustc_flags() -> String {
    let encoded = env::var("CARGO_ENCODED_RUSTFLAGS").map(|flags| flags.replace('\x1f', "\0"));
    let flags =
        encoded.or_else(|_| env::var("RUSTFLAGS").map(|flags| flags.replace(' ', "\0"))).unwrap_or_default();
    let flags = flags.replace("-C\0", "-C").replace("--codegen\0", "-C");
    Vec::from_iter(flags.split('\0').filter(|flag| !flag.is_empty() && !flag.contains("panic="))).join("\x1f")
}
