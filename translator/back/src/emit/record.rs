//! Which Rust belongs to which definition, for the audit.

use std::collections::BTreeMap;

use hs_to_rust_ir::Item;

use super::body::Shared;
use super::items::Module;
use crate::code::{Expr, Role};

#[derive(Default)]
pub struct RustItem {
    /// All its versions. The text of a trait or impl holds that of its methods.
    pub text: String,
    /// How many erasing casts it holds.
    pub casts: usize,
}

pub fn by_definition<'m>(
    shared: &Shared,
    modules: impl Iterator<Item = &'m Module>,
) -> BTreeMap<Item, RustItem> {
    let mut items = BTreeMap::new();
    for item in modules.flat_map(|module| &module.items) {
        item.source.into_iter().for_each(|source| add_text(&mut items, source, &item.text));
    }
    for (id, function) in &shared.code.functions {
        let (Some(source), mut casts) = (shared.code.source(*id, shared.types), 0) else { continue };
        if let Some(body) = function.expr() {
            body.walk(&mut |expr| casts += usize::from(matches!(expr, Expr::Cast(..))));
        }
        if casts > 0 {
            items.entry(source).or_default().casts += casts;
        }
        let (owner, method) = match function.role {
            Role::Default(method) => (Item::Class(shared.types.program.methods[&method].class), method),
            Role::Implementation(instance, method) => (Item::Instance(instance), method),
            _ => continue,
        };
        if let Some(text) =
            items.get(&owner).and_then(|owner| member(&owner.text, &shared.names.methods[&method]))
        {
            add_text(&mut items, source, &text);
        }
    }
    items
}

fn add_text(items: &mut BTreeMap<Item, RustItem>, source: Item, text: &str) {
    let known = &mut items.entry(source).or_default().text;
    known.extend([if known.is_empty() { "" } else { "\n" }, text]);
}

/// A function of a trait or impl, without its indentation.
fn member(owner: &str, name: &str) -> Option<String> {
    let find = |head: String| {
        owner
            .match_indices(&head)
            .map(|(at, _)| at)
            .find(|at| owner[at + head.len()..].starts_with(['(', '<']))
    };
    let start = find(format!("\n    fn {name}")).or_else(|| find(format!("\n    unsafe fn {name}")))?;
    let end = start + owner[start..].find("\n    }\n")? + "\n    }\n".len();
    Some(
        owner[start + 1..end]
            .split_inclusive('\n')
            .map(|line| line.strip_prefix("    ").unwrap_or(line))
            .collect(),
    )
}
