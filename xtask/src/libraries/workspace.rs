//! Many translated programs in one cargo workspace, and running them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::Result;
use hs_to_rust::Project;

use crate::workspace::{cargo, path};

pub const FOLDER: &str = "target/libraries";

/// For each project, its executable or the first words of why there is none. Only those whose titles are
/// `optimized` go through rustc's optimizer.
pub fn build(projects: Vec<(String, Project)>, optimized: &[String]) -> Result<Vec<Result<PathBuf, String>>> {
    let (root, mut members, mut results) = (path(FOLDER).join("rust"), Vec::new(), Vec::new());
    for (title, mut project) in projects {
        let name = crate_name(&title);

        (project.name, project.runtime) = (Some(name.clone()), Some(path("handwritten/runtime")));
        let executable = root.join("target/debug").join(&name);
        results.push(match hs_to_rust::translate(&project) {
            Ok(translation) => {
                translation.write(root.join(&name))?;
                let manifest = root.join(&name).join("Cargo.toml");
                fs::write(&manifest, fs::read_to_string(&manifest)?.replace("[workspace]", ""))?;
                drop(fs::remove_file(&executable));
                members.push(name);
                Ok(executable)
            }
            Err(report) => {
                let text = report.to_string();
                Err(text
                    .lines()
                    .find_map(|line| line.strip_prefix("error: "))
                    .unwrap_or_default()
                    .to_string())
            }
        });
    }
    if !members.is_empty() {
        let mut profile = "[profile.dev]\ndebug = false\nincremental = false\n".to_string();
        for name in optimized.iter().map(|title| crate_name(title)).chain(["*".to_string()]) {
            profile += &format!("\n[profile.dev.package.{name:?}]\nopt-level = 2\n");
        }
        fs::write(
            root.join("Cargo.toml"),
            format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n\n{profile}"),
        )?;
        fs::copy(path("Cargo.lock"), root.join("Cargo.lock"))?;
        let mut cargo = cargo(&["build", "--quiet", "--keep-going", "--target-dir", "target"]);
        cargo.current_dir(&root).env("RUSTFLAGS", "-D warnings").status()?;
    }
    let is_built = |executable: PathBuf| {
        if executable.exists() { Ok(executable) } else { Err("the Rust does not build".into()) }
    };
    Ok(results.into_iter().map(|result| result.and_then(is_built)).collect())
}

fn crate_name(title: &str) -> String {
    title.to_lowercase().replace(|it: char| !it.is_ascii_alphanumeric(), "-")
}

#[derive(PartialEq, serde::Deserialize, serde::Serialize)]
pub struct Ending {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// As the system words it. `None` if it was stopped for taking too long.
    pub status: Option<String>,
}

/// Its output goes to files beside the executable.
pub fn run(command: &mut Command, input: &Path, limit: Duration) -> Result<Ending> {
    let [stdout, stderr] =
        ["out", "err"].map(|ending| Path::new(command.get_program()).with_added_extension(ending));
    command.stdin(File::open(input).map_or(Stdio::null(), Stdio::from)).env("LC_ALL", "C.UTF-8");
    let (mut child, start) =
        (command.stdout(File::create(&stdout)?).stderr(File::create(&stderr)?).spawn()?, Instant::now());
    while child.try_wait()?.is_none() && start.elapsed() < limit {
        std::thread::sleep(Duration::from_millis(5));
    }
    let status = child.try_wait()?.map(|status| status.to_string());
    child.kill().and_then(|()| child.wait())?;
    Ok(Ending { stdout: fs::read(stdout)?, stderr: fs::read(stderr)?, status })
}
