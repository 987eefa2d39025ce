//! The supplied headers, the differences of our `base`, foreign calls and unchecked operations, with
//! the definitions that hold each.

use hs_to_rust_base::DIFFERENCES;
use hs_to_rust_ir::{Body, Item};
use hs_to_rust_syntax::{FileId, Span};
use rustc_hash::FxHashMap;

use crate::{Audit, Caveat, CaveatKind, Input, Status};

/// `sources` has the place and the item of each of the audit's definitions. No caveat has its dependents yet.
pub fn find(audit: &Audit, input: &Input, sources: &[(Span, Option<Item>)]) -> Vec<Caveat> {
    let reached = || audit.definitions.iter().enumerate().filter(|(_, each)| each.status < Status::Skipped);
    let caveat = |kind, name: &str, text: &str, definitions| Caveat {
        kind,
        name: name.to_string(),
        text: text.to_string(),
        definitions,
        dependents: Vec::new(),
    };
    let headers = input.headers.iter().map(|(name, text)| {
        let mut influenced = FxHashMap::<FileId, Vec<Span>>::default();
        input
            .sources
            .influenced_by(name)
            .into_iter()
            .for_each(|span| influenced.entry(span.file).or_default().push(span));
        let is_influenced = |span: Span| {
            influenced.get(&span.file).is_some_and(|all| all.iter().any(|each| each.overlaps(span)))
        };
        caveat(
            CaveatKind::Header,
            name,
            text,
            reached().map(|(id, _)| id).filter(|id| is_influenced(sources[*id].0)).collect(),
        )
    });
    let differences = DIFFERENCES.iter().map(|difference| {
        let in_base = reached().filter(|(_, each)| audit.modules[each.module].is_base);
        let holders = in_base.filter(|(_, each)| difference.definitions.contains(&each.name.as_str()));
        caveat(CaveatKind::Difference, difference.name, difference.text, holders.map(|(id, _)| id).collect())
    });
    let low_level = reached().filter_map(|(id, definition)| {
        let Some(Item::Global(global)) = sources[id].1 else { return None };
        let (kind, text) = match &input.program.globals[&global].body {
            Body::Foreign(foreign) => (CaveatKind::Foreign, foreign.target.name()),
            Body::Primitive(entity)
                if entity.split(' ').any(|mark| ["unsafe", "unchecked"].contains(&mark)) =>
            {
                (CaveatKind::Unchecked, entity.split(' ').next()?)
            }
            _ => return None,
        };
        Some(caveat(kind, &definition.name, text, vec![id]))
    });
    headers
        .chain(differences)
        .chain(low_level)
        .filter(|caveat: &Caveat| !caveat.definitions.is_empty())
        .collect()
}
