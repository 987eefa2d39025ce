//! Pattern synonyms that open an existential or GADT constructor, or have an existential type themselves.
//!
//! A matcher is a function, and could not hand over the types and constraints that such a constructor holds.
//! So the synonym's pattern takes the place of each use. So do those of `base`, which stand for GHC's constructors
//! and must cost nothing.

use super::Resolver;
use crate::term::*;
use hs_to_rust_names::{DefId, DefKind, Error};
use hs_to_rust_problems::Unsupported;

impl<'a> Resolver<'_, 'a> {
    /// The pattern of a synonym that has no matcher, and the variable for each parameter.
    pub fn inline_pattern(&self, def: DefId) -> Option<(Pattern<'a>, Vec<Option<Var>>)> {
        let DefKind::PatternSynonym(synonym) = self.names.kind(def) else { return None };
        if self.open_synonyms.contains(&def) {
            return None;
        }

        let mut resolver = Resolver::new(self.context, self.names.scope(def));
        resolver.open_synonyms = [&self.open_synonyms[..], &[def]].concat();
        let pattern = resolver.pattern(&synonym.pattern);
        let parameters = synonym.parameters.iter().map(|&name| resolver.find_local(name)).collect();

        let is_inlined = self.names.module_of(def).is_base
            || self.opens_constructor(&pattern)
            || self.context.types.hides_type(def);
        (is_inlined && !self.edits.is_skipped(def) && self.edits.axiom_cause(def).is_none())
            .then_some((pattern, parameters))
    }

    fn opens_constructor(&self, pattern: &Pattern<'a>) -> bool {
        let is_special = |def: DefId| {
            matches!(self.names.kind(def), DefKind::Constructor { declaration: Some(it), .. }
                if it.binders.is_some() || it.result.is_some() || !it.context.is_empty())
        };
        matches!(pattern.kind, PatternKind::Constructor(def, _) if is_special(def))
            || pattern.parts().iter().any(|part| self.opens_constructor(part))
    }

    /// A constructor or synonym with patterns for its fields.
    pub(super) fn saturated(&self, def: DefId, parts: Vec<Pattern<'a>>) -> PatternKind<'a> {
        let Some((mut pattern, parameters)) = self.inline_pattern(def) else {
            return PatternKind::Constructor(def, parts);
        };
        let mut arguments = Arguments(parameters.into_iter().zip(parts).collect());
        arguments.pattern(&mut pattern);
        if arguments.0.is_empty() {
            return pattern.kind;
        }
        let error = Error::new(self.build.span, Unsupported::GadtSynonymParameter);
        PatternKind::Error(error, arguments.0.into_iter().map(|entry| entry.1).collect())
    }
}

/// Puts each argument under the variable of its parameter.
struct Arguments<'a>(Vec<(Option<Var>, Pattern<'a>)>);

impl<'a> Visitor<'a> for Arguments<'a> {
    fn pattern(&mut self, pattern: &mut Pattern<'a>) {
        match pattern
            .as_variable()
            .and_then(|var| Some((var, self.0.iter().position(|entry| entry.0 == Some(var))?)))
        {
            Some((var, index)) => {
                pattern.kind = PatternKind::Bind(var, Box::new(self.0.swap_remove(index).1))
            }
            None => self.walk_pattern(pattern),
        }
    }
}
