//! Matching of types, and reduction of families.

use super::*;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind, Namespace, Scope};
use hs_to_rust_syntax::{Extension, ast};
use std::rc::Rc;

const REDUCTION_DEPTH: usize = 1_000;
const REDUCTION_STEPS: usize = 10_000;

pub struct Equation {
    vars: Vec<VarId>,
    args: Vec<Ty>,
    result: Ty,
    is_default: bool,
}

/// How a type fits a pattern, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Yes,
    /// It depends on a meta.
    Unknown,
    /// It would for some choice of the rigid variables.
    Rigid,
    Apart,
}

impl<'a> Checker<'a> {
    /// The number of arguments that a type family at the head consumes.
    pub fn family_arity(&self, ty: &Ty) -> Option<usize> {
        match self.defs[ty.as_con()?].kind {
            DefKind::Family(family) if !family.is_data => Some(family.head.parameters.len()),
            _ => None,
        }
    }

    /// Rewrites the head as far as it goes: by synonyms, by the equalities in scope, and by families.
    pub fn normalize(&mut self, ty: &Ty) -> Result<Ty> {
        let mut ty = self.expand(ty);
        for _ in 0..REDUCTION_STEPS {
            match self.rewrite(&ty)? {
                Some(next) => ty = self.expand(&next),
                None => return Ok(ty),
            }
        }
        Err(self.endless(&ty, REDUCTION_STEPS))
    }

    fn endless(&self, ty: &Ty, limit: usize) -> Error {
        let span = ty.as_con().map_or(self.inference.span, |def| self.defs[def].span);
        let message = format!("the reduction of `{}` exceeds the limit of {limit} steps", self.show(ty));
        Error::new(span, message, "make each equation's right side smaller than its left")
    }

    fn rewrite(&mut self, ty: &Ty) -> Result<Option<Ty>> {
        if let Head::Var(var) = ty.head {
            let known = self.inference.givens.equalities.iter().find(|(left, _)| left.as_var() == Some(var));
            return Ok(known.map(|(_, right)| right.apply(&ty.args)));
        }
        let (Some(family), Some(arity)) = (ty.as_con(), self.family_arity(ty)) else { return Ok(None) };
        let Some((args, more)) = ty.args.split_at_checked(arity) else { return Ok(None) };
        if self.declarations.depth >= REDUCTION_DEPTH {
            return Err(self.endless(ty, REDUCTION_DEPTH));
        }
        self.declarations.depth += 1;
        let result = self.reduce(family, args);
        self.declarations.depth -= 1;
        Ok(result?.map(|result| result.apply(more)))
    }

    fn reduce(&mut self, family: DefId, args: &[Ty]) -> Result<Option<Ty>> {
        // Reducing the arguments first keeps each equation from doing so again.
        let args: Vec<_> = (args.iter())
            .map(|arg| {
                if self.family_arity(&self.expand(arg)).is_some() {
                    self.normalize(arg)
                } else {
                    Ok(arg.clone())
                }
            })
            .collect::<Result<_>>()?;
        for (left, right) in &self.inference.givens.clone().equalities {
            if left.as_con() == Some(family) && self.same_types(&left.args, &args)? == Fit::Yes {
                return Ok(Some(right.clone()));
            }
        }
        if let Some(result) = self.reduce_natively(family, &args)? {
            return Ok(Some(result));
        }
        let is_closed = matches!(self.defs[family].kind, DefKind::Family(it) if it.equations.is_some());
        let mut is_undecided = false;
        for equation in self.equations(family)?.iter() {
            if is_undecided && is_closed
                || equation.is_default && (is_undecided || self.has_open_head(&args)?)
            {
                break;
            }
            let mut found = Substitution::new();
            match self.match_types(&equation.args, &args, &equation.vars, &mut found)? {
                Fit::Yes => return Ok(Some(equation.result.substitute(&found))),
                Fit::Unknown | Fit::Rigid => is_undecided = true,
                Fit::Apart => {}
            }
        }
        Ok(None)
    }

    /// The families of our `base` that have no equations.
    fn reduce_natively(&mut self, family: DefId, args: &[Ty]) -> Result<Option<Ty>> {
        if self.is_builtin(family, "Rep") {
            return self.generic_representation(&args[0]);
        }
        if !self.module_of(family).is_base || self.module_of(family).name != "GHC.TypeLits" {
            return Ok(None);
        }
        let args: Vec<_> = args.iter().map(|arg| self.normalize(arg)).collect::<Result<_>>()?;
        Ok(compute(&self.defs[family].name, &args))
    }

