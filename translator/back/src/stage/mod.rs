//! The stages by name, as the command line and the faults know them.

mod fault;

pub use fault::{Fault, Problem};

/// A step after which the program can be printed and checked. They are in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Inference,
    Lowering,
    Lift,
    Tidy,
    Inline,
    Strictness,
    Suspend,
    Tail,
    Polish,
    Hide,
}

impl Stage {
    pub const ALL: [Stage; 10] = [
        Stage::Inference,
        Stage::Lowering,
        Stage::Lift,
        Stage::Tidy,
        Stage::Inline,
        Stage::Strictness,
        Stage::Suspend,
        Stage::Tail,
        Stage::Polish,
        Stage::Hide,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Stage::Inference => "inference",
            Stage::Lowering => "lowering",
            Stage::Lift => "lift",
            Stage::Tidy => "tidy",
            Stage::Inline => "inline",
            Stage::Strictness => "strictness",
            Stage::Suspend => "suspend",
            Stage::Tail => "tail",
            Stage::Polish => "polish",
            Stage::Hide => "hide",
        }
    }
}

/// What the Rust can do without. It computes the same then, and has the same public items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimization {
    Inline,
    Strictness,
    /// The part of [`Stage::Suspend`] that computes cheap expressions at once.
    Speculation,
    Polish,
}

impl Optimization {
    pub const ALL: [Optimization; 4] =
        [Optimization::Inline, Optimization::Strictness, Optimization::Speculation, Optimization::Polish];

    pub fn name(self) -> &'static str {
        match self {
            Optimization::Inline => "inline",
            Optimization::Strictness => "strictness",
            Optimization::Speculation => "speculation",
            Optimization::Polish => "polish",
        }
    }
}
