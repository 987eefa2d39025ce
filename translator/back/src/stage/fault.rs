//! Faults of the translator itself. No input is to blame for one.

use std::fmt::{Display, Formatter};

use hs_to_rust_ir::{Location, Origin, Type};

use super::Stage;
use crate::types::{Types, type_text};

#[derive(Clone, Debug)]
pub struct Fault {
    /// The first stage whose result is wrong.
    pub stage: Stage,
    /// The Haskell definition, qualified.
    pub definition: String,
    pub location: Location,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Mismatch {
        actual: String,
        expected: String,
    },
    /// The type, and what it should be.
    WrongShape(String, &'static str),
    /// What it is, and its name.
    OutOfScope(&'static str, String),
    BoundTwice(String),
    WrongCount {
        of: &'static str,
        actual: usize,
        expected: usize,
    },
    /// A form that cannot stand there, or at this stage.
    Misplaced(&'static str),
}

impl Fault {
    pub(crate) fn new(stage: Stage, origin: &Origin, problem: Problem) -> Box<Fault> {
        let definition = format!("{}.{}", origin.module, origin.name);
        Box::new(Fault { stage, definition, location: origin.location.clone(), problem })
    }
}

impl Problem {
    pub(crate) fn mismatch(types: &Types, actual: &Type, expected: &Type) -> Problem {
        Problem::Mismatch {
            actual: type_text(types.program, actual),
            expected: type_text(types.program, expected),
        }
    }

    pub(crate) fn unless_equal(of: &'static str, actual: usize, expected: usize) -> Result<(), Problem> {
        if actual == expected { Ok(()) } else { Err(Problem::WrongCount { of, actual, expected }) }
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut Formatter) -> std::fmt::Result {
        let Fault { stage, definition, location: Location { file, line, .. }, problem } = self;
        write!(f, "the stage `{}` went wrong in `{definition}` ({file}:{line}): {problem}", stage.name())
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut Formatter) -> std::fmt::Result {
        match self {
            Problem::Mismatch { actual, expected } => {
                write!(f, "a value of type `{actual}` stands where `{expected}` is expected")
            }
            Problem::WrongShape(ty, shape) => write!(f, "a value of type `{ty}` is used as {shape}"),
            Problem::OutOfScope(kind, name) => write!(f, "the {kind} `{name}` is not in scope"),
            Problem::BoundTwice(name) => write!(f, "the variable `{name}` is bound twice"),
            Problem::WrongCount { of, actual, expected } => {
                write!(f, "the number of {of} is {actual}, and should be {expected}")
            }
            Problem::Misplaced(form) => write!(f, "{form} stands where none can"),
        }
    }
}
