//! The instances that a caller of the roots will need, though no Haskell uses them.
//!
//! With the root `insert :: Ord a => a -> Tree a -> Tree a`, Rust code wants `Show (Tree a)` to print the result, and
//! `Ord Int` to pass a number. Nobody asked for these, so one that cannot be translated is left out without a word.

use crate::reach::Search;
use crate::reexport::causes;
use crate::root::ON_DEMAND;
use crate::{Assembler, Request};
use hs_to_rust_ir::{self as ir, Item, Type, TypeBody, TypeId};
use hs_to_rust_names::{DefId, DefKind, Namespace};
use hs_to_rust_types::Outermost;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The classes behind Rust's standard traits, with the methods that those call.
const STANDARD_CLASSES: [(&str, &[&str]); 4] =
    [("Eq", &["=="]), ("Ord", &["compare"]), ("Show", &["show"]), ("IsList", &["fromList", "toList"])];
/// What a caller may choose for a type variable, besides lists, tuples and the types of the roots.
const STANDARD_TYPES: [&str; 7] = ["Int", "Integer", "Word", "Double", "Float", "Char", "Bool"];
const STANDARD_CONSTRUCTORS: [&str; 3] = ["IO", "Maybe", "Either"];

impl Assembler<'_> {
    pub(crate) fn serve_callers(&self, reach: &mut Search, request: &Request<'_>) {
        let program = &reach.program;
        let (mut offered, mut classes) = (BTreeSet::new(), BTreeSet::new());
        // A program is run, and not called.
        let is_library = |origin: &ir::Origin| request.main.as_ref() != Some(&origin.module);
        for root in &program.roots {
            let scheme = match root {
                Item::Global(id) if is_library(&program.globals[id].origin) => &program.globals[id].scheme,
                Item::Method(id) if is_library(&program.methods[id].origin) => &program.methods[id].scheme,
                Item::Type(id) if program.types.get(id).is_some_and(|def| is_library(&def.origin)) => {
                    add_types(program, &Type::Con(*id, Vec::new()), &mut offered);
                    continue;
                }
                _ => continue,
            };
            add_types(program, &scheme.ty, &mut offered);
            classes.extend(bounds(&scheme.generics));
        }
        let is_defined = |id: &&TypeId| {
            let def = &program.types[id];
            !matches!(def.body, TypeBody::Synonym(_) | TypeBody::Family)
                && def.origin.module != ir::PRIMITIVE_MODULE
        };
        let types = Vec::from_iter(offered.iter().filter(is_defined).filter_map(|id| match id {
            TypeId::Defined(number) => Some(DefId(*number)),
            _ => None,
        }));

        let (mut instances, mut methods) = (Vec::new(), Vec::new());
        for (class, names) in STANDARD_CLASSES.into_iter().filter(|_| !types.is_empty()) {
            let Ok(class) = self.names.builtin(Namespace::Type, class) else { continue };
            let found = self.instances_for(class, &types);
            let is_called =
                |method: &DefId| !found.is_empty() && names.contains(&self.names.name(*method).as_str());
            methods.extend(self.names.members(class).into_iter().filter(is_called));
            instances.extend(found);
        }
        self.try_to_reach(reach, request, instances.clone(), methods);

        let reached = instances.iter().filter_map(|def| reach.program.instances.get(&ir::InstanceId(def.0)));
        classes.extend(reached.flat_map(|instance| bounds(&instance.generics)));
        classes.retain(|class| !ON_DEMAND.contains(&self.names.name(*class).as_str()));
        let chosen =
            classes.into_iter().flat_map(|class| self.instances_for(class, &self.choices(class, &types)));
        let chosen = Vec::from_iter(chosen);
        self.try_to_reach(reach, request, chosen.clone(), Vec::new());
        let program = &mut reach.program;
        for instance in chosen.iter().filter_map(|def| program.instances.get(&ir::InstanceId(def.0))) {
            instance.head.types.iter().for_each(|ty| add_types(program, ty, &mut offered));
        }
        program.offered = offered;
    }

    fn choices(&self, class: DefId, offered: &[DefId]) -> Vec<DefId> {
        let is_higher = self.types.arity_of_last_parameter(class) > 0;
        let standard = if is_higher { &STANDARD_CONSTRUCTORS[..] } else { &STANDARD_TYPES };
        let standard = standard.iter().filter_map(|name| self.names.builtin(Namespace::Type, name).ok());
        let tuples = [0, 2, 3].map(DefId::tuple_type).into_iter().filter(|_| !is_higher);
        standard.chain([DefId::LIST]).chain(tuples).chain(offered.iter().copied()).collect()
    }

    /// Where there are several, one more could take the impl away from another.
    fn instances_for(&self, class: DefId, types: &[DefId]) -> Vec<DefId> {
        let only = |ty: &DefId| {
            let mut candidates = self.types.candidate_instances(class, &[Outermost::Con(*ty)]);
            candidates.retain(|def| {
                let head = self.types.instance_head(*def).ok().and_then(|head| head.args.first().cloned());
                head.is_some_and(|head| self.types.expand(&head).as_con().is_none_or(|own| own == *ty))
            });
            candidates.pop().filter(|def| candidates.is_empty() && self.is_root(*def))
        };
        types.iter().filter_map(only).collect()
    }

    /// Leaves out the instances that lead to a fault or to one more axiom, and if faults remain, the methods.
    fn try_to_reach(
        &self,
        reach: &mut Search,
        request: &Request<'_>,
        mut instances: Vec<DefId>,
        mut methods: Vec<DefId>,
    ) {
        instances.retain(|def| !reach.parents.contains_key(def));
        methods.retain(|def| !reach.parents.contains_key(def));
        while !instances.is_empty() || !methods.is_empty() {
            let mut wider = reach.clone();
            methods.iter().chain(&instances).for_each(|def| wider.add(*def, None));
            self.follow(&mut wider, request);
            let failed = wider.failures.iter().map(|(def, _)| *def);
            let is_new_axiom =
                |def: &DefId| !reach.parents.contains_key(def) && self.edits.axiom_cause(*def).is_some();
            let axioms = wider.parents.keys().copied().filter(is_new_axiom);
            let (count, useless) = (instances.len(), self.users(&wider, failed.clone().chain(axioms)));
            instances.retain(|def| !useless.contains(def));
            if instances.len() < count {
                continue;
            }
            if wider.failures.is_empty() {
                return *reach = wider;
            }
            let (count, faulty) = (methods.len(), causes(&wider, |_| true));
            methods.retain(|def| !faulty.contains_key(def));
            if methods.len() == count {
                return;
            }
        }
    }

    /// What leads to these. A method leads to all of its implementations, so the search ends there.
    fn users(&self, reach: &Search, defs: impl Iterator<Item = DefId>) -> FxHashSet<DefId> {
        let (mut pending, mut found) = (Vec::from_iter(defs), FxHashSet::default());
        let mut users = FxHashMap::<DefId, Vec<DefId>>::default();
        if !pending.is_empty() {
            reach.uses.iter().for_each(|&(def, user)| users.entry(def).or_default().push(user));
        }
        while let Some(def) = pending.pop() {
            let is_method = matches!(self.names.kind(def), DefKind::Method { .. });
            if found.insert(def) && !(is_method && reach.failures.iter().all(|(failed, _)| *failed != def)) {
                pending.extend(users.remove(&def).unwrap_or_default());
            }
        }
        found
    }
}

