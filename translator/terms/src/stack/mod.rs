//! Call stacks. `HasCallStack` is no constraint to inference: the stack is passed here, as an ordinary
//! argument, and only to the functions that can look at it.
//!
//! ```haskell
//! check :: HasCallStack => Int -> Int
//! check n = if n < 0 then error "negative" else n
//! main = print (check 1)
//! ```
//! `check` keeps its type, for callers in Rust, and runs with an empty stack. Callers in Haskell get its twin:
//! ```haskell
//! checkWithCallStack stack n = if n < 0 then errorWith (calledAt "error" .. stack) "negative" else n
//! main = print (checkWithCallStack (calledAt "check" .. emptyCallStack) 1)
//! ```
//! A method has no twin, and nor has an argument of a type like `HasCallStack => a`. There the stack starts
//! from `unknownCallers`, which the audit reports.

mod frames;

mod signature;
mod thread;

use crate::context::Context;
use crate::term::Term;
use hs_to_rust_names::spelling::identifier;
use hs_to_rust_names::{Cache, Def, DefId, DefKind, ModuleId};
use rustc_hash::FxHashSet;
use signature::Asks;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Which functions of our `base` learn where they are called, in a project's own modules.
#[derive(Clone, Copy)]
pub struct CallSites {
    /// `error`, `undefined` and `fromJust`.
    pub errors: bool,
    /// `assert`, which checks only then.
    pub assertions: bool,
}

/// The functions that report a call stack, each with its variants for a stack as text and as a value.
const REPORTERS: &[(&str, Reporter)] = &[
    ("error", Reporter { for_text: "errorAt", for_stack: "errorWith" }),
    ("undefined", Reporter { for_text: "undefinedAt", for_stack: "undefinedWith" }),
    ("fromJust", Reporter { for_text: "fromJustAt", for_stack: "fromJustWith" }),
    ("assert", Reporter { for_text: "assertAt", for_stack: "assertWith" }),
];

#[derive(Clone, Copy)]
struct Reporter {
    for_text: &'static str,
    for_stack: &'static str,
}

/// What a definition does with the stack at its call.
#[derive(Clone, Copy)]
enum Callee {
    Reports(Reporter),
    /// `callStack`.
    Reads,
    /// `withFrozenCallStack`.
    Freezes,
    /// `let ?callStack = ..`.
    Replaces,
    /// It takes the stack through this twin.
    Twin(DefId),
}

pub struct Tables {
    call_sites: CallSites,
    asks: Cache<DefId, Asks>,
    twins: Cache<DefId, Option<DefId>>,
    mentions: Cache<DefId, Rc<BTreeSet<DefId>>>,
}

impl Tables {
    pub fn new(call_sites: CallSites) -> Self {
        Self { call_sites, asks: Cache::default(), twins: Cache::default(), mentions: Cache::default() }
    }
}

pub struct Stacks<'t, 'a> {
    pub context: &'t Context<'a>,
    pub tables: &'t Tables,
    /// The term of a definition, with its edits.
    pub edited_term: &'t dyn Fn(DefId) -> Term<'a>,
}

impl<'a> Stacks<'_, 'a> {
    /// Passes the stack along in the term of a definition, and tells whether that may have changed it.
    pub fn pass(&self, def: DefId, term: &mut Term<'a>, globals: &BTreeSet<DefId>) -> bool {
        let Def { module, kind, .. } = self.context.names.def(def);
        let is_needed = matches!(kind, DefKind::WithCallStack(_))
            || !self.context.names.module(module).is_base
                && globals.iter().any(|&it| self.callee(it, module).is_some());
        if is_needed {
            thread::Threader::new(self, def).definition(def, term);
        }
        is_needed
    }

    fn callee(&self, def: DefId, caller: ModuleId) -> Option<Callee> {
        match self.context.names.module_of(def).is_base {
            true => self.standard_callee(def, caller),
            false => self.tables.twins.get_or_insert_with(def, || self.new_twin(def)).map(Callee::Twin),
        }
    }

    fn standard_callee(&self, def: DefId, caller: ModuleId) -> Option<Callee> {
        let Context { names, edits, .. } = self.context;
        let (name, callee) = match names.name(def).as_str() {
            name @ "callStack" => (name, Callee::Reads),
            name @ "withFrozenCallStack" => (name, Callee::Freezes),
            name @ "withCallStack" => (name, Callee::Replaces),
            name => {
                let CallSites { errors, assertions } = self.tables.call_sites;
                let &(name, reporter) = REPORTERS.iter().find(|entry| entry.0 == name)?;
                let is_wanted = if name == "assert" { assertions } else { errors };
                (is_wanted && !names.is_packaged(caller)
                    || name == "assert" && names.checks_assertions(caller))
                .then_some((name, Callee::Reports(reporter)))?
            }
        };
        let is_edited = edits.is_skipped(def)
            || edits.axiom_cause(def).is_some()
            || !edits.sites().within(def).is_empty();
        (names.is_builtin(def, name) && !is_edited).then_some(callee)
    }

    fn new_twin(&self, def: DefId) -> Option<DefId> {
        let names = self.context.names;
        (self.can_have_twin(def) && self.looks_at_stack(def)).then(|| {
            let name = format!("{}WithCallStack", identifier(&names.name(def))).into();
            names.add(Def { name, kind: DefKind::WithCallStack(def), doc: None, ..names.def(def) })
        })
    }

    fn can_have_twin(&self, def: DefId) -> bool {
        let Context { names, edits, types, .. } = self.context;
        matches!(names.kind(def), DefKind::Function(_))
            && self.asks(def).itself
            && !names.module_of(def).is_base
            && types.partial_signature(def).is_none()
            && !edits.is_skipped(def)
            && edits.axiom_cause(def).is_none()
            && edits.binding(def).is_none()
    }

    /// Whether a function uses its stack, or hands it on to one that does.
    fn looks_at_stack(&self, start: DefId) -> bool {
        let names = self.context.names;
        let (mut seen, mut pending) = (FxHashSet::from_iter([start]), vec![start]);
        while let Some(def) = pending.pop() {
            let mentions = self
                .tables
                .mentions
                .get_or_insert_with(def, || Rc::new((self.edited_term)(def).globals(names)));
            for &other in mentions.iter() {
                let callee = names
                    .module_of(other)
                    .is_base
                    .then(|| self.standard_callee(other, names.def(def).module));
                if let Some(Callee::Reports(_) | Callee::Reads) = callee.flatten() {
                    return true;
                }
                match self.tables.twins.get(other) {
                    Some(Some(_)) => return true,
                    None if self.can_have_twin(other) && seen.insert(other) => pending.push(other),
                    _ => {}
                }
            }
        }
        false
    }

    fn asks(&self, def: DefId) -> Asks {
        self.tables.asks.get_or_insert_with(def, || {
            let signature = self.context.names.written_signature(def);
            signature.map(|(syntax, scope)| signature::asks(self.context, syntax, scope)).unwrap_or_default()
        })
    }
}
