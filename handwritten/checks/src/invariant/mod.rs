//! The paper's invariants, over the model's types, as GHC 9.0.2 needs them stated.
//!
//! They use no function of the model that a theorem is about, so a fault there cannot hide itself.

mod join_points;
mod scope;
mod substitution;

use std::fmt;

use ghc_model::ghc::types::var::Var;
pub use join_points::{RunRw, join_points_valid, join_points_valid_program};
pub use scope::{Scope, good_var, well_scoped, well_scoped_bind, well_scoped_program};
pub use substitution::{in_scope_of, subst_extends, well_scoped_subst};

use crate::{convert, text};

/// Which rule is broken, by which variable, and where.
#[derive(Clone, Debug)]
pub struct Violation {
    pub rule: &'static str,
    pub message: String,
    /// From the inside out.
    pub path: Vec<String>,
}

pub type Verdict = Result<(), Violation>;

pub fn show(var: &Var) -> String {
    text::variable(&convert::read_var(var)).to_string()
}

/// Fails unless `holds`. `problem` continues a sentence that begins with the variable.
pub fn require(holds: bool, rule: &'static str, var: &Var, problem: &str) -> Verdict {
    if holds {
        Ok(())
    } else {
        Err(Violation { rule, message: format!("{} {problem}", show(var)), path: Vec::new() })
    }
}

/// Adds a step to the path of a violation, such as "the body of" and a binder.
fn inside(verdict: Verdict, part: &str, binder: Option<&Var>) -> Verdict {
    verdict.map_err(|mut violation| {
        violation.path.push(binder.map_or(part.to_string(), |binder| format!("{part} {}", show(binder))));
        violation
    })
}

impl fmt::Display for Violation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.rule, self.message)?;
        self.path.iter().try_for_each(|step| write!(formatter, "\n  in {step}"))
    }
}
