//! The end of a definition: defaulting, and the report of what is still unsolved.

use super::{Solver, Wanted};
use hs_to_rust_names::{DefId, Error, Result, Scope};
use hs_to_rust_problems::{InferenceProblem, Shortfall, Unsolved};
use hs_to_rust_syntax::Extension;
use hs_to_rust_types::*;
use std::collections::BTreeMap;

impl Solver<'_, '_> {
    pub fn solve_all(&mut self) -> Result<()> {
        loop {
            self.solve_without_defaults()?;
            let wanted = self.wanted.clone();
            let Some(first) = wanted.iter().min_by_key(|wanted| (self.is_ambiguous(wanted), wanted.span))
            else {
                return Ok(());
            };
            if !self.apply_defaults(&wanted)? {
                let mut unsolved = self.wanted.iter().filter(|it| it.pred.relation == Relation::Equal);
                return Err(self.explain_unsolved(unsolved.next().unwrap_or(first)));
            }
        }
    }

    fn solve_without_defaults(&mut self) -> Result<()> {
        for is_forced in [false, true] {
            self.is_forced = is_forced;
            let wanted = std::mem::take(&mut self.wanted);
            self.wanted = self.simplify(wanted)?;
        }
        self.is_forced = false;
        Ok(())
    }

    /// Gives up the constraints that are left without defaults.
    pub fn take_unsolved(&mut self) -> Result<Vec<Pred>> {
        self.solve_without_defaults()?;
        Ok(self.wanted.drain(..).map(|wanted| wanted.pred).collect())
    }

    /// Equalities that wait may tell what there is to generalize.
    pub fn settle_equalities(&mut self) -> Result<()> {
        if self.wanted.iter().any(|wanted| wanted.pred.relation == Relation::Equal) {
            self.solve_without_defaults()?;
        }
        Ok(())
    }

    fn is_ambiguous(&self, wanted: &Wanted) -> bool {
        wanted.pred.args.iter().any(|arg| matches!(self.types.expand(arg).head, Head::Meta(_)))
    }

    /// Section 4.3.4 of the Haskell 2010 Report. It tells whether it solved a meta.
    fn apply_defaults(&mut self, wanted: &[Wanted]) -> Result<bool> {
        let mut classes: BTreeMap<u32, (Meta, Vec<DefId>)> = BTreeMap::new();
        for Wanted { pred, .. } in wanted {
            if let (Some(class), [arg]) = (pred.as_class(), &pred.args[..])
                && let Some(meta) = self.reducer().normalize(arg)?.as_meta()
            {
                classes.entry(meta.id()).or_insert_with(|| (meta.clone(), Vec::new())).1.push(class);
            }
        }
        let is_extended = self.names.enabled(self.module, Extension::ExtendedDefaultRules);
        let (progress, candidates) = (self.progress, self.default_types(is_extended)?);
        for (meta, mut classes) in classes.into_values() {
            classes.sort();
            classes.dedup();
            let is_standard = classes.iter().all(|&class| self.names.module_of(class).is_base);
            if !(is_extended || is_standard && classes.iter().any(|&class| self.is_numeric(class))) {
                continue;
            }
            let fits = |ty: &&Ty| classes.iter().all(|&class| self.has_instance(class, ty).unwrap_or(false));
            if let Some(ty) = candidates.iter().find(fits) {
                meta.solve(ty.clone());
                self.progress += 1;
            }
        }
        Ok(self.progress > progress)
    }

    fn is_numeric(&self, class: DefId) -> bool {
        let own = self.types.class(class).map(|it| Pred::class(class, var_types(&it.params)));
        let implied = own.and_then(|own| self.types.implied(&own)).unwrap_or_default();
        let mut classes = implied.iter().filter_map(|it| it.0.as_class());
        classes.any(|it| self.names.is_builtin(it, "Num") || self.names.is_builtin(it, "IsString"))
    }

    fn default_types(&self, is_extended: bool) -> Result<Vec<Ty>> {
        let module = self.module;
        if let Some(types) = self.names.module(module).default_types() {
            return self.types.converter(Scope::of_module(module)).all(types);
        }
        let extended = [DefId::tuple_type(0), DefId::LIST].into_iter().filter(|_| is_extended);
        let mut types: Vec<_> = extended.map(|def| Ty::con(def, Vec::new())).collect();
        types.extend([self.types.builtin_type("Integer")?, self.types.builtin_type("Double")?]);
        if is_extended || self.names.enabled(module, Extension::OverloadedStrings) {
            types.push(self.types.builtin_type("String")?);
        }
        Ok(types)
    }

    fn explain_unsolved(&self, wanted: &Wanted) -> Error {
        let args = &wanted.pred.args;
        let mut printer = self.types.printer();
        let text = printer.pred(&wanted.pred);
        let constraint = match wanted.pred.relation {
            Relation::Equal => return self.mismatch(&args[0], &args[1], wanted.span),
            Relation::Coercible => {
                Unsolved::Coercion { from: printer.ty(&args[0]), to: printer.ty(&args[1]) }
            }
            Relation::Class(_) if self.is_ambiguous(wanted) => Unsolved::Ambiguous(text),
            Relation::Class(_) => {
                let shortfall =
                    match args.iter().map(|arg| self.types.expand(arg)).find(|arg| arg.as_con().is_some()) {
                        None => Shortfall::Variable,
                        Some(arg) if arg.as_function().is_some() => Shortfall::Function,
                        Some(_) => Shortfall::Type,
                    };
                Unsolved::NoInstance(text, shortfall)
            }
        };
        let first = std::iter::successors(wanted.parent.as_deref(), |it| it.parent.as_deref()).last();
        let origin = first.map(|first| printer.pred(&first.pred));
        Error::new(wanted.span, InferenceProblem::Unsolved { constraint, origin })
    }
}
