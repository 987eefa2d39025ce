//! The suites of properties. Our stand-in for their framework prints a line for each.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use hs_to_rust::Project;

use super::workspace::{self, FOLDER};
use super::{FRAMEWORKS, Options, Tested, Verdict};
use crate::workspace::path;

const TIME: Duration = Duration::from_secs(1200);

/// The most elements of a generated list. Some tests nest three lists, and the Rust is not optimized.
const SIZE: &str = "40";

struct Suite {
    name: &'static str,
    /// Below GHC's `libraries`.
    folder: &'static str,
    /// Its `Main`, or else the module whose `tests` are run.
    entry: &'static str,
    /// As its cabal file has them.
    extensions: &'static str,
}

const OF_BYTESTRING: &str =
    "BangPatterns MagicHash NamedFieldPuns Rank2Types ScopedTypeVariables UnliftedFFITypes";

const SUITES: [Suite; 4] = [
    Suite { name: "binary/properties", folder: "binary/tests", entry: "QC.hs", extensions: "" },
    Suite {
        name: "bytestring/properties",
        folder: "bytestring/tests",
        entry: "Properties.hs",
        extensions: OF_BYTESTRING,
    },
    Suite {
        name: "bytestring/builder",
        folder: "bytestring/tests/builder",
        entry: "TestSuite.hs",
        extensions: OF_BYTESTRING,
    },
    Suite {
        name: "text/properties",
        folder: "text/tests",
        entry: "Tests.Properties",
        extensions: "NondecreasingIndentation",
    },
];

pub fn run(source: &Path, options: &Options) -> Result<Vec<Tested>> {
    let suites = Vec::from_iter(SUITES.iter().filter(|suite| options.wants(suite.name)));
    let projects = suites.iter().map(|suite| Ok((suite.name.to_string(), suite.project(source)?)));
    let built = workspace::build(projects.collect::<Result<_>>()?, &[])?;
    let mut results = Vec::new();
    for (suite, executable) in suites.into_iter().zip(built) {
        let tested = |name: &str, verdict, cause: &str| Tested {
            suite: suite.name.into(),
            name: name.into(),
            verdict,
            cause: cause.into(),
        };
        let executable = match executable {
            Ok(executable) => executable,
            Err(cause) => {
                results.push(tested("all", Verdict::DoesNotRun, &cause));
                continue;
            }
        };
        let ending = workspace::run(
            Command::new(executable).arg(SIZE).current_dir(suite.scratch()?),
            Path::new(""),
            TIME,
        )?;
        for line in String::from_utf8_lossy(&ending.stdout).lines() {
            if let Some(title) = line.strip_prefix("ok ") {
                results.push(tested(title, Verdict::Passes, ""));
            } else if let Some((title, cause)) =
                line.strip_prefix("FAILED ").and_then(|it| it.split_once(": "))
            {
                results.push(tested(title, Verdict::Fails, &cause.chars().take(100).collect::<String>()));
            }
        }
        if !ending.status.as_ref().is_some_and(|status| status.ends_with(": 0")) {
            results.push(tested(
                "the rest",
                Verdict::Fails,
                ending.status.as_deref().unwrap_or("it takes too long"),
            ));
        }
    }
    Ok(results)
}

impl Suite {
    fn scratch(&self) -> Result<std::path::PathBuf> {
        let folder = path(FOLDER).join("runs").join(self.name);
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    fn project(&self, source: &Path) -> Result<Project> {
        let (folder, mut project) = (source.join("libraries").join(self.folder), Project::default());
        let mut main = folder.join(self.entry);
        if !self.entry.ends_with(".hs") {
            main = self.scratch()?.join("Main.hs");
            fs::write(
                &main,
                format!("import Test.Tasty\nimport {}\nmain = defaultMain tests\n", self.entry),
            )?;
        }
        (project.files, project.import_dirs) = (vec![main], vec![folder, path(FRAMEWORKS)]);
        project.packages = ["binary", "mtl", "text"].map(Into::into).into();
        project.extensions = self.extensions.split_whitespace().map(String::from).collect();
        (project.defines, project.ghc_source) =
            (vec!["HAVE_TEST_FRAMEWORK=1".into()], Some(source.to_path_buf()));
        Ok(project)
    }
}