/// The classes that constrain one variable.
fn bounds(generics: &ir::Generics) -> impl Iterator<Item = DefId> {
    let constraints = generics.givens.iter().map(|given| &given.constraint);
    constraints.filter(|it| matches!(it.types[..], [Type::Var(..)])).map(|it| DefId(it.class.0))
}

/// Those that the type mentions, and those of their fields.
fn add_types(program: &ir::Program, ty: &Type, found: &mut BTreeSet<TypeId>) {
    let arguments = match ty {
        Type::Con(id, arguments) => {
            match program.types.get(id).filter(|_| found.insert(*id)).map(|def| &def.body) {
                Some(TypeBody::Synonym(body)) => add_types(program, body, found),
                Some(TypeBody::Data(all)) => all.iter().for_each(|each| add_fields(program, each, found)),
                Some(TypeBody::Newtype(only)) => add_fields(program, only, found),
                Some(TypeBody::Family | TypeBody::Opaque { .. }) | None => {}
            }
            arguments
        }
        Type::Var(_, arguments) => arguments,
        Type::Forall(scheme) => return add_types(program, &scheme.ty, found),
        Type::Unknown => return,
    };
    arguments.iter().for_each(|argument| add_types(program, argument, found));
}

fn add_fields(program: &ir::Program, constructor: &ir::Constructor, found: &mut BTreeSet<TypeId>) {
    constructor.fields.iter().for_each(|field| add_types(program, &field.ty, found));
}
