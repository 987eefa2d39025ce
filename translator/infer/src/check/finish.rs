//! From a draft to the typed expression, once all constraints are solved.

use super::Checker;
use super::definition::Drafted;
use super::draft::*;
use crate::solve::{Quantified, Replacements};
use hs_to_rust_ir::{self as ir, LocalId};
use hs_to_rust_names::{DefId, DefKind, Result};
use hs_to_rust_types::{Exporter, Ty, var_types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

pub struct Elaborated {
    pub scheme: ir::Scheme,
    pub body: ir::Expr,
    pub references: BTreeSet<DefId>,
}

impl<'a> Checker<'_, 'a> {
    /// The solver must have solved all. The results are in the order of the members.
    pub fn finish(mut self, Drafted { quantified, members }: Drafted) -> Result<Vec<Elaborated>> {
        let replacements = self.specialize();
        let mut groups =
            Groups { top: &quantified, local: FxHashMap::default(), specialized: FxHashSet::default() };
        for group in &self.generalized {
            if group.is_specialized {
                groups.specialized.extend(&group.members);
            } else {
                groups.local.extend(group.values.iter().map(|&id| (id, &group.quantified)));
            }
        }
        let finish = |(_, ty, body)| {
            let exporter = Exporter::new(self.solver.reducer());
            let mut finisher =
                Finisher { checker: &self, groups: &groups, replacements: &replacements, exporter };
            let (generics, body) = (finisher.generics(&quantified)?, finisher.expr(body)?);
            let scheme = ir::Scheme { generics, ty: finisher.exporter.ty(&ty)? };
            Ok(Elaborated { scheme, body, references: finisher.exporter.into_references() })
        };
        members.into_iter().map(finish).collect()
    }
}

/// What the inferred groups abstract over. A use from within a group passes the group's own variables.
struct Groups<'f> {
    top: &'f Quantified,
    local: FxHashMap<LocalId, &'f Quantified>,
    /// These abstract over nothing after all.
    specialized: FxHashSet<LocalId>,
}

struct Finisher<'f, 'a> {
    checker: &'f Checker<'f, 'a>,
    groups: &'f Groups<'f>,
    replacements: &'f Replacements,
    exporter: Exporter<'f, 'a>,
}

