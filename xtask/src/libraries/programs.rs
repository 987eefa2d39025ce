//! The tests that are whole programs, each with its expected output.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use hs_to_rust::Project;

use super::workspace::{self, Ending, FOLDER};
use super::{FRAMEWORKS, Options, Tested, Verdict};
use crate::workspace::{files, path};

const LIBRARIES: [&str; 3] = ["base", "array", "stm"];
const GHC_TIME: Duration = Duration::from_secs(20);
const RUST_TIME: Duration = Duration::from_secs(120);

struct Program {
    /// The library, and the folder below its tests.
    suite: String,
    name: String,
    file: PathBuf,
}

pub fn run(source: &Path, options: &Options) -> Result<Vec<Tested>> {
    let mut programs = Vec::new();
    for library in LIBRARIES {
        let tests = source.join("libraries").join(library).join("tests");
        for file in files(&tests, "hs")? {
            let below = Path::new(library).join(file.strip_prefix(&tests)?).with_extension("");
            let (suite, name) =
                below.to_str().and_then(|it| it.rsplit_once('/')).context("a test has an odd name")?;
            programs.push(Program { suite: suite.into(), name: name.into(), file: file.clone() });
        }
    }
    programs.retain(|program| options.wants(&program.title()));
    programs.sort_by(|left, right| left.suite.cmp(&right.suite));
    let expected = programs.iter().map(Program::under_ghc).collect::<Result<Vec<_>>>()?;
    let passing = programs.iter().zip(&expected).filter(|it| it.1.is_some());
    let optimized =
        Vec::from_iter(passing.clone().filter(|it| it.0.needs_optimizer()).map(|it| it.0.title()));
    let mut built =
        workspace::build(passing.map(|it| (it.0.title(), it.0.project(source))).collect(), &optimized)?
            .into_iter();
    let judge = |(program, expected): (Program, Option<Ending>)| {
        let (verdict, cause) = match expected.and_then(|expected| Some((expected, built.next()?))) {
            None => (Verdict::LeftOut, String::new()),
            Some((_, Err(cause))) => (Verdict::DoesNotRun, cause),
            Some((expected, Ok(executable))) => {
                match program.difference(&expected, &program.run(&executable, RUST_TIME)?) {
                    Some(cause) => (Verdict::Fails, cause.to_string()),
                    None => (Verdict::Passes, String::new()),
                }
            }
        };
        Ok(Tested { suite: program.suite, name: program.name, verdict, cause })
    };
    programs.into_iter().zip(expected).map(judge).collect()
}

/// GHC's own driver overlooks carriage returns, and white space at the end.
fn plain(output: &[u8]) -> Vec<u8> {
    output.trim_ascii_end().iter().copied().filter(|byte| *byte != b'\r').collect()
}

impl Program {
    fn title(&self) -> String {
        format!("{}/{}", self.suite, self.name)
    }

    fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    fn project(&self, source: &Path) -> Project {
        let mut project = Project::default();
        (project.files, project.import_dirs) = (vec![self.file.clone()], vec![path(FRAMEWORKS)]);
        project.packages =
            ["bytestring", "containers", "filepath", "mtl", "stm", "text"].map(PathBuf::from).into();
        (project.ghc_source, project.assertions) = (Some(source.to_path_buf()), true);
        project
    }

    /// What GHC's source says that the program writes to a stream.
    fn recorded(&self, stream: &str) -> Option<Vec<u8>> {
        [format!("{stream}-ws-64"), stream.to_string()]
            .iter()
            .find_map(|it| fs::read(self.file.with_extension(it)).ok())
    }

    /// `None` unless it prints what is recorded. The answer is kept, since it never changes.
    fn under_ghc(&self) -> Result<Option<Ending>> {
        let folder = path(FOLDER).join("ghc").join(self.title());
        let (kept, executable) = (folder.with_added_extension("json"), folder.join("program"));
        if let Ok(text) = fs::read(&kept) {
            return Ok(serde_json::from_slice(&text)?);
        }
        fs::create_dir_all(&folder)?;
        let mut ghc = Command::new("ghc");
        ghc.args(["-w", "-dynamic", "-outputdir"]).arg(&folder).arg("-o").arg(&executable);
        ghc.arg(format!("-i{}", path(FRAMEWORKS).display())).arg(self.file.file_name().unwrap_or_default());
        ghc.current_dir(self.folder()).output().context("this task needs GHC 9.0.2")?;
        let ending =
            executable.exists().then(|| self.run(&executable, GHC_TIME)).transpose()?.filter(|ending| {
                let complains = self.recorded("stderr").is_some() || ending.stderr.is_empty();
                ending.status.is_some()
                    && plain(&ending.stdout) == plain(&self.recorded("stdout").unwrap_or_default())
                    && complains
            });
        fs::remove_dir_all(&folder)?;
        fs::write(kept, serde_json::to_vec(&ending)?)?;
        Ok(ending)
    }

    /// Under its own name, in a fresh folder with the files whose names begin as its does.
    fn run(&self, executable: &Path, limit: Duration) -> Result<Ending> {
        let folder = path(FOLDER).join("runs").join(self.title());
        drop(fs::remove_dir_all(&folder));
        fs::create_dir_all(&folder)?;
        for entry in fs::read_dir(self.folder())? {
            let entry = entry?;
            if entry.file_name().to_string_lossy().starts_with(&self.name) && entry.file_type()?.is_file() {
                fs::copy(entry.path(), folder.join(entry.file_name()))?;
            }
        }
        fs::hard_link(executable, folder.join(&self.name))?;
        let mut command = Command::new(folder.join(&self.name));
        workspace::run(
            command.args(self.arguments()).current_dir(&folder),
            &self.file.with_extension("stdin"),
            limit,
        )
    }

    /// What the folder's `all.T` says of it.
    fn entry(&self) -> Option<String> {
        let list = fs::read_to_string(self.file.with_file_name("all.T")).ok()?;
        list.split("test(").find(|entry| entry.starts_with(&format!("'{}'", self.name))).map(String::from)
    }

    fn needs_optimizer(&self) -> bool {
        self.entry().is_some_and(|entry| entry.contains("expect_fail_for(['normal'"))
    }

    /// Only numbers.
    fn arguments(&self) -> Vec<String> {
        let entry = self.entry();
        let words =
            entry.as_ref().and_then(|entry| entry.split("extra_run_opts('").nth(1)?.split('\'').next());
        words
            .into_iter()
            .flat_map(str::split_whitespace)
            .take_while(|it| it.parse::<u64>().is_ok())
            .map(String::from)
            .collect()
    }

    fn difference(&self, expected: &Ending, actual: &Ending) -> Option<&'static str> {
        let checks_errors = plain(&self.recorded("stderr").unwrap_or_default()) == plain(&expected.stderr);
        [
            (actual.status.is_none(), "it takes too long"),
            (actual.stdout != expected.stdout, "its output differs"),
            (actual.status != expected.status, "its exit status differs"),
            (checks_errors && actual.stderr != expected.stderr, "its standard error differs"),
        ]
        .into_iter()
        .find_map(|(holds, cause)| holds.then_some(cause))
    }
}