    /// For a family that may be injective: its unknown arguments, each with the type that gives it this
    /// result. The syntax tree does not say which families are, so this is done only when nothing else can
    /// tell.
    pub fn arguments_implied_by_result(&mut self, ty: &Ty, result: &Ty) -> Result<Vec<(Ty, Ty)>> {
        let may_be_injective = |&family: &DefId| {
            self.family_arity(ty).is_some()
                && self.enabled(self.defs[family].module, Extension::TypeFamilyDependencies)
        };
        let Some(family) = ty.as_con().filter(may_be_injective).filter(|_| self.inference.is_forced) else {
            return Ok(Vec::new());
        };
        let mut fitting = Vec::from_iter((result.head == ty.head).then(|| result.args.clone()));
        for equation in self.equations(family)?.iter().filter(|_| result.head != ty.head) {
            let mut found = Substitution::new();
            if self.match_type(&equation.result, result, &equation.vars, &mut found)? == Fit::Yes
                && found.len() == equation.vars.len()
            {
                fitting.push(equation.args.iter().map(|arg| arg.substitute(&found)).collect());
            }
        }
        let [implied] = &fitting[..] else { return Ok(Vec::new()) };
        Ok(ty
            .args
            .iter()
            .cloned()
            .zip(implied.iter().cloned())
            .filter(|pair| !self.variables.free([&pair.0]).metas.is_empty())
            .collect())
    }

    fn has_open_head(&mut self, args: &[Ty]) -> Result<bool> {
        let Some(first) = args.first() else { return Ok(false) };
        Ok(matches!(self.normalize(first)?.head, Head::Var(_) | Head::Meta(_)))
    }

    /// The family that an instance extends. An associated one need only be in scope under some qualifier.
    pub(super) fn associated_name(&mut self, scope: Scope, name: ast::Name) -> Result<DefId> {
        let imports = self.module(scope.module).imports.clone();
        let mut qualifiers =
            std::iter::once(name.qualifier).chain(imports.iter().map(|import| Some(import.qualifier)));
        match qualifiers
            .find_map(|qualifier| self.try_name(scope, Namespace::Type, ast::Name { qualifier, ..name }))
        {
            Some(def) => Ok(def),
            None => self.resolve_name(scope, Namespace::Type, name),
        }
    }

    fn equations(&mut self, family: DefId) -> Result<Rc<[Equation]>> {
        let scope = self.defs.scope(family);
        let sources: Vec<_> = match self.defs[family].kind {
            DefKind::Family(ast::Family { equations: Some(closed), .. }) => {
                closed.iter().map(|it| (scope, it, false)).collect()
            }
            _ => {
                let open = self.names.equations.get(&self.defs[family].name).into_iter().flatten();
                open.map(|it| (Scope { owner: family, ..it.scope }, it.equation, it.is_default)).collect()
            }
        };
        let count = sources.len();
        if let Some((_, known)) = self.declarations.equations.get(&family).filter(|known| known.0 == count) {
            return Ok(known.clone());
        }

        let mut equations = Vec::new();
        for (scope, syntax, is_default) in sources {
            if self.associated_name(scope, syntax.family).is_ok_and(|def| def == family) {
                let mut scope = TypeScope { wildcard: Wildcard::Variable, ..TypeScope::new(scope) };
                self.bind_implicit(&syntax.arguments, &mut scope);
                let args = self.convert_all(&syntax.arguments, &mut scope)?;
                let result = self.convert(&syntax.result, &mut scope)?;
                equations.push(Equation { vars: self.variables.free(&args).vars, args, result, is_default });
            }
        }
        // We ignore kinds, which may be all that tells a variable from another instance's type.
        if !matches!(self.defs[family].kind, DefKind::Family(it) if it.equations.is_some()) {
            equations.sort_by_key(|it| {
                (it.is_default, std::cmp::Reverse(it.args.iter().map(constructor_count).sum::<usize>()))
            });
        }
        let equations: Rc<[Equation]> = equations.into();
        self.declarations.equations.insert(family, (count, equations.clone()));
        Ok(equations)
    }

