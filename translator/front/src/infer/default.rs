//! The end of a definition: defaulting, and the report of what is still unsolved.

use super::Wanted;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, Scope};
use crate::types::*;
use hs_to_rust_syntax::{Diagnostic, Extension};

impl Checker<'_> {
    pub(super) fn solve_all(&mut self) -> Result<()> {
        loop {
            self.solve_without_defaults()?;
            let wanted = self.inference.wanted.clone();
            let Some(first) = wanted.iter().min_by_key(|wanted| (self.is_ambiguous(wanted), wanted.span))
            else {
                return Ok(());
            };
            if !self.apply_defaults(&wanted)? {
                let mut unsolved =
                    self.inference.wanted.iter().filter(|it| it.pred.relation == Relation::Equal);
                return Err(self.explain_unsolved(unsolved.next().cloned().as_ref().unwrap_or(first)));
            }
        }
    }

    pub(super) fn solve_without_defaults(&mut self) -> Result<()> {
        for is_forced in [false, true] {
            self.inference.is_forced = is_forced;
            let wanted = std::mem::take(&mut self.inference.wanted);
            self.inference.wanted = self.simplify(wanted)?;
        }
        self.inference.is_forced = false;
        Ok(())
    }

    fn is_ambiguous(&self, wanted: &Wanted) -> bool {
        wanted.pred.args.iter().any(|arg| matches!(self.expand(arg).head, Head::Meta(_)))
    }

    /// Section 4.3.4 of the Haskell 2010 Report. It tells whether it solved a meta.
    fn apply_defaults(&mut self, wanted: &[Wanted]) -> Result<bool> {
        let mut classes: std::collections::BTreeMap<MetaId, Vec<DefId>> = Default::default();
        for Wanted { pred, .. } in wanted {
            if let (Some(class), [arg]) = (pred.as_class(), &pred.args[..])
                && let Some(meta) = self.normalize(arg)?.as_meta()
            {
                classes.entry(meta).or_default().push(class);
            }
        }
        let is_extended = self.enabled(self.inference.module, Extension::ExtendedDefaultRules);
        let (progress, candidates) = (self.inference.progress, self.default_types(is_extended)?);
        for (meta, mut classes) in classes {
            classes.sort();
            classes.dedup();
            let is_standard = classes.iter().all(|&class| self.module_of(class).is_base);
            if !(is_extended || is_standard && classes.iter().any(|&class| self.is_numeric(class))) {
                continue;
            }
            let fits = |ty: &&Ty| classes.iter().all(|&class| self.has_instance(class, ty).unwrap_or(false));
            if let Some(ty) = candidates.iter().find(fits) {
                self.variables.meta_mut(meta).solution = Some(ty.clone());
                self.inference.progress += 1;
            }
        }
        Ok(self.inference.progress > progress)
    }

    fn is_numeric(&mut self, class: DefId) -> bool {
        self.is_builtin(class, "Num")
            || self.is_builtin(class, "IsString")
            || self.class(class).is_ok_and(|it| {
                it.superclasses.iter().filter_map(Pred::as_class).any(|it| self.is_numeric(it))
            })
    }

    fn default_types(&mut self, is_extended: bool) -> Result<Vec<Ty>> {
        let module = self.inference.module;
        if let Some(types) = self.module(module).default_types {
            return self.convert_all(types, &mut TypeScope::new(Scope { module, ..Scope::default() }));
        }
        let extended = [DefId::tuple_type(0), DefId::LIST].into_iter().filter(|_| is_extended);
        let mut types: Vec<_> = extended.map(|def| Ty::con(def, Vec::new())).collect();
        types.extend([self.builtin_type("Integer")?, self.builtin_type("Double")?]);
        if is_extended || self.enabled(module, Extension::OverloadedStrings) {
            types.push(self.builtin_type("String")?);
        }
        Ok(types)
    }

    fn explain_unsolved(&mut self, wanted: &Wanted) -> Error {
        self.go_to(wanted);
        let args = &wanted.pred.args;
        let mut printer = self.printer();
        let text = printer.pred(&wanted.pred);
        let mut diagnostic = match wanted.pred.relation {
            Relation::Equal => return self.mismatch(&args[0], &args[1]),
            Relation::Coercible => {
                let message =
                    format!("`{}` cannot be coerced to `{}`", printer.ty(&args[0]), printer.ty(&args[1]));
                Diagnostic::error(wanted.span, message).with_hint("the two types may differ only by newtypes")
            }
            Relation::Class(_) if self.is_ambiguous(wanted) => {
                Diagnostic::error(wanted.span, format!("the type in `{text}` is ambiguous"))
                    .with_hint("say which type is meant, with an annotation `:: T`")
            }
            Relation::Class(_) => {
                let hint = match args.iter().map(|arg| self.expand(arg)).find(|arg| arg.as_con().is_some()) {
                    None => format!("add `{text}` to the context of the signature or instance"),
                    Some(arg) if arg.as_function().is_some() => {
                        "a function here may lack an argument".to_owned()
                    }
                    Some(_) => "write or derive the instance, or import the module that has it".to_owned(),
                };
                Diagnostic::error(wanted.span, format!("there is no instance `{text}`")).with_hint(hint)
            }
        };
        if let Some(first) = std::iter::successors(wanted.parent.as_deref(), |it| it.parent.as_deref()).last()
        {
            diagnostic = diagnostic.with_note(format!("it is needed for `{}`", printer.pred(&first.pred)));
        }
        diagnostic.into()
    }
}
