//! `cargo xtask compare`: the whole model and the real GHC compile the same Haskell, and must print the same.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::thread;

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;
use wait4::Wait4;

use super::{Build, Installation};
use crate::workspace::{files, path};

const SCOREBOARD: &str = "generated/ghc-whole-comparison.md";
const FOLDER: &str = "target/whole/comparison";
/// What the compiler prints and its exit status count as one more file of its output.
const MESSAGES: &str = "messages";

const OPTIMIZE: &[&str] = &[
    "--make",
    "-no-link",
    "-O",
    "-ddump-simpl",
    "-dsuppress-uniques",
    "-dsuppress-timestamps",
    "-ddump-to-file",
];
const DIAGNOSE: &[&str] = &["--make", "-fno-code", "-Wall"];
/// A module whose Core changes with these depends on the order in which uniques are taken.
const OTHER_UNIQUES: &[&str] = &["-dinitial-unique=16777215", "-dunique-increment=-1"];

/// Each with its folder below the release's `libraries`, the folders of its modules below that, and its flags.
#[rustfmt::skip]
const PACKAGES: &[(&str, &str, &[&str], &[&str])] = &[
    ("containers", "containers/containers", &["src"], &["-Iinclude"]),
    ("parsec", "parsec", &["src"], &[]),
    ("transformers", "transformers", &["Control", "Data"], &[]),
    ("mtl", "mtl", &["Control"], &[]),
    ("pretty", "pretty", &["src"], &["-XCPP", "-XBangPatterns", "-XDeriveGeneric"]),
];

#[derive(clap::Args)]
pub struct Options {
    /// Only the packages and programs whose name contains this
    only: Option<String>,
    /// Write the result to generated/ghc-whole-comparison.md
    #[arg(long, conflicts_with = "only")]
    record: bool,
    /// Take this build of the model, and make none
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

/// One call of a compiler.
struct Job {
    group: &'static str,
    name: String,
    folder: PathBuf,
    flags: &'static [&'static str],
    arguments: Vec<PathBuf>,
}

/// What a compiler has made of a job.
struct Output {
    files: BTreeMap<String, Vec<u8>>,
    seconds: f64,
    megabytes: f64,
}

/// Of one group.
#[derive(Default)]
struct Score {
    modules: usize,
    runs: usize,
    /// The files that differ, where GHC also differs from itself.
    unstable: Vec<String>,
    different: Vec<String>,
    /// The model's, and then GHC's.
    seconds: [f64; 2],
    megabytes: [f64; 2],
}

pub fn run(given: Option<&Path>, options: &Options) -> Result<()> {
    let installation = Installation::find()?;
    let compiler = match &options.binary {
        Some(binary) => std::path::absolute(binary)?,
        None => super::compiler(given, Build::Optimized)?,
    };
    let mut jobs = jobs(&std::path::absolute(ghc_source::find(given)?)?)?;
    jobs.retain(|job| options.only.as_ref().is_none_or(|wanted| job.name.contains(wanted)));
    ensure!(!jobs.is_empty(), "no package or program has that name");
    let (waiting, scores) = (Mutex::new(jobs.iter()), Mutex::new(BTreeMap::new()));
    let work = || -> Result<()> {
        while let Some(job) = { waiting.lock().expect("no worker panics").next() } {
            let outputs =
                [job.run("model", installation.compiler(&compiler))?, job.run("ghc", Command::new("ghc"))?];
            job.judge(&outputs, &scores)?;
        }
        Ok(())
    };
    thread::scope(|scope| {
        let count = thread::available_parallelism().map_or(1, usize::from).min(4);
        let workers = Vec::from_iter((0..count).map(|_| scope.spawn(work)));
        workers.into_iter().try_for_each(|worker| worker.join().expect("no worker panics"))
    })?;
    let scores = scores.into_inner().expect("no worker panics");
    let board = scoreboard(&scores)?;
    println!("{board}\n{}", figures(&scores)?);
    if options.record {
        fs::write(path(SCOREBOARD), board)?;
    }
    ensure!(
        scores.values().all(|score| score.different.is_empty()),
        "the model differs from GHC; see {FOLDER}"
    );
    Ok(())
}

fn jobs(source: &Path) -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    for (name, folder, parts, flags) in PACKAGES {
        let (folder, mut arguments) =
            (source.join("libraries").join(folder), Vec::from_iter(flags.iter().map(PathBuf::from)));
        for part in *parts {
            for file in files(&folder.join(part), "hs")? {
                arguments.push(file.strip_prefix(&folder)?.to_path_buf());
            }
        }
        jobs.push(Job { group: name, name: name.to_string(), folder, flags: OPTIMIZE, arguments });
    }
    let mut programs = files(&path("translator/cli/tests/programs"), "stdout")?;
    programs.retain(|file| !file.with_extension("edits").exists());
    let faulty = files(&path("xtask/faulty"), "hs")?;
    for (group, flags, files) in
        [("test programs", OPTIMIZE, programs), ("faulty programs", DIAGNOSE, faulty)]
    {
        for file in files.into_iter().map(|file| file.with_extension("hs")).filter(|file| file.exists()) {
            let (folder, own) =
                (file.with_file_name(""), PathBuf::from(file.file_name().unwrap_or_default()));
            let name = Path::new(folder.file_name().unwrap_or_default()).join(own.with_extension(""));
            jobs.push(Job { group, name: name.display().to_string(), folder, flags, arguments: vec![own] });
        }
    }
    Ok(jobs)
}

