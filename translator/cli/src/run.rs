//! Builds a translated program in the cache, where all programs share one compiled runtime.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use crate::cargo::RUNTIME_FILES;
use crate::{Project, Report, cache, digest, output, translate};

/// Translates a program and builds it with optimization. Gives the executable, and the warnings.
pub fn build_program(project: &Project) -> Result<(PathBuf, Report), Report> {
    let cache = cache::folder("programs")?;
    let identity = format!("{:?} {project:?}", env::current_dir().unwrap_or_default());
    let name = format!("program-{}", &digest(identity.as_bytes())[..16]);
    let translation = translate(&Project {
        name: Some(name.clone()),
        runtime: Some(cache.join("runtime")),
        ..project.clone()
    })?;
    if !translation.is_program {
        return Err(Report::error(
            "there is no program to run",
            "name a file with the module `Main`, which defines `main`",
        ));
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
    let status = Command::new(&cargo)
        .args(["build", "--release", "--quiet", "--target-dir"])
        .arg(cache.join("target"))
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status()
        .map_err(|error| {
            Report::error(format!("cannot run cargo: {error}"), "install Rust, and put cargo on the PATH")
        })?;
    if !status.success() {
        let hint = "if rustc rejects generated code, that is a bug in hs-to-rust: please report it";
        return Err(Report::error(format!("cargo could not build {}", folder.display()), hint));
    }
    let _ = tempfile::NamedTempFile::new_in(&cache)
        .and_then(|copy| fs::copy(&own_lock, &copy).and_then(|_| Ok(copy.persist(&shared_lock)?)));
    let executable = cache.join("target/release").join(name + env::consts::EXE_SUFFIX);
    Ok((executable, translation.analysed.warnings))
}
