//! The class of an edit, and what it did at a site.

use hs_to_rust_edit_syntax::{self as syntax, DefinitionBody, EditKind};
use hs_to_rust_front::{EditSite, SiteEffect};
use hs_to_rust_syntax::{SourceMap, Span};

use crate::{Change, Class, Definition, Edit, Kind, Status};

pub fn describe(edit: &syntax::Edit, location: &str, sources: &SourceMap) -> Edit {
    Edit {
        location: location.to_string(),
        text: sources.text(edit.span).unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" "),
        class: class(edit),
        reason: edit.reason.clone().filter(|reason| !reason.trim().is_empty()),
        has_effect: match &edit.kind {
            EditKind::CoqOnly { .. } | EditKind::AliasModule { .. } => false,
            EditKind::Add { definition, .. } | EditKind::Redefine(definition) => {
                definition.body != DefinitionBody::Theorem
            }
            _ => true,
        },
        sites: Vec::new(),
    }
}

/// The form decides, unless the reason begins with the name of a class and a colon.
fn class(edit: &syntax::Edit) -> Class {
    use EditKind::*;
    let label =
        edit.reason.as_deref().and_then(|reason| Some(reason.split_once(':')?.0.trim().to_lowercase()));
    let stated = Class::ALL.iter().find(|class| label.as_deref() == Some(class.word()));
    stated.copied().unwrap_or(match &edit.kind {
        Skip(_)
        | SkipClass(_)
        | SkipMethod { .. }
        | SkipModule(_)
        | AxiomatizeModule(_)
        | AxiomatizeOriginalModule(_)
        | AxiomatizeDefinition(_)
        | UnaxiomatizeDefinition(_) => Class::Selection,
        Add { definition, .. } | Redefine(definition) => match definition.body {
            DefinitionBody::Axiom(_) => Class::Selection,
            DefinitionBody::Theorem => Class::Reconciliation,
            _ => Class::Simplification,
        },
        SkipConstructor(_)
        | SkipEquation { .. }
        | SkipCasePattern(_)
        | Rewrite { .. }
        | Rename { .. }
        | Bind { .. } => Class::Simplification,
        RenameModule { .. }
        | AliasModule { .. }
        | SetType { .. }
        | CollapseLet(_)
        | InlineMutual(_)
        | Inductive(_)
        | Coinductive(_)
        | CoqOnly { .. } => Class::Reconciliation,
    })
}

/// The change at a site of a definition that lies at `place`, and the text after it.
pub fn outcome(
    edit: &syntax::Edit,
    site: &EditSite,
    definition: &Definition,
    place: Span,
    sources: &SourceMap,
) -> (Change, String) {
    use EditKind::*;
    let text = |span| sources.text(span).unwrap_or_default();
    let affected = |what: &str| (Change::Affected, what.to_string());
    let axiom = || {
        let name = definition.name.rsplit_once('.').map_or("", |(_, name)| name);
        (
            Change::Axiomatized,
            definition.signature.as_ref().map_or(name.to_string(), |ty| format!("{name} :: {ty}")),
        )
    };
    match (&site.effect, &edit.kind) {
        (SiteEffect::Text(text), _) => (Change::Replaced, text.clone()),
        (SiteEffect::Through(other), _) => affected(&format!("what this means depends on {other}")),
        (SiteEffect::Removed, _) => (Change::Removed, String::new()),
        // A selector or a derived method has no text for each constructor.
        (_, SkipConstructor(name))
            if site.span == place
                && definition.status != Status::Skipped
                && definition.kind != Kind::Type =>
        {
            affected(&format!("it has no case for {name}"))
        }
        (
            _,
            Skip(_)
            | SkipConstructor(_)
            | SkipClass(_)
            | SkipMethod { .. }
            | SkipEquation { .. }
            | SkipCasePattern(_)
            | SkipModule(_),
        ) => (Change::Removed, String::new()),
        (_, AxiomatizeModule(_) | AxiomatizeOriginalModule(_) | AxiomatizeDefinition(_)) => axiom(),
        (_, Redefine(new)) if matches!(new.body, DefinitionBody::Axiom(_)) => axiom(),
        (_, Redefine(new)) => (Change::Replaced, text(new.span)),
        (_, Add { definition: new, .. }) => (Change::Added, text(new.span)),
        (_, Rename { to, .. }) => (Change::Replaced, to.to_string()),
        (_, Rewrite { to, .. }) => (Change::Replaced, text(to.span)),
        (_, Bind { path, with_original, .. }) => {
            (Change::Bound, text(path.span) + if *with_original { " with original" } else { "" })
        }
        (_, SetType { name, ty: Some(ty) }) => affected(&format!("{name} has the type {}", text(ty.span))),
        (_, SetType { name, ty: None }) => affected(&format!("the type of {name} is inferred")),
        (_, UnaxiomatizeDefinition(_)) => affected("it is translated, though its module is axiomatized"),
        (_, RenameModule { to, .. }) => affected(&format!("it is in the module {}", to.text)),
        (_, CollapseLet(_)) => affected("the binding becomes the definition itself"),
        (_, InlineMutual(name)) => affected(&format!("it calls a local copy of {name}")),
        (_, Inductive(_)) => affected("its fields are strict"),
        (_, Coinductive(_) | AliasModule { .. } | CoqOnly { .. }) => affected("it stays as it is"),
    }
}

/// The text of a span, with its later lines moved left as far as its first.
pub fn excerpt(span: Span, sources: &SourceMap) -> String {
    let text = sources.text(span).unwrap_or_default();
    let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
    let column = sources.locate(span).map_or(1, |place| place.column as usize);
    let indent =
        later.map(|line| line.len() - line.trim_start_matches(' ').len()).fold(column - 1, usize::min);
    text.replace(&format!("\n{}", " ".repeat(indent)), "\n")
}

/// The whole lines of a definition, cut wherever a site begins or ends.
pub fn marked_source(place: Span, sites: &[EditSite], sources: &SourceMap) -> Vec<(String, Vec<usize>)> {
    let Some(file) = sources.file(place.file) else { return Vec::new() };
    let boundary = |offset: u32| file.text.floor_char_boundary(offset as usize);
    let start = file.text[..boundary(place.start)].rfind('\n').map_or(0, |newline| newline + 1);
    let end = boundary(place.end) + file.text[boundary(place.end)..].lines().next().unwrap_or("").len();
    let sites: Vec<_> = sites.iter().filter(|site| site.span.file == place.file).collect();
    let ends = sites.iter().flat_map(|site| [site.span.start, site.span.end]);
    let mut cuts: Vec<usize> = ends.map(|cut| boundary(cut).clamp(start, end)).chain([start, end]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let piece = |cut: &[usize]| {
        let mut around: Vec<_> = sites
            .iter()
            .filter(|site| site.span.start as usize <= cut[0] && cut[1] <= site.span.end as usize)
            .collect();
        around.sort_by_key(|site| site.span.range().len());
        (file.text[cut[0]..cut[1]].to_string(), around.iter().map(|site| site.edit.0 as usize).collect())
    };
    cuts.windows(2).map(piece).collect()
}