    /// The data type, or instance of a data family, that a normalized type applies, with its arguments.
    pub fn data_type_of(&mut self, ty: &Ty) -> Result<Option<(DefId, Vec<Ty>)>> {
        let Some(def) = ty.as_con() else { return Ok(None) };
        match self.defs[def].kind {
            DefKind::Data(_) | DefKind::BuiltinType(_) => Ok(Some((def, ty.args.clone()))),
            DefKind::Family(family) if family.is_data => {
                for instance in
                    self.names.data_instances.get(&self.defs[def].name).cloned().unwrap_or_default()
                {
                    let data = self.data(instance)?;
                    let Some((patterns, missing)) = data.result.args.split_at_checked(ty.args.len()) else {
                        continue;
                    };
                    let mut found = Substitution::new();
                    if data.result.head == ty.head
                        && missing.iter().all(|arg| arg.as_var().is_some())
                        && self.match_types(patterns, &ty.args, &data.params, &mut found)? == Fit::Yes
                    {
                        let given = &data.params[..found.len()];
                        return Ok(Some((
                            instance,
                            given.iter().map(|&var| Ty::var(var).substitute(&found)).collect(),
                        )));
                    }
                }
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    pub fn same_types(&mut self, left: &[Ty], right: &[Ty]) -> Result<Fit> {
        self.match_types(left, right, &[], &mut Substitution::new())
    }

    /// Finds types for `vars` that make the patterns equal to the targets. It solves no meta.
    pub fn match_types(
        &mut self,
        patterns: &[Ty],
        targets: &[Ty],
        vars: &[VarId],
        found: &mut Substitution,
    ) -> Result<Fit> {
        let mut fit = if patterns.len() == targets.len() { Fit::Yes } else { Fit::Apart };
        for (pattern, target) in patterns.iter().zip(targets) {
            if fit != Fit::Apart {
                fit = fit.max(self.match_type(pattern, target, vars, found)?);
            }
        }
        Ok(fit)
    }

    fn match_type(
        &mut self,
        pattern: &Ty,
        target: &Ty,
        vars: &[VarId],
        found: &mut Substitution,
    ) -> Result<Fit> {
        self.take_step()?;
        if vars.is_empty() && pattern.is(target) {
            return Ok(Fit::Yes);
        }
        let pattern = if vars.is_empty() { self.normalize(pattern)? } else { self.expand(pattern) };
        if let Some(var) = pattern.as_var().filter(|var| vars.contains(var)) {
            return match found.iter().find(|entry| entry.0 == var) {
                Some((_, earlier)) => {
                    self.match_type(&earlier.clone(), target, &[], &mut Substitution::new())
                }
                None => {
                    found.push((var, target.clone()));
                    Ok(Fit::Yes)
                }
            };
        }
        let target = self.normalize(target)?;
        let doubt = self.doubt(&target).min(if vars.is_empty() { self.doubt(&pattern) } else { Fit::Apart });
        if matches!(pattern.head, Head::Var(var) if vars.contains(&var)) {
            let split = target.args.len().checked_sub(pattern.args.len());
            let Some(split) = split.filter(|&split| split >= self.family_arity(&target).unwrap_or(0)) else {
                return Ok(doubt);
            };
            let head = self.match_type(&pattern.prefix(0), &target.prefix(split), vars, found)?;
            return Ok(head.max(self.match_types(&pattern.args, &target.args[split..], vars, found)?));
        }
        if pattern.head != target.head {
            return Ok(doubt);
        }
        let fit = self.match_types(&pattern.args, &target.args, vars, found)?;
        Ok(if self.family_arity(&target).is_some() { fit.min(doubt) } else { fit })
    }

    /// Whether a normalized type might yet get another head.
    fn doubt(&self, ty: &Ty) -> Fit {
        match ty.head {
            Head::Meta(_) => Fit::Unknown,
            Head::Var(_) => Fit::Rigid,
            _ if self.family_arity(ty).is_none() => Fit::Apart,
            _ if self.variables.free([ty]).metas.is_empty() => Fit::Rigid,
            _ => Fit::Unknown,
        }
    }
}

fn constructor_count(ty: &Ty) -> usize {
    usize::from(!matches!(ty.head, Head::Var(_))) + ty.args.iter().map(constructor_count).sum::<usize>()
}
