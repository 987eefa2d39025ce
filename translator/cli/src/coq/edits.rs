//! The edits that only Coq needs.

use hs_to_rust_coq::{Name, Termination};
use hs_to_rust_edit_syntax::{self as syntax, CoqForm, DefinitionBody, Edit, EditKind, Scope};
use hs_to_rust_syntax::{Diagnostic, ast};

fn name(name: &ast::Name) -> Name {
    Name { module: name.qualifier.map(|module| module.to_string()), text: name.text.to_string() }
}

/// Each with its position. `{struct x}` is not among them, as the back end finds that argument itself.
pub fn terminations(edits: &[Edit]) -> impl Iterator<Item = (usize, Termination)> {
    edits.iter().enumerate().filter_map(|(position, edit)| {
        let EditKind::CoqOnly { form: CoqForm::Termination(how), names } = &edit.kind else { return None };
        let within = edit
            .scopes
            .iter()
            .find_map(|scope| if let Scope::In(own) = scope { Some(name(own)) } else { None });
        let (function, is_corecursive) = (name(names.first()?), *how == syntax::Termination::Corecursive);
        (*how != syntax::Termination::Structural)
            .then_some((position, Termination { within, function, is_corecursive }))
    })
}

/// For those that ask for something which the Gallina lacks. `used` has the terminations that took effect.
pub fn warnings(edits: &[Edit], used: &[usize]) -> Vec<Diagnostic> {
    let idle = terminations(edits).filter(|(position, _)| !used.contains(position)).map(|(position, _)| {
        Diagnostic::warning(edits[position].span, "this edit matches no recursion that needs it").with_hint(
            "name a function by its own module, or a local one as in `in M.f termination go deferred`",
        )
    });
    let unmet = edits.iter().filter_map(|edit| {
        let hint = match &edit.kind {
            EditKind::Coinductive(_) => "all data is read as finite",
            EditKind::CoqOnly { form: CoqForm::Obligations, .. } => {
                "a proof that unfolds the function shows that it ends"
            }
            EditKind::CoqOnly { form: CoqForm::AddInvariant, .. } => "make it a premise of the theorems",
            EditKind::Add { definition, .. } | EditKind::Redefine(definition)
                if definition.body == DefinitionBody::Theorem =>
            {
                "put theorems in a file of their own"
            }
            _ => return None,
        };
        Some(Diagnostic::warning(edit.span, "this edit has no effect on the Gallina").with_hint(hint))
    });
    idle.chain(unmet).collect()
}
