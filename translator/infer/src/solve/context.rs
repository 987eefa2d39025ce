//! The contexts of derived instances: the least ones under which every method checks.
//!
//! A context starts empty and grows until it is stable, together with those of the instances that it needs.

use super::Solver;
use hs_to_rust_edits::Edits;
use hs_to_rust_names::{Cache, DefId, DefKind, Names, Namespace, Result};
use hs_to_rust_types::*;
use std::cell::RefCell;
use std::rc::Rc;

/// A context that still grows after this many rounds belongs to a nested type, and would grow for ever.
const ROUNDS: usize = 12;

pub struct Contexts<'a> {
    pub(super) names: &'a Names<'a>,
    pub(super) edits: &'a Edits<'a>,
    pub(super) types: &'a Types<'a>,
    /// Those in `unsettled` are still growing.
    inferred: Cache<DefId, Vec<Pred>>,
    unsettled: RefCell<Vec<DefId>>,
    settled: Memo<Context>,
    knots: RefCell<Vec<DefId>>,
}

impl<'a> Contexts<'a> {
    pub fn new(names: &'a Names<'a>, edits: &'a Edits<'a>, types: &'a Types<'a>) -> Self {
        Self {
            names,
            edits,
            types,
            inferred: Cache::default(),
            unsettled: RefCell::default(),
            settled: Memo::default(),
            knots: RefCell::default(),
        }
    }

    /// The final context, declared or inferred.
    pub fn of(&self, instance: DefId) -> Result<Rc<Context>> {
        let infer = || {
            self.types.instance_head(instance).map(|_| self.types.with_ids(self.inferred_context(instance)))
        };
        self.types.declared_context(instance).unwrap_or_else(|| self.settled.get(self.names, instance, infer))
    }

    /// The context so far, for the solver, which may be asked while it grows.
    pub(super) fn constraints(&self, instance: DefId) -> Result<Vec<Pred>> {
        match self.types.declared_context(instance) {
            Some(context) => Ok(context?.iter().map(|(pred, _)| pred.clone()).collect()),
            None => Ok(self.inferred_context(instance)),
        }
    }

    pub(super) fn add_knot(&self, general: DefId, head: InstanceHead) {
        self.knots.borrow_mut().push(self.types.add_knot(general, head));
    }

    pub(super) fn knots(&self) -> Vec<DefId> {
        self.knots.borrow().clone()
    }

    /// What goes wrong here is left to show when a method is reached.
    fn inferred_context(&self, instance: DefId) -> Vec<Pred> {
        if let Some(known) = self.inferred.get(instance) {
            return known;
        }
        if !self.types.instance_head(instance).is_ok_and(|head| !head.vars.is_empty()) {
            return Vec::new();
        }
        self.inferred.insert(instance, Vec::new());
        self.unsettled.borrow_mut().push(instance);
        if self.unsettled.borrow().len() > 1 {
            return Vec::new();
        }
        for _ in 0..ROUNDS {
            let (mut index, mut has_grown) = (0, false);
            while let Some(member) = self.unsettled_at(index) {
                has_grown |= self.grow_context(member).unwrap_or(false);
                index += 1;
            }
            if !has_grown {
                break;
            }
        }
        self.unsettled.borrow_mut().clear();
        self.inferred.get(instance).unwrap_or_default()
    }

    fn unsettled_at(&self, index: usize) -> Option<DefId> {
        self.unsettled.borrow().get(index).copied()
    }

    fn grow_context(&self, instance: DefId) -> Result<bool> {
        let (head, mut context) =
            (self.types.instance_head(instance)?, self.inferred.get(instance).unwrap_or_default());
        let (span, mut has_grown) = (self.names.def(instance).span, false);
        let reducer = self.types.reducer(span);
        for need in self.needs(instance, &head)? {
            let mut solver = Solver::new(self, instance);
            let rest = solver.want(need, span).and_then(|_| {
                let wanted = std::mem::take(&mut solver.wanted);
                solver.simplify(wanted)
            });
            for wanted in rest.unwrap_or_default() {
                let pred = wanted.pred.zonk();
                let free = Free::of(&pred.args);
                let is_abstract = pred
                    .args
                    .iter()
                    .map(|arg| self.types.expand(arg))
                    .any(|arg| arg.as_con().is_none() || self.types.family_arity(&arg).is_some());
                if is_abstract
                    && free.metas.is_empty()
                    && free.vars.iter().all(|var| head.vars.contains(var))
                    && !context.iter().any(|known| reducer.implies(known, &pred).unwrap_or(true))
                {
                    context.push(pred);
                    has_grown = true;
                }
            }
        }
        let mut context = reducer.minimal(context)?;
        context.sort_by_key(|pred| Free::of(&pred.args).vars.iter().map(TyVar::id).collect::<Vec<_>>());
        self.inferred.insert(instance, context);
        Ok(has_grown)
    }

    fn needs(&self, instance: DefId, head: &InstanceHead) -> Result<Vec<Pred>> {
        let mut needs = self.types.superclasses(head.class, &head.args)?;
        if let DefKind::Knot { general } = self.names.kind(instance) {
            return Ok([needs, Solver::new(self, instance).knot_needs(instance, general)?].concat());
        }
        let at = |ty: Ty| Pred::class(head.class, [&head.args[..head.args.len() - 1], &[ty]].concat());
        match self.types.derivation(instance).as_deref() {
            Ok(Derivation::Via(via)) => needs.push(at(via.clone())),
            Ok(Derivation::Stock(class, data, args)) => {
                if *class == Stock::Data && self.types.data_cast(*data).is_some() {
                    needs.extend(args.iter().cloned().map(at));
                }
                for constructor in self.edits.constructors(*data) {
                    let info = self.types.constructor(constructor)?;
                    let types = match *class {
                        Stock::Functor | Stock::Foldable | Stock::Traversable => {
                            self.types.shapes(constructor)?.iter().flat_map(|it| it.containers()).collect()
                        }
                        Stock::Generic => Vec::new(),
                        Stock::Generic1 => {
                            let functor = self.names.builtin(Namespace::Type, "Functor")?;
                            let arguments = substitution(&info.data.params, args);
                            for field in self.types.generic_fields(constructor, true)? {
                                let outer = field.outer.iter().map(|it| it.substitute(&arguments));
                                needs.extend(outer.map(|it| Pred::class(functor, vec![it])));
                            }
                            Vec::new()
                        }
                        _ => info.fields.clone(),
                    };
                    needs.extend(
                        types.iter().map(|ty| at(ty.substitute(&substitution(&info.data.params, args)))),
                    );
                }
            }
            Ok(Derivation::Anyclass) => {
                let arguments = substitution(&self.types.class(head.class)?.params, &head.args);
                for method in self.names.members(head.class) {
                    if let Some(default) = self.names.default_of(method)
                        && matches!(self.names.kind(default), DefKind::GenericDefault { .. })
                    {
                        needs.extend(
                            self.types
                                .member_type(default, head.class)?
                                .context
                                .iter()
                                .map(|pred| pred.substitute(&arguments)),
                        );
                    }
                }
            }
            Err(_) => {}
        }
        Ok(needs)
    }
}
