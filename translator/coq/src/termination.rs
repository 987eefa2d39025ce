//! Which recursion may be deferred.

use hs_to_rust_ir::{GlobalId, Origin};

use crate::model::Model;
use crate::problem::Problem;
use crate::term::{Key, Site};
use crate::text::identifier;

/// A name as an edit writes it.
#[derive(Clone, Debug)]
pub struct Name {
    pub module: Option<String>,
    pub text: String,
}

/// A `termination` edit that is not `{struct x}`.
#[derive(Clone, Debug)]
pub struct Termination {
    /// The definition after `in`.
    pub within: Option<Name>,
    pub function: Name,
    pub is_corecursive: bool,
}

/// What to do about a group that is not structurally recursive.
pub enum Remedy {
    /// With the position of the edit that says so. Functions of `base` need none.
    Defer(Site, Option<usize>),
    Refuse(Key, Problem),
}

impl Name {
    fn is(&self, name: &str) -> bool {
        spelling(&self.text) == spelling(name)
    }

    fn names(&self, model: &Model, key: Key) -> bool {
        let Some(origin) = model.origin(key) else { return false };
        self.module.as_ref().is_none_or(|module| *module == origin.module)
            && self.is(&name_in_edits(model, key, origin))
    }
}

/// Only an operator needs another.
fn spelling(name: &str) -> String {
    if name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        name.to_string()
    } else {
        identifier(name)
    }
}

/// A method of an instance has the name of its Gallina.
fn name_in_edits(model: &Model, key: Key, origin: &Origin) -> String {
    match key {
        Key::Member(..) | Key::Instance(_) => crate::text::Names::of_instance(model, key),
        _ => spelling(&origin.name),
    }
}

/// As an edit writes it.
pub fn qualified_name(model: &Model, key: Key) -> String {
    let qualify = |origin: &Origin| format!("{}.{}", origin.module, name_in_edits(model, key, origin));
    model.origin(key).map(qualify).unwrap_or_default()
}

/// The top-level definition that holds the function in the Haskell.
fn holder(model: &Model, site: Site) -> Key {
    let of_global = |id: GlobalId| match model.program.globals[&id].owner {
        hs_to_rust_ir::Owner::Instance(instance, method) => Key::Member(instance, method),
        _ => Key::Global(id),
    };
    match site {
        Site::Top(key) => key,
        Site::Local(id, _) | Site::Copy(id) => of_global(id),
    }
}

/// `functions` is not empty.
pub fn remedy(model: &Model, edits: &[Termination], functions: &[(Site, String)]) -> Remedy {
    for (site, name) in functions {
        let key = holder(model, *site);
        let applies = |edit: &Termination| match site {
            Site::Top(_) | Site::Copy(_) => edit.function.names(model, key),
            Site::Local(..) => edit.function.module.is_none() && edit.function.is(name),
        } && edit.within.as_ref().is_none_or(|within| within.names(model, key));
        match edits.iter().position(applies) {
            Some(edit) if edits[edit].is_corecursive => {
                return Remedy::Refuse(key, Problem::Corecursive(name.clone()));
            }
            Some(edit) => return Remedy::Defer(*site, Some(edit)),
            None => {}
        }
    }
    let is_written = |(site, _): &&(Site, String)| model.is_written(holder(model, *site));
    let Some((site, function)) = functions.iter().find(is_written).cloned() else {
        return Remedy::Defer(functions[0].0, None);
    };
    let (key, subject) = (holder(model, site), qualified_name(model, holder(model, site)));
    let edit = match site {
        Site::Top(_) | Site::Copy(_) => format!("termination {subject} deferred"),
        Site::Local(..) => format!("in {subject} termination {} deferred", spelling(&function)),
    };
    Remedy::Refuse(key, Problem::NotStructural { function, edit })
}