impl<'a> Finisher<'_, 'a> {
    fn each<T, U>(&mut self, items: Vec<T>, finish: impl Fn(&mut Self, T) -> Result<U>) -> Result<Vec<U>> {
        let mut finished = Vec::with_capacity(items.len());
        for item in items {
            finished.push(finish(self, item)?);
        }
        Ok(finished)
    }

    fn generics(&mut self, quantified: &Quantified) -> Result<ir::Generics> {
        self.exporter.generics(&quantified.vars, &quantified.context)
    }

    fn arguments(&mut self, Arguments { types, holes }: Arguments) -> Result<ir::Instantiation> {
        let types = self.exporter.all(&types)?;
        let evidence = self.each(holes, |this, hole| {
            this.checker.solver.evidence(hole, this.replacements, &mut this.exporter)
        })?;
        Ok(ir::Instantiation { types, evidence })
    }

    fn own_arguments(&mut self, group: &Quantified) -> Result<ir::Instantiation> {
        let types = self.exporter.all(&var_types(&group.vars))?;
        let evidence = |id| self.checker.solver.given_evidence(id, self.replacements, &mut self.exporter);
        Ok(ir::Instantiation { types, evidence: group.class_givens().map(evidence).collect::<Result<_>>()? })
    }

    fn local(&mut self, Local { id, name, ty }: Local) -> Result<ir::Local> {
        Ok(ir::Local { id, name: name.as_str().into(), ty: self.exporter.ty(&ty)? })
    }

    fn variable(&mut self, id: LocalId, arguments: Arguments) -> Result<ir::Expr> {
        let instantiation = match self.groups.local.get(&id) {
            _ if self.groups.specialized.contains(&id) => ir::Instantiation::default(),
            Some(group) if arguments.types.is_empty() && arguments.holes.is_empty() => {
                self.own_arguments(group)?
            }
            _ => self.arguments(arguments)?,
        };
        Ok(ir::Expr::Local(id, instantiation))
    }

    fn global(&mut self, def: DefId, arguments: Arguments) -> Result<ir::Expr> {
        let instantiation = match self.checker.group.contains_key(&def) {
            true => self.own_arguments(self.groups.top)?,
            false => self.arguments(arguments)?,
        };
        let kind = self.checker.names.kind(def);
        if let DefKind::Constructor { ty, .. } = kind {
            return Ok(ir::Expr::Constructor(self.constructor(ty, def), instantiation));
        }
        self.exporter.refer_to(def);
        Ok(match kind {
            DefKind::Method { .. } => ir::Expr::Method(ir::MethodId(def.0), instantiation),
            _ => ir::Expr::Global(ir::GlobalId(def.0), instantiation),
        })
    }

    fn constructor(&mut self, ty: DefId, def: DefId) -> ir::ConstructorId {
        let Checker { names, edits, .. } = self.checker;
        let id = names.type_id(ty);
        if let ir::TypeId::Defined(_) = id {
            self.exporter.refer_to(ty);
        }
        let before = names.members(ty).into_iter().take_while(|&other| other != def);
        ir::ConstructorId { ty: id, index: before.filter(|&other| !edits.is_skipped(other)).count() }
    }

    fn boxed(&mut self, expr: Expr) -> Result<Box<ir::Expr>> {
        self.expr(expr).map(Box::new)
    }

    fn expr(&mut self, expr: Expr) -> Result<ir::Expr> {
        Ok(match expr {
            Expr::Local(id, arguments) => self.variable(id, arguments)?,
            Expr::Erased(id, ty) => {
                let variable = ir::Expr::Local(id, ir::Instantiation::default());
                match self.groups.specialized.contains(&id) {
                    true => variable,
                    false => ir::Expr::Coerce(Box::new(variable), self.exporter.ty(&ty)?),
                }
            }
            Expr::Global(def, arguments) => self.global(def, arguments)?,
            Expr::Literal(literal, ty) => ir::Expr::Literal(literal, self.exporter.ty(&ty)?),
            Expr::Fail(failure, ty) => ir::Expr::Fail(failure, self.exporter.ty(&ty)?),
            Expr::List(ty, items) => ir::Expr::List(self.exporter.ty(&ty)?, self.each(items, Self::expr)?),
            Expr::Apply(function, arguments) => {
                ir::Expr::Apply(self.boxed(*function)?, self.each(arguments, Self::expr)?)
            }
            Expr::Lambda(parameters, body) => {
                ir::Expr::Lambda(self.each(parameters, Self::local)?, self.boxed(*body)?)
            }
            Expr::Let(bindings, body) => {
                ir::Expr::Let(self.each(bindings, Self::binding)?, self.boxed(*body)?)
            }
            Expr::Match(matching) => {
                let Match { scrutinees, clauses, ty, failure } = *matching;
                let scrutinees =
                    self.each(scrutinees, |this, (expr, ty)| Ok((this.expr(expr)?, this.exporter.ty(&ty)?)))?;
                let (ty, clauses) = (self.exporter.ty(&ty)?, self.each(clauses, Self::clause)?);
                ir::Expr::Match(Box::new(ir::Match { scrutinees, clauses, ty, failure }))
            }
            Expr::Generalize(quantified, body) => {
                ir::Expr::Generalize(self.generics(&quantified)?, self.boxed(*body)?)
            }
            Expr::Instantiate(inner, arguments) => {
                ir::Expr::Instantiate(self.boxed(*inner)?, self.arguments(arguments)?)
            }
            Expr::Remarked(text, inner, ty) => {
                let branches =
                    vec![ir::Branch { guards: Vec::new(), body: self.expr(*inner)?, comment: Some(text) }];
                let clauses = vec![ir::Clause { patterns: Vec::new(), bindings: Vec::new(), branches }];
                let failure = ir::Failure { kind: ir::FailureKind::PatternMatch, message: String::new() };
                ir::Expr::Match(Box::new(ir::Match {
                    scrutinees: Vec::new(),
                    clauses,
                    ty: self.exporter.ty(&ty)?,
                    failure,
                }))
            }
            Expr::Coerce(inner, ty) => ir::Expr::Coerce(self.boxed(*inner)?, self.exporter.ty(&ty)?),
        })
    }

    fn clause(&mut self, Clause { patterns, bindings, branches }: Clause) -> Result<ir::Clause> {
        Ok(ir::Clause {
            patterns: self.each(patterns, Self::pattern)?,
            bindings: self.each(bindings, Self::binding)?,
            branches: self.each(branches, |this, Branch { guards, body }| {
                Ok(ir::Branch {
                    guards: this.each(guards, Self::guard)?,
                    body: this.expr(body)?,
                    comment: None,
                })
            })?,
        })
    }

    fn guard(&mut self, guard: Guard) -> Result<ir::Guard> {
        Ok(match guard {
            Guard::Bool(condition) => ir::Guard::Bool(self.expr(condition)?),
            Guard::Let(bindings) => ir::Guard::Let(self.each(bindings, Self::binding)?),
            Guard::Pattern(pattern, expr, ty) => {
                ir::Guard::Pattern(self.pattern(pattern)?, self.expr(expr)?, self.exporter.ty(&ty)?)
            }
        })
    }

    fn binding(&mut self, binding: Binding) -> Result<ir::Binding> {
        Ok(match binding {
            Binding::Value { local, generics, doc, body } => ir::Binding::Value {
                generics: match self.groups.specialized.contains(&local.id) {
                    true => ir::Generics::default(),
                    false => self.generics(&generics)?,
                },
                local: self.local(local)?,
                doc,
                body: self.expr(body)?,
            },
            Binding::Pattern { pattern, ty, body, failure, doc } => ir::Binding::Pattern {
                doc,
                pattern: self.pattern(pattern)?,
                body: self.expr(body)?,
                ty: self.exporter.ty(&ty)?,
                failure,
            },
        })
    }

    /// `negate (fromInteger 1)` as `fromInteger (-1)`, at the number types of our `base`, where that is the same.
    /// The back end can then match it as a literal.
    fn signed(&self, value: Expr) -> Expr {
        let Checker { names, types, .. } = self.checker;
        let is_standard = |ty: &Ty| {
            let ty = types.expand(ty);
            ty.args.is_empty() && ty.as_con().is_some_and(|def| names.module_of(def).is_base)
        };
        let Expr::Apply(function, mut operands) = value else { return value };
        if let (Expr::Global(negate, at), [Expr::Apply(conversion, number)]) = (&*function, &mut operands[..])
            && let (Expr::Global(conversion, _), [Expr::Literal(ir::Literal::Integer(number), _)]) =
                (&**conversion, &mut number[..])
            && names.is_builtin(*negate, "negate")
            && names.is_builtin(*conversion, "fromInteger")
            && at.types.iter().all(is_standard)
        {
            *number = -&*number;
            return operands.remove(0);
        }
        Expr::Apply(function, operands)
    }

    fn pattern(&mut self, pattern: Pattern) -> Result<ir::Pattern> {
        Ok(match pattern {
            Pattern::Wildcard => ir::Pattern::Wildcard,
            Pattern::Literal(literal) => ir::Pattern::Literal(literal),
            Pattern::Bind(local, inner) => {
                ir::Pattern::Bind(self.local(local)?, Box::new(self.pattern(*inner)?))
            }
            Pattern::Constructor { ty, def, types, givens, fields } => ir::Pattern::Constructor {
                id: self.constructor(ty, def),
                types: self.exporter.all(&types)?,
                givens,
                fields: self.each(fields, Self::pattern)?,
            },
            Pattern::Equals { equals, value } => {
                ir::Pattern::Equals { equals: self.expr(*equals)?, value: self.expr(self.signed(*value))? }
            }
            Pattern::View(function, ty, inner) => {
                let inner = Box::new(self.pattern(*inner)?);
                ir::Pattern::View(self.expr(*function)?, self.exporter.ty(&ty)?, inner)
            }
            Pattern::Lazy(inner, failure) => ir::Pattern::Lazy(Box::new(self.pattern(*inner)?), failure),
            Pattern::Strict(inner) => ir::Pattern::Strict(Box::new(self.pattern(*inner)?)),
        })
    }
}
