//! Which Rust belongs to which definition, for the audit.

use hs_to_rust_ir::Item;

use super::Emitter;
use super::spelling::ident;
use crate::code::{Expr, Role};

impl Emitter<'_> {
    pub(super) fn record(&mut self, source: Option<Item>, text: &str) {
        if let Some(source) = source {
            let known = &mut self.items.entry(source).or_default().text;
            known.extend([if known.is_empty() { "" } else { "\n" }, text]);
        }
    }

    /// Counts casts, and finds the text of each method in its trait or impl.
    pub(super) fn record_functions(&mut self) {
        for (id, function) in &self.code.functions {
            let (Some(source), mut casts) = (self.code.source(*id, self.types), 0) else { continue };
            if let Some(body) = function.expr() {
                body.walk(&mut |expr| casts += usize::from(matches!(expr, Expr::Cast(..))));
            }
            if casts > 0 {
                self.items.entry(source).or_default().casts += casts;
            }
            let (owner, method) = match function.role {
                Role::Default(method) => (Item::Class(self.types.program.methods[&method].class), method),
                Role::Implementation(instance, method) => (Item::Instance(instance), method),
                _ => continue,
            };
            let name = ident(&self.names.methods[&method]).to_string();
            if let Some(text) = self.items.get(&owner).and_then(|owner| member(&owner.text, &name)) {
                self.record(Some(source), &text);
            }
        }
    }
}

/// A function of a trait or impl, without its indentation.
fn member(owner: &str, name: &str) -> Option<String> {
    let head = format!("\n    fn {name}");
    let (start, _) =
        owner.match_indices(&head).find(|(at, _)| owner[at + head.len()..].starts_with(['(', '<']))?;
    let end = start + owner[start..].find("\n    }\n")? + "\n    }\n".len();
    Some(
        owner[start + 1..end]
            .split_inclusive('\n')
            .map(|line| line.strip_prefix("    ").unwrap_or(line))
            .collect(),
    )
}
