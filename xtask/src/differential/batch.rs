//! Runs many programs at once: through GHC's interpreter, and as one translated crate.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use hs_to_rust::{Optimization, Project};

use super::program::Program;
use crate::workspace::{cargo, path};

const SUPPORT: &str = include_str!("../../differential/Support.hs");
const SEPARATOR: &str = "=== next ===\n";
const TOO_SLOW: &str = "=== too slow ===\n";

/// What GHC may allocate for one program. Unlike a time, it is the same on every run.
const GHC_BYTES: usize = 200_000_000;
const RUST_TIME: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Passes {
    On,
    Off,
}

/// How a translated program ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Printed(String),
    Refused(String),
    NotCompiled(String),
    Crashed(String),
}

pub struct Batch<'a> {
    pub ghc_source: &'a Path,
    /// Where it is written and built. No other batch may use that meanwhile.
    pub folder: &'a Path,
    /// Each with the name of its module.
    pub programs: &'a [(String, Program)],
}

impl Batch<'_> {
    /// Writes the modules, and a `Main` that imports them all, to a fresh folder.
    fn write(&self, name: &str, main: &str) -> Result<PathBuf> {
        let folder = self.folder.join(name);
        drop(fs::remove_dir_all(&folder));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("Support.hs"), SUPPORT)?;
        for (name, program) in self.programs {
            fs::write(folder.join(format!("{name}.hs")), program.module(name))?;
        }
        let imports: String = self.programs.iter().map(|it| format!("import qualified {}\n", it.0)).collect();
        let entries: Vec<_> = self.programs.iter().map(|it| format!("{}.main", it.0)).collect();
        let text = format!("{imports}{main}\nprograms :: [IO ()]\nprograms = [{}]\n", entries.join(", "));
        fs::write(folder.join("Main.hs"), text)?;
        Ok(folder)
    }

    /// What each prints, or `None` if GHC refuses it or does too much work.
    pub fn under_ghc(&self) -> Result<Vec<Option<String>>> {
        let main = format!(
            "import Control.Exception\nimport System.Mem\nmain = mapM_ run programs where\n  \
             run program = (limit {GHC_BYTES} >> program >> limit maxBound) `catch` stop >> putStr {SEPARATOR:?}\n  \
             limit bytes = setAllocationCounter bytes >> enableAllocationLimit\n  \
             stop AllocationLimitExceeded = limit maxBound >> putStr {TOO_SLOW:?}"
        );
        let mut ghc = Command::new("ghc");
        ghc.args(["-w", "-fkeep-going", "-ignore-dot-ghci", "-e", "Main.main", "Main.hs"])
            .env("LC_ALL", "C.UTF-8");
        let output =
            ghc.current_dir(self.write("ghc", &main)?).output().context("this task needs GHC 9.0.2")?;
        if !output.status.success() {
            return self.without_refused(&String::from_utf8_lossy(&output.stderr));
        }
        let printed = String::from_utf8(output.stdout)?;
        let each: Vec<_> = printed
            .split_terminator(SEPARATOR)
            .map(|it| (!it.ends_with(TOO_SLOW)).then(|| it.to_owned()))
            .collect();
        ensure!(each.len() == self.programs.len(), "GHC did not run every program");
        Ok(each)
    }

    fn without_refused(&self, errors: &str) -> Result<Vec<Option<String>>> {
        let is_accepted = |name: &str| !errors.contains(&format!("\n{name}.hs:"));
        let programs: Vec<_> = self.programs.iter().filter(|it| is_accepted(&it.0)).cloned().collect();
        let folder = self.folder.join("ghc");
        ensure!(programs.len() < self.programs.len(), "GHC fails in {}:\n{errors}", folder.display());
        eprintln!("GHC refuses a generated program:{errors}");
        let mut printed = Batch { programs: &programs, ..*self }.under_ghc()?.into_iter();
        Ok(self.programs.iter().map(|it| is_accepted(&it.0).then(|| printed.next()?).flatten()).collect())
    }

    /// If the crate cannot be made, smaller batches tell which programs are at fault.
    pub fn translated(&self, passes: Passes) -> Result<Vec<Outcome>> {
        let failure = match self.build(passes)? {
            Ok(executable) => return (0..self.programs.len()).map(|index| run(&executable, index)).collect(),
            Err(failure) if self.programs.len() == 1 => return Ok(vec![failure]),
            Err(Outcome::Refused(text) | Outcome::NotCompiled(text)) => text.to_lowercase(),
            Err(_) => String::new(),
        };
        let words: Vec<_> = failure.split(|it: char| !it.is_alphanumeric()).collect();
        let is_named = |index: &usize| words.contains(&self.programs[*index].0.to_lowercase().as_str());
        let (named, others): (Vec<_>, Vec<_>) = (0..self.programs.len()).partition(is_named);
        let mut parts: Vec<_> = named.chunks(1).collect();
        parts.extend(others.chunks(if named.is_empty() {
            others.len().div_ceil(2)
        } else {
            others.len().max(1)
        }));
        let mut outcomes = Vec::new();
        for part in parts {
            let programs: Vec<_> = part.iter().map(|&index| self.programs[index].clone()).collect();
            outcomes.extend(part.iter().zip(Batch { programs: &programs, ..*self }.translated(passes)?));
        }
        outcomes.sort_by_key(|it| it.0);
        Ok(outcomes.into_iter().map(|it| it.1).collect())
    }

    fn build(&self, passes: Passes) -> Result<Result<PathBuf, Outcome>> {
        let name = format!("passes-{passes:?}").to_lowercase();
        let folder =
            self.write(&name, "import System.Environment\nmain = getArgs >>= (programs !!) . length")?;
        let mut project = Project::default();
        project.name = Some(name.clone());
        project.files.push(folder.join("Main.hs"));
        project.packages.push("transformers".into());
        project.ghc_source = Some(self.ghc_source.to_path_buf());
        project.runtime = Some(path("handwritten/runtime"));
        project.debugging.lint = true;
        project.debugging.disabled =
            if passes == Passes::Off { Optimization::ALL.to_vec() } else { Vec::new() };
        let translation = match std::panic::catch_unwind(|| hs_to_rust::translate(&project)) {
            Ok(Ok(translation)) => translation,
            Ok(Err(report)) => return Ok(Err(Outcome::Refused(report.to_string()))),
            Err(_) => return Ok(Err(Outcome::Refused("the translator panicked".to_owned()))),
        };
        let (rust, target) = (folder.join("rust"), self.folder.join("target"));
        translation.write(&rust)?;
        fs::copy(path("Cargo.lock"), rust.join("Cargo.lock"))?;
        let mut cargo = cargo(&["build", "--quiet", "--message-format=short"]);
        // In an optimized runtime, rustc has simplified the generic functions before it copies them for each closure.
        for setting in ["debug=false", "incremental=false", "package.hs-to-rust-runtime.opt-level=2"] {
            cargo.args(["--config", &format!("profile.dev.{setting}")]);
        }
        let output = cargo
            .current_dir(rust)
            .env("CARGO_TARGET_DIR", &target)
            .env("RUSTFLAGS", "-D warnings")
            .output()?;
        Ok(match output.status.success() {
            true => Ok(target.join("debug").join(name)),
            false => Err(Outcome::NotCompiled(String::from_utf8_lossy(&output.stderr).into_owned())),
        })
    }
}

/// The number of its arguments tells the executable which program to run.
fn run(executable: &Path, index: usize) -> Result<Outcome> {
    let (log, start) = (executable.with_extension("log"), Instant::now());
    let file = File::create(&log)?;
    let mut command = Command::new(executable);
    let mut child =
        command.args(vec!["x"; index]).stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file).spawn()?;
    while child.try_wait()?.is_none() {
        if start.elapsed() > RUST_TIME {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    let (status, printed) = (child.wait()?, String::from_utf8_lossy(&fs::read(log)?).into_owned());
    Ok(if status.success() {
        Outcome::Printed(printed)
    } else {
        Outcome::Crashed(format!("{printed}{status}"))
    })
}