impl Job {
    fn run(&self, side: &str, mut compiler: Command) -> Result<Output> {
        let folder = path(FOLDER).join(side).join(&self.name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder)?;
        let log = File::create(folder.join(MESSAGES))?;
        compiler
            .args(self.flags)
            .args(&self.arguments)
            .arg("-outputdir")
            .arg(&folder)
            .current_dir(&self.folder);
        compiler.env("LC_ALL", "C.UTF-8").stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
        let ended = compiler.spawn()?.wait4()?;
        let messages = String::from_utf8_lossy(&fs::read(folder.join(MESSAGES))?)
            .replace(&*folder.to_string_lossy(), "");
        let mut written =
            BTreeMap::from([(MESSAGES.to_string(), format!("{messages}{}", ended.status).into_bytes())]);
        for dump in files(&folder, "dump-simpl")? {
            written.insert(
                dump.strip_prefix(&folder)?.with_extension("").display().to_string(),
                fs::read(&dump)?,
            );
        }
        let seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
        Ok(Output { files: written, seconds, megabytes: ended.rusage.maxrss as f64 / 1e6 })
    }

    fn judge(&self, outputs: &[Output; 2], scores: &Mutex<BTreeMap<&'static str, Score>>) -> Result<()> {
        let [model, ghc] = outputs;
        ensure!(
            ghc.files.len() > 1 || self.flags == DIAGNOSE,
            "GHC compiles no module of {}; see {FOLDER}",
            self.name
        );
        let (mut different, mut unstable) = (differences(model, ghc), Vec::new());
        if !different.is_empty() {
            let mut again = Command::new("ghc");
            again.args(OTHER_UNIQUES);
            let own = differences(ghc, &self.run("ghc-again", again)?);
            // Whatever the uniques are, the model must get as far as GHC.
            unstable.extend(different.extract_if(.., |name| {
                own.contains(name) && model.files.contains_key(name) && name != MESSAGES
            }));
        }
        eprintln!(
            "{}: {}",
            self.name,
            if different.is_empty() { "the same".to_string() } else { different.join(", ") }
        );
        let mut scores = scores.lock().expect("no worker panics");
        let (score, named) =
            (scores.entry(self.group).or_default(), |file: String| format!("{}: {file}", self.name));
        score.modules += ghc.files.len() - 1;
        score.runs += 1;
        score.unstable.extend(unstable.into_iter().map(named));
        score.different.extend(different.into_iter().map(named));
        for (side, output) in outputs.iter().enumerate() {
            score.seconds[side] += output.seconds;
            score.megabytes[side] = score.megabytes[side].max(output.megabytes);
        }
        Ok(())
    }
}

fn differences(left: &Output, right: &Output) -> Vec<String> {
    let names = BTreeSet::from_iter(left.files.keys().chain(right.files.keys()));
    names.into_iter().filter(|name| left.files.get(*name) != right.files.get(*name)).cloned().collect()
}

fn scoreboard(scores: &BTreeMap<&str, Score>) -> Result<String> {
    let mut text = String::from(
        "<!-- Written by `cargo xtask compare --record`. docs/ghc-whole.md has the method. -->\n\n\
         # The whole model beside GHC 9.0.2\n\n\
         | Haskell | Runs | With the same messages | Modules optimized | With the same Core | Where GHC differs from itself |\n\
         |---|---|---|---|---|---|\n",
    );
    for (group, Score { modules, runs, unstable, different, .. }) in scores {
        let in_messages = different.iter().filter(|name| name.ends_with(MESSAGES)).count();
        let same = (modules + in_messages).saturating_sub(different.len() + unstable.len());
        writeln!(
            text,
            "| {group} | {runs} | {} | {modules} | {same} | {} |",
            runs - in_messages,
            unstable.len()
        )?;
    }
    let unstable = BTreeSet::from_iter(scores.values().flat_map(|score| &score.unstable));
    let different = BTreeSet::from_iter(scores.values().flat_map(|score| &score.different));
    for (title, names) in [("Different", different), ("Different, as GHC is from itself", unstable)] {
        if !names.is_empty() {
            write!(text, "\n## {title}\n\n")?;
            names.iter().try_for_each(|name| writeln!(text, "- {name}"))?;
        }
    }
    Ok(text)
}

fn figures(scores: &BTreeMap<&str, Score>) -> Result<String> {
    let mut text = String::from("| Haskell | Model | GHC | Time ratio | Peak MB |\n|---|---|---|---|---|\n");
    for (group, Score { seconds: [model, ghc], megabytes: [ours, theirs], .. }) in scores {
        writeln!(
            text,
            "| {group} | {model:.1} s | {ghc:.1} s | {:.1} | {ours:.0}, {theirs:.0} |",
            model / ghc
        )?;
    }
    Ok(text)
}
