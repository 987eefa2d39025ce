//! The two ways to look for a counterexample.

use std::fmt;

use ghc_model::runtime::catch;

use crate::generate::{Choices, Generator, Pool};
use crate::invariant::Violation;
use crate::laws::Renamer;
use crate::property::Property;
use crate::shrink::shrink;
use crate::term::File;

/// The largest random term. Its uniques come from a pool of six, so most binders shadow another.
const MAX_RANDOM_SIZE: usize = 48;
/// How many failing random cases are shrunk, to show the smallest.
const SHRUNK: usize = 50;

#[derive(Clone, Copy)]
pub enum Search {
    /// Every case from the small pool, by ascending size. So the first counterexample is a smallest.
    Exhaustive {
        size: usize,
    },
    Random {
        cases: usize,
        seed: u64,
    },
}

impl fmt::Display for Search {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Search::Exhaustive { size } => write!(formatter, "all to size {size}"),
            Search::Random { seed, .. } => write!(formatter, "random, seed {seed}"),
        }
    }
}

#[derive(Default)]
pub struct Outcome {
    /// Up to the first counterexample, if there is one.
    pub cases: usize,
    /// The cases that put the property to the test.
    pub active: usize,
    /// A Core file, with its violation as a comment.
    pub counterexample: Option<String>,
}

/// With no `renamer`, the model uses GHC's own `uniqAway`.
pub fn search(property: Property, renamer: Option<Renamer>, how: Search) -> Outcome {
    let run = || {
        let _choice = renamer.map(Renamer::choose);
        let mut outcome = Outcome::default();
        let mut failing = Vec::new();
        let wanted = if matches!(how, Search::Random { .. }) { SHRUNK } else { 1 };
        for_each_case(
            how,
            |generator, size| property.generate(generator, size),
            |file| {
                if let Err(violation) = property.applies(&file) {
                    panic!(
                        "the generator made a case that breaks a hypothesis:\n{}",
                        describe(&file, &violation)
                    );
                }
                outcome.cases += usize::from(failing.is_empty());
                match property.holds(&file) {
                    Ok(active) => outcome.active += usize::from(active && failing.is_empty()),
                    Err(_) => failing.push(file),
                }
                failing.len() < wanted
            },
        );
        let shrunk = failing
            .into_iter()
            .map(|file| shrink(file, |file| property.applies(file).is_ok() && property.holds(file).is_err()));
        let smallest = shrunk.min_by_key(nodes);
        outcome.counterexample =
            smallest.and_then(|file| Some(describe(&file, &property.holds(&file).err()?)));
        outcome
    };
    catch(run).expect("each case catches its own exceptions")
}

fn nodes(file: &File) -> usize {
    file.all_terms().map(|term| term.size()).sum()
}

fn describe(file: &File, violation: &Violation) -> String {
    let comment: String = violation.to_string().lines().map(|line| format!("; {line}\n")).collect();
    format!("; A counterexample of {} nodes. In the result,\n{comment}{file}", nodes(file))
}

/// Stops when `visit` gives `false`.
pub fn for_each_case(
    how: Search,
    make: impl Fn(&mut Generator, usize) -> Option<File>,
    mut visit: impl FnMut(File) -> bool,
) {
    match how {
        Search::Exhaustive { size: largest } => {
            let pool = Pool::small();
            for size in 1..=largest {
                let mut odometer = Odometer::default();
                loop {
                    if make(&mut Generator::new(&pool, &mut odometer), size).is_some_and(|file| !visit(file))
                    {
                        return;
                    }
                    if !odometer.advance() {
                        break;
                    }
                }
            }
        }
        Search::Random { cases, seed } => {
            let (pool, mut dice) = (Pool::large(), Dice(fastrand::Rng::with_seed(seed)));
            let attempts = std::iter::repeat_with(|| {
                let size = 1 + dice.below(MAX_RANDOM_SIZE);
                make(&mut Generator::new(&pool, &mut dice), size)
            });
            attempts.flatten().take(cases).all(visit);
        }
    }
}

struct Dice(fastrand::Rng);

impl Choices for Dice {
    fn weighted(&mut self, weights: &[u32]) -> Option<usize> {
        let total: u32 = weights.iter().sum();
        let mut roll = (total > 0).then(|| self.0.u32(..total))?;
        weights.iter().position(|weight| roll.checked_sub(*weight).map(|rest| roll = rest).is_none())
    }

    fn below(&mut self, count: usize) -> usize {
        self.0.u32(..count as u32) as usize
    }
}

/// Goes through every sequence of choices.
#[derive(Default)]
struct Odometer {
    /// Each choice, and how many there were to choose from.
    wheels: Vec<(usize, usize)>,
    used: usize,
}

impl Odometer {
    /// `false` after the last sequence.
    fn advance(&mut self) -> bool {
        self.used = 0;
        while self.wheels.pop_if(|(choice, count)| *choice + 1 == *count).is_some() {}
        self.wheels.last_mut().map(|(choice, _)| *choice += 1).is_some()
    }
}

impl Choices for Odometer {
    fn weighted(&mut self, weights: &[u32]) -> Option<usize> {
        let possible = || (0..weights.len()).filter(|index| weights[*index] > 0);
        possible().next()?;
        possible().nth(self.below(possible().count()))
    }

    fn below(&mut self, count: usize) -> usize {
        if self.used == self.wheels.len() {
            self.wheels.push((0, count));
        }
        self.used += 1;
        self.wheels[self.used - 1].0
    }
}
