//! The Coq back end: from a typed program to one file of Gallina.
//!
//! It reads data as finite and functions as total. docs/gallina.md describes the reading.
//!
//! | Folder | Job |
//! |---|---|
//! | `model` | Facts about the whole program: kinds, recursive types, default values, what Coq has already |
//! | `read` | One definition as a term: dictionaries, failures, patterns |
//! | `recursion` | The order of definitions, `fix`, deferred recursion, lifting |
//! | `text` | Names and printing |

// A variable's name can change, but it is compared by its number.
#![allow(clippy::mutable_key_type)]

mod model;
mod order;
mod problem;
mod read;
mod recursion;
mod refusal;
mod term;
mod termination;
mod text;

pub use refusal::Refusal;
pub use termination::{Name, Termination};

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hs_to_rust_ir::{Item, Owner, Program, TypeBody};

use model::Model;
use problem::Problem;
use read::{Needs, Reading};
use recursion::{Obstacle, Ordered};
use term::{Key, Site, Supply, Term};
use termination::Remedy;

/// The module `Hs`, which every output needs.
pub const LIBRARY: &str = include_str!("Hs.v");

pub struct Options<'a> {
    pub terminations: &'a [Termination],
    /// The name and the text of each module of handwritten Gallina.
    pub handwritten: &'a [(String, String)],
}

pub struct Output {
    pub text: String,
    /// By name in the Gallina.
    pub definitions: BTreeMap<String, Definition>,
    /// The positions of the terminations that took effect, each with the definition that it did so in.
    pub deferred: Vec<(usize, Item)>,
}

pub struct Definition {
    /// The Haskell that it comes from, or was local to.
    pub item: Item,
    /// It has machine integers that add, multiply or shift as if they had no bounds.
    pub has_unbounded_arithmetic: bool,
}

/// `GhcModel` for `ghc-model`.
pub fn module_name(name: &str) -> String {
    let capitalize = |word: &str| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    name.split(['-', '_']).map(capitalize).collect()
}

/// It recurses as deep as the source nests, so give it a large stack.
pub fn generate(program: &Program, options: &Options) -> Result<Output, Vec<Refusal>> {
    let model = Model::new(program, options.handwritten);
    let (supply, mut needs, mut deferred) = (Supply::default(), Needs::default(), BTreeSet::new());
    let mut used_edits = Vec::new();
    loop {
        let Search { readings, parents, mut problems } = search(&model, &supply, &mut needs, &deferred);
        if std::mem::take(&mut needs.have_grown) {
            continue;
        }
        let (mut ordered, before) = (recursion::order(&model, &supply, readings), deferred.len());
        for (key, obstacle) in std::mem::take(&mut ordered.obstacles) {
            let remedy = match obstacle {
                Obstacle::Problem(problem) => Remedy::Refuse(key, problem),
                Obstacle::NotStructural(functions) => {
                    termination::remedy(&model, options.terminations, &functions)
                }
            };
            match remedy {
                Remedy::Defer(site, edit) => {
                    deferred.insert(site);
                    let holder = if let Site::Top(own) = site { own } else { key };
                    used_edits.extend(edit.zip(model.item(holder)));
                    // It stands only if nothing new is deferred.
                    problems.push((key, Problem::TooLarge));
                }
                Remedy::Refuse(key, problem) => problems.push((key, problem)),
            }
        }
        if deferred.len() > before {
            continue;
        }
        return match problems.is_empty() {
            true => Ok(output(&model, &needs, &ordered, used_edits)),
            false => Err(refusal::blame(&model, &parents, problems)),
        };
    }
}

#[derive(Default)]
struct Search {
    readings: BTreeMap<Key, Reading>,
    /// What first used each definition.
    parents: BTreeMap<Key, Option<Key>>,
    problems: Vec<(Key, Problem)>,
}

/// Reads what the roots reach.
fn search(model: &Model, supply: &Supply, needs: &mut Needs, deferred: &BTreeSet<Site>) -> Search {
    let program = model.program;
    let root = |item: &Item| match *item {
        Item::Type(id) if model.coq_data(id).is_some() || model.scalar(id).is_some() => None,
        // A family is no type until it is applied, and then it is refused.
        Item::Type(id) if matches!(program.types.get(&id)?.body, TypeBody::Family) => None,
        Item::Type(id) => Some(Key::Type(id)),
        Item::Class(id) => Some(Key::Class(id)),
        Item::Method(id) => Some(Key::Method(id)),
        Item::Instance(id) => Some(Key::Instance(id)),
        Item::Global(id) => (program.globals[&id].owner == Owner::Module).then_some(Key::Global(id)),
    };
    let roots = program.roots.iter().filter(|item| !program.only_reexported.contains(item));
    let (mut search, mut pending) =
        (Search::default(), VecDeque::from_iter(roots.filter_map(root).map(|key| (key, None))));
    while let Some((key, parent)) = pending.pop_front() {
        let Some(key) = model.owner(key).filter(|key| !search.parents.contains_key(key)) else { continue };
        search.parents.insert(key, parent);
        match read::read(model, supply, needs, deferred, key) {
            Ok(reading) => {
                pending.extend(reading.keys().into_iter().map(|used| (used, Some(key))));
                search.readings.insert(key, reading);
            }
            Err(problem) => search.problems.push((key, problem)),
        }
    }
    search
}

fn output(model: &Model, needs: &Needs, ordered: &Ordered, deferred: Vec<(usize, Item)>) -> Output {
    let keys = Vec::from_iter(ordered.sentences.iter().flat_map(term::Sentence::defined));
    let names = text::Names::new(model, &keys, &ordered.lifted);
    let mut definitions = BTreeMap::new();
    for sentence in &ordered.sentences {
        let mut has_unbounded_arithmetic = false;
        if let term::Sentence::Definition { body, .. } = sentence {
            body.walk(&mut |term| {
                has_unbounded_arithmetic |= matches!(term, Term::Library(name) if model::is_unbounded(name));
            });
        }
        for key in sentence.defined() {
            let item = model.item(if let Key::Lifted(index) = key { ordered.lifted[index].0 } else { key });
            definitions.extend(
                item.map(|item| (names.by_key[&key].clone(), Definition { item, has_unbounded_arithmetic })),
            );
        }
    }
    Output { text: text::print(model, &names, needs, &ordered.sentences), definitions, deferred }
}
