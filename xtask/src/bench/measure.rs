//! CPU time and peak memory of a process, and the tables that show them.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

pub struct Sample {
    /// User and system time, children included.
    pub seconds: f64,
    pub wall_seconds: f64,
    pub megabytes: f64,
    pub stdout: String,
}

impl Sample {
    /// For a process that times its own work, and prints the seconds and then a checksum.
    pub fn self_timed(self) -> Result<Sample> {
        let (seconds, checksum) = self.stdout.split_once(' ').context("the process printed no time")?;
        Ok(Sample { seconds: seconds.parse()?, stdout: checksum.to_string(), ..self })
    }
}

/// A child starts out with its parent's peak memory, so a fresh, small `xtask` starts the command.
pub fn measure(command: &mut Command) -> Result<Sample> {
    let mut starter = Command::new(std::env::current_exe()?);
    starter.arg("measure").arg("--").arg(command.get_program()).args(command.get_args());
    starter.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let start = Instant::now();
    let output = starter.current_dir(command.get_current_dir().unwrap_or(Path::new("."))).output()?;
    ensure!(output.status.success(), "{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout)?;
    let [megabytes, seconds, stdout] = text.rsplitn(3, ' ').collect::<Vec<_>>()[..] else {
        bail!("no figures in {text:?}")
    };
    let wall_seconds = start.elapsed().as_secs_f64();
    Ok(Sample {
        seconds: seconds.parse()?,
        wall_seconds,
        megabytes: megabytes.parse()?,
        stdout: stdout.to_string(),
    })
}

/// For a command that writes a folder, and would have less to do if that were there.
pub fn measure_afresh(command: &mut Command, folder: &Path) -> Result<Sample> {
    if folder.exists() {
        std::fs::remove_dir_all(folder)?;
    }
    measure(command)
}

/// Runs a command, and prints its CPU seconds and peak megabytes after its own output.
pub fn start_and_measure(program: &OsStr, arguments: &[OsString]) -> Result<()> {
    let ended = Command::new(program).args(arguments).spawn()?.wait4()?;
    ensure!(ended.status.success(), "it ended with {}", ended.status);
    print!(
        " {} {}",
        (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        ended.rusage.maxrss as f64 / 1e6
    );
    Ok(())
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The medians of the ratios of the first side to the second.
pub struct Ratios {
    pub time: f64,
    pub memory: f64,
}

pub fn heading(title: &str, sides: [&str; 2]) {
    let [first, second] = sides;
    println!("\n| {title} | {first} | {second} | Time ratio | Peak MB |\n|---|---|---|---|---|");
}

/// Runs `pair` so many times, and prints a row. A pair runs one side and then the other, so a busy machine
/// slows both alike.
pub fn row(title: &str, rounds: usize, mut pair: impl FnMut() -> Result<[Sample; 2]>) -> Result<Ratios> {
    let pairs = (0..rounds).map(|_| pair()).collect::<Result<Vec<_>>>()?;
    let of = |figure: fn(&Sample) -> f64| {
        let side = |index: usize| median(pairs.iter().map(|pair| figure(&pair[index])));
        (side(0), side(1), median(pairs.iter().map(|[first, second]| figure(first) / figure(second))))
    };
    let (time, memory) = (of(|sample| sample.seconds), of(|sample| sample.megabytes));
    println!(
        "| {title} | {:.2} s | {:.2} s | {:.1} | {:.0}, {:.0} |",
        time.0, time.1, time.2, memory.0, memory.1
    );
    Ok(Ratios { time: time.2, memory: memory.2 })
}
