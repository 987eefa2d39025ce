//! CPU time and peak memory of a process, and the tables that show them.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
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

pub fn measure(command: &mut Command) -> Result<Sample> {
    let mut log = tempfile::tempfile()?;
    let start = Instant::now();
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(log.try_clone()?).spawn()?;
    let mut stdout = String::new();
    child.stdout.take().context("no pipe")?.read_to_string(&mut stdout)?;
    let ended = child.wait4()?;
    std::io::Seek::rewind(&mut log)?;
    ensure!(ended.status.success(), "{command:?} failed:\n{}", std::io::read_to_string(log)?);
    Ok(Sample {
        seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        wall_seconds: start.elapsed().as_secs_f64(),
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        stdout,
    })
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
