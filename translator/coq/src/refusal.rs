//! Which definition a problem is reported at, and the edit that would help.

use std::collections::BTreeMap;

use hs_to_rust_ir::Item;

use crate::model::Model;
use crate::problem::Problem;
use crate::term::Key;
use crate::termination::qualified_name;

/// A definition that has no reading. One of `base` is blamed on the nearest that uses it.
pub struct Refusal {
    pub item: Item,
    pub message: String,
    /// The way from the item to the trouble.
    pub note: Option<String>,
    pub hint: String,
}

/// `parents` tells what first used each definition.
pub fn blame(
    model: &Model,
    parents: &BTreeMap<Key, Option<Key>>,
    problems: Vec<(Key, Problem)>,
) -> Vec<Refusal> {
    let mut refusals = BTreeMap::new();
    for (key, problem) in problems {
        let mut chain = Vec::from_iter(std::iter::successors(Some(key), |key| *parents.get(key)?));
        let written = chain.iter().position(|key| model.is_written(*key));
        chain.truncate(written.map_or(chain.len(), |position| position + 1));
        chain.reverse();
        let (subject, Some(item)) = (qualified_name(model, chain[0]), model.item(chain[0])) else { continue };
        let way = Vec::from_iter(chain.iter().map(|key| qualified_name(model, *key)));
        // What would mend a definition of `base` is no advice for its user.
        let hint = problem.hint(&subject).filter(|_| chain.len() == 1);
        refusals.entry(item).or_insert(Refusal {
            item,
            message: format!("`{subject}` has no reading in Gallina: {}", problem.message()),
            note: (chain.len() > 1).then(|| format!("that is reached by {}", way.join(" -> "))),
            hint: hint.unwrap_or_else(|| way_around(model, chain[0], &subject)),
        });
    }
    refusals.into_values().collect()
}

fn way_around(model: &Model, key: Key, subject: &str) -> String {
    match key {
        Key::Type(id) | Key::Default(id) => {
            let kind = "Type -> ".repeat(model.params(id).len());
            format!("add `skip {subject}`, or make it opaque with `redefine Axiom {subject} : {kind}Type.`")
        }
        Key::Class(_) => {
            format!("add `skip class {subject}`, or leave a method out with `skip method {subject} NAME`")
        }
        Key::Instance(id) | Key::Member(id, _) => {
            let instance = qualified_name(model, Key::Instance(id));
            format!("add `skip {instance}`, or `redefine` the method")
        }
        _ => format!("`rewrite` that part, or add `axiomatize definition {subject}` or `skip {subject}`"),
    }
}
