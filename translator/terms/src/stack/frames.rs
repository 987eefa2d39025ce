//! A call stack as far as it is known when translating.

use crate::build::Builder;
use crate::term::{Term, Var};
use hs_to_rust_names::Module;
use hs_to_rust_syntax::{Location, Symbol};

#[derive(Clone)]
pub struct Stack {
    /// The innermost call is last.
    frames: Vec<(Symbol, Location)>,
    bottom: Bottom,
}

/// What lies below the known frames.
#[derive(Clone, Copy, PartialEq)]
pub enum Bottom {
    Empty,
    Variable(Var),
    Unknown,
}

impl From<Bottom> for Stack {
    fn from(bottom: Bottom) -> Self {
        Self { frames: Vec::new(), bottom }
    }
}

impl Stack {
    pub fn with_call(&self, function: Symbol, place: Option<Location>) -> Self {
        let mut stack = self.clone();
        stack.frames.extend(place.map(|place| (function, place)));
        stack
    }

    /// Its lines in the text of an error, if all of it is known.
    pub fn text(&self, module: &Module<'_>) -> Option<String> {
        let line = |(function, place): &(Symbol, Location)| {
            format!(
                "{function}, called at {}:{}:{} in main:{}",
                place.file, place.line, place.column, module.written_name
            )
        };
        (self.bottom == Bottom::Empty)
            .then(|| self.frames.iter().rev().map(line).collect::<Vec<_>>().join("\n  "))
    }

    pub fn term<'a>(&self, module: &Module<'_>, build: Builder<'_, 'a>) -> Term<'a> {
        let bottom = match self.bottom {
            Bottom::Empty => build.standard("emptyCallStack"),
            Bottom::Variable(var) => build.local(var),
            Bottom::Unknown => build.standard("unknownCallers"),
        };
        self.frames.iter().fold(bottom, |below, (function, place)| {
            let texts = [function.as_str(), module.written_name.as_str(), place.file.as_str()]
                .map(|text| build.string(text));
            let numbers =
                [place.line, place.column, place.end_line, place.end_column].map(|it| build.int(it as usize));
            build.call("calledAt", [&texts[..], &numbers, &[below]].concat())
        })
    }
}
