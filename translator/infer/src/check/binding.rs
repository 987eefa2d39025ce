//! Local bindings.

use super::specialize::Generalized;
use super::{Checker, LocalInfo, draft};
use hs_to_rust_ir::Failure;
use hs_to_rust_names::Result;
use hs_to_rust_syntax::Extension;
use hs_to_rust_terms::*;
use hs_to_rust_types::*;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The strongly connected components of a graph, each after those that it depends on.
pub fn dependency_order(dependencies: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = dependencies.iter().map(|_| graph.add_node(())).collect();
    for (&from, targets) in nodes.iter().zip(dependencies) {
        graph.extend_with_edges(targets.iter().map(|&to| (from, nodes[to])));
    }
    let sorted = |component: Vec<NodeIndex>| {
        let mut members: Vec<_> = component.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        members
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(sorted).collect()
}

fn comments(binding: &Binding<'_>) -> Option<String> {
    let parts = Vec::from_iter(binding.doc.into_iter().chain(binding.remark.as_deref()));
    (!parts.is_empty()).then(|| parts.join("\n"))
}

enum Declared {
    Value(draft::Local),
    Pattern(draft::Pattern, Failure),
}

impl<'a> Checker<'_, 'a> {
    /// The result keeps the order of the source.
    pub(super) fn bindings(&mut self, bindings: &[Binding<'a>]) -> Result<Vec<draft::Binding>> {
        let (mut signed, mut unsigned) = (FxHashMap::default(), FxHashMap::default());
        for (index, binding) in bindings.iter().enumerate() {
            if let (&Target::Var(var), Some((_, annotation))) = (&binding.target, binding.signatures.first())
                && !matches!(annotation, &Annotation::Written(ty, scope) if self.types.is_partial(ty, scope))
            {
                let scheme = Rc::new(self.annotated_scheme(annotation)?);
                let free = Free::of([&Poly::clone(&scheme).into_type()]);
                let (local, is_closed) =
                    (self.new_local(var.name, &scheme.body), free.vars.is_empty() && free.metas.is_empty());
                let info = LocalInfo {
                    id: local.id,
                    scheme: scheme.clone(),
                    generalized: None,
                    is_erased: false,
                    is_closed,
                };
                self.locals.insert(var.id, info);
                signed.insert(index, (local, scheme));
            } else {
                unsigned.extend(binding.variables().into_iter().map(|var| (var.id, index)));
            }
        }
        let dependencies =
            |binding: &Binding<'a>| binding.uses.iter().filter_map(|id| unsigned.get(id).copied()).collect();
        let mut checked = Vec::new();
        for group in dependency_order(&bindings.iter().map(dependencies).collect::<Vec<_>>()) {
            let first = &bindings[group[0]];
            if let Some((local, scheme)) = signed.remove(&group[0]) {
                let (generics, (body, ty)) = self.check_scheme(&first.body, &scheme)?;
                let local = draft::Local { ty, ..local };
                checked
                    .push((group[0], draft::Binding::Value { local, generics, doc: comments(first), body }));
            } else {
                let members: Vec<_> = group.iter().map(|&index| &bindings[index]).collect();
                checked.extend(group.into_iter().zip(self.infer_bindings(&members)?));
            }
        }
        checked.sort_by_key(|(index, _)| *index);
        Ok(checked.into_iter().map(|(_, binding)| binding).collect())
    }

    fn infer_bindings(&mut self, members: &[&Binding<'a>]) -> Result<Vec<draft::Binding>> {
        let variables: Vec<_> = members.iter().flat_map(|binding| binding.variables()).collect();
        let is_closed = members.iter().flat_map(|binding| &binding.uses).all(|id| {
            variables.iter().any(|var| var.id == *id) || self.locals.get(id).is_none_or(|info| info.is_closed)
        });
        let is_strict = |it: &&Binding<'a>| {
            matches!(&it.target, Target::Pattern(Pattern { kind: PatternKind::Strict(_), .. }, _))
        };
        let generality = match members.iter().map(|binding| binding.generality).min() {
            _ if !is_closed && self.names.enabled(self.module, Extension::MonoLocalBinds) => {
                Generality::Monomorphic
            }
            Some(generality) if !members.iter().any(is_strict) => generality,
            _ => Generality::Monomorphic,
        };
        if generality == Generality::Monomorphic {
            return self.monomorphic_bindings(members);
        }
        let start = self.solver.enter_group();
        let mut checked = self.monomorphic_bindings(members)?;
        self.solver.leave_group();
        let infos: Vec<_> = variables.iter().map(|var| self.locals[&var.id].clone()).collect();
        let types: Vec<_> = infos.iter().map(|info| info.scheme.body.clone()).collect();

        let quantified =
            self.solver.generalize(start, &types, generality == Generality::Full, members[0].span)?;
        let mut values = Vec::new();
        for binding in &mut checked {
            if let draft::Binding::Value { local, generics, .. } = binding {
                *generics = quantified.clone();
                values.push(local.id);
            }
        }
        let is_general = !quantified.vars.is_empty() || !quantified.context.is_empty();
        let generalized = is_general.then_some(self.generalized.len());
        for (var, info) in variables.iter().zip(&infos) {
            let scheme = Rc::new(quantified.scheme(info.scheme.body.zonk()));
            let (is_erased, is_closed) = (generalized.is_some() && !values.contains(&info.id), is_closed);
            self.locals.insert(var.id, LocalInfo { id: info.id, scheme, generalized, is_erased, is_closed });
        }
        if generalized.is_some() {
            let (level, members) = (self.solver.level(), infos.iter().map(|info| info.id).collect());
            self.generalized.push(Generalized {
                quantified,
                level,
                members,
                values,
                uses: Vec::new(),
                is_specialized: false,
            });
        }
        Ok(checked)
    }

    fn monomorphic_bindings(&mut self, members: &[&Binding<'a>]) -> Result<Vec<draft::Binding>> {
        let mut declared = Vec::new();
        for binding in members {
            let ty = self.solver.new_meta();
            let target = match &binding.target {
                Target::Var(var) => Declared::Value(self.declare(*var, &ty)),
                Target::Pattern(pattern, failure) => {
                    Declared::Pattern(self.lazy_pattern(pattern, &ty)?, failure.clone())
                }
            };
            for (var, annotation) in &binding.signatures {
                let actual = self.locals[&var.id].scheme.body.clone();
                self.require_instance_of(annotation, &actual, binding.span)?;
            }
            declared.push((target, ty));
        }
        let mut checked = Vec::new();
        for (binding, (target, ty)) in members.iter().zip(declared) {
            let body = self.check(&binding.body, &ty)?;
            checked.push(match target {
                Declared::Value(local) => draft::Binding::Value {
                    local,
                    generics: Default::default(),
                    doc: comments(binding),
                    body,
                },
                Declared::Pattern(pattern, failure) => {
                    draft::Binding::Pattern { pattern, ty, body, failure, doc: comments(binding) }
                }
            });
        }
        Ok(checked)
    }
}
