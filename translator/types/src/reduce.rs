//! Reduction of synonyms, families and newtypes.

use crate::literal::compute;
use crate::*;
use hs_to_rust_names::{Cache, DefId, DefKind, Error, Namespace, Result, Scope};
use hs_to_rust_problems::{Limit, NameProblem, Problem};
use hs_to_rust_syntax::{Extension, Span, ast};
use std::cell::Cell;
use std::rc::Rc;

const REDUCTION_DEPTH: usize = 1_000;
const REDUCTION_STEPS: usize = 10_000;
/// The most comparisons of types in one definition.
const STEPS: usize = 20_000_000;

#[derive(Default)]
pub(crate) struct Families {
    /// With the number of declarations that they were read from, as more modules may load.
    equations: Cache<DefId, (usize, Rc<[Equation]>)>,
    /// How many reductions are under way. Reading an equation may start one.
    depth: Cell<usize>,
}

struct Equation {
    vars: Vec<TyVar>,
    args: Vec<Ty>,
    /// A fault in it counts only if the equation is used.
    result: Result<Ty>,
    is_default: bool,
}

/// The work done for one definition. Its clones share the count.
#[derive(Clone, Default)]
pub struct Steps(Rc<Cell<usize>>);

/// Reduces and compares types at one place.
#[derive(Clone)]
pub struct Reducer<'r, 'a> {
    pub(crate) types: &'r Types<'a>,
    /// Each rewrites a variable or the application of a family.
    equalities: &'r [(Ty, Ty)],
    /// The positions of those whose left sides are being compared. `F (F a) ~ F a` would ask for itself.
    in_use: Vec<usize>,
    steps: Steps,
    /// Where a limit is reported.
    span: Span,
}

impl<'a> Types<'a> {
    /// For a place where no equality holds.
    pub fn reducer(&self, span: Span) -> Reducer<'_, 'a> {
        Reducer::new(self, &[], Steps::default(), span)
    }

    /// The number of arguments that a type family at the head consumes.
    pub fn family_arity(&self, ty: &Ty) -> Option<usize> {
        match self.names.kind(ty.as_con()?) {
            DefKind::Family(family) if !family.is_data => Some(family.head.parameters.len()),
            _ => None,
        }
    }

    /// The family that an instance extends. An associated one need only be in scope under some qualifier.
    pub(crate) fn associated_name(&self, scope: Scope, name: ast::Name) -> Result<DefId> {
        let imports = self.names.module(scope.module).imports.clone();
        let mut qualifiers =
            std::iter::once(name.qualifier).chain(imports.iter().map(|import| Some(import.qualifier)));
        match qualifiers
            .find_map(|qualifier| self.edits.find(scope, Namespace::Type, ast::Name { qualifier, ..name }))
        {
            Some(def) => Ok(def),
            None => self.edits.resolve(scope, Namespace::Type, name),
        }
    }

    fn equations(&self, family: DefId) -> Result<Rc<[Equation]>> {
        let scope = self.names.scope(family);
        let sources: Vec<_> = match self.names.kind(family) {
            DefKind::Family(ast::Family { equations: Some(closed), .. }) => {
                closed.iter().map(|it| (scope, it, false)).collect()
            }
            _ => {
                let open = self.names.equations_of(self.names.name(family)).into_iter();
                open.map(|it| (Scope { owner: Some(family), ..it.scope }, it.equation, it.is_default))
                    .collect()
            }
        };
        let count = sources.len();
        if let Some((_, known)) = self.families.equations.get(family).filter(|known| known.0 == count) {
            return Ok(known);
        }

        let mut equations = Vec::new();
        for (scope, syntax, is_default) in sources {
            if self.associated_name(scope, syntax.family).is_ok_and(|def| def == family) {
                let mut converter = self.converter(scope).with_wildcard(Wildcard::Variable);
                converter.bind_implicit(&syntax.arguments);
                let Some(args) = unless_absent(converter.all(&syntax.arguments))? else { continue };
                let result = converter.ty(&syntax.result);
                equations.push(Equation { vars: Free::of(&args).vars, args, result, is_default });
            }
        }
        // We ignore kinds, which may be all that tells a variable from another instance's type.
        if !matches!(self.names.kind(family), DefKind::Family(it) if it.equations.is_some()) {
            equations.sort_by_key(|it| {
                (it.is_default, std::cmp::Reverse(it.args.iter().map(constructor_count).sum::<usize>()))
            });
        }
        let equations: Rc<[Equation]> = equations.into();
        self.families.equations.insert(family, (count, equations.clone()));
        Ok(equations)
    }
}

impl<'r, 'a> Reducer<'r, 'a> {
    pub fn new(types: &'r Types<'a>, equalities: &'r [(Ty, Ty)], steps: Steps, span: Span) -> Self {
        Self { types, equalities, in_use: Vec::new(), steps, span }
    }

    pub fn take_step(&self) -> Result<()> {
        let steps = &self.steps.0;
        steps.set(steps.get() + 1);
        if steps.get() > STEPS { Err(Error::new(self.span, Limit::Steps(STEPS))) } else { Ok(()) }
    }

    pub fn too_large(&self) -> Error {
        Error::new(self.span, Limit::TypeSize(TYPE_SIZE))
    }

    fn endless(&self, ty: &Ty, limit: usize) -> Error {
        let span = ty.as_con().map_or(self.span, |def| self.types.names.def(def).span);
        Error::new(span, Limit::Reduction(limit, self.types.show(ty)))
    }

    /// Rewrites the head as far as it goes: by synonyms, by the equalities in scope, and by families.
    pub fn normalize(&self, ty: &Ty) -> Result<Ty> {
        let mut ty = self.types.expand(ty);
        for _ in 0..REDUCTION_STEPS {
            match self.rewrite(&ty)? {
                Some(next) => ty = self.types.expand(&next),
                None => return Ok(ty),
            }
        }
        Err(self.endless(&ty, REDUCTION_STEPS))
    }

    fn rewrite(&self, ty: &Ty) -> Result<Option<Ty>> {
        if let Head::Var(var) = &ty.head {
            let known = self.equalities.iter().find(|(left, _)| left.as_var() == Some(var));
            return Ok(known.map(|(_, right)| right.apply(&ty.args)));
        }
        let (Some(family), Some(arity)) = (ty.as_con(), self.types.family_arity(ty)) else { return Ok(None) };
        let Some((args, more)) = ty.args.split_at_checked(arity) else { return Ok(None) };
        let depth = &self.types.families.depth;
        if depth.get() >= REDUCTION_DEPTH {
            return Err(self.endless(ty, REDUCTION_DEPTH));
        }
        depth.set(depth.get() + 1);
        let result = self.reduce(family, args);
        depth.set(depth.get() - 1);
        Ok(result?.map(|result| result.apply(more)))
    }

    fn reduce(&self, family: DefId, args: &[Ty]) -> Result<Option<Ty>> {
        // Reducing the arguments first keeps each equation from doing so again.
        let args: Vec<_> = (args.iter())
            .map(|arg| {
                if self.types.family_arity(&self.types.expand(arg)).is_some() {
                    self.normalize(arg)
                } else {
                    Ok(arg.clone())
                }
            })
            .collect::<Result<_>>()?;
        for (index, (left, right)) in self.equalities.iter().enumerate() {
            if left.as_con() == Some(family) && !self.in_use.contains(&index) {
                let inner = Reducer { in_use: [&self.in_use[..], &[index]].concat(), ..self.clone() };
                if inner.same_types(&left.args, &args)? == Fit::Yes {
                    return Ok(Some(right.clone()));
                }
            }
        }
        if let Some(result) = self.reduce_natively(family, &args)? {
            return Ok(Some(result));
        }
        let is_closed =
            matches!(self.types.names.kind(family), DefKind::Family(it) if it.equations.is_some());
        let mut is_undecided = false;
        for equation in self.types.equations(family)?.iter() {
            if is_undecided && is_closed
                || equation.is_default && (is_undecided || self.has_open_head(&args)?)
            {
                break;
            }
            let mut found = Substitution::new();
            match self.match_types(&equation.args, &args, &equation.vars, &mut found)? {
                Fit::Yes => return Ok(Some(equation.result.clone()?.substitute(&found))),
                Fit::Unknown | Fit::Rigid => is_undecided = true,
                Fit::Apart => {}
            }
        }
        Ok(None)
    }

    /// The families of our `base` that have no equations.
    fn reduce_natively(&self, family: DefId, args: &[Ty]) -> Result<Option<Ty>> {
        let has_parameter = self.types.names.is_builtin(family, "Rep1");
        if has_parameter || self.types.names.is_builtin(family, "Rep") {
            return self.types.generic_representation(self, &args[0], has_parameter);
        }
        if !self.types.names.module_of(family).is_base
            || self.types.names.module_of(family).name != "GHC.TypeLits"
        {
            return Ok(None);
        }
        let args: Vec<_> = args.iter().map(|arg| self.normalize(arg)).collect::<Result<_>>()?;
        Ok(compute(&self.types.names.name(family), &args))
    }

    /// For a family that may be injective: its unknown arguments, each with the type that gives it this
    /// result. The syntax tree does not say which families are, so ask only when nothing else can
    /// tell.
    pub fn arguments_implied_by_result(&self, ty: &Ty, result: &Ty) -> Result<Vec<(Ty, Ty)>> {
        let may_be_injective = |&family: &DefId| {
            self.types.family_arity(ty).is_some()
                && self
                    .types
                    .names
                    .enabled(self.types.names.def(family).module, Extension::TypeFamilyDependencies)
        };
        let Some(family) = ty.as_con().filter(may_be_injective) else {
            return Ok(Vec::new());
        };
        let mut fitting = Vec::from_iter((result.head == ty.head).then(|| result.args.clone()));
        for equation in self.types.equations(family)?.iter().filter(|_| result.head != ty.head) {
            let mut found = Substitution::new();
            if let Ok(own) = &equation.result
                && self.match_type(own, result, &equation.vars, &mut found)? == Fit::Yes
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
            .filter(|pair| !Free::of([&pair.0]).metas.is_empty())
            .collect())
    }

    fn has_open_head(&self, args: &[Ty]) -> Result<bool> {
        let Some(first) = args.first() else { return Ok(false) };
        Ok(matches!(self.normalize(first)?.head, Head::Var(_) | Head::Meta(_)))
    }

    /// The data type, or instance of a data family, that a normalized type applies, with its arguments.
    pub fn data_type_of(&self, ty: &Ty) -> Result<Option<(DefId, Vec<Ty>)>> {
        let Some(def) = ty.as_con() else { return Ok(None) };
        match self.types.names.kind(def) {
            DefKind::Data(_) | DefKind::BuiltinType(_) => Ok(Some((def, ty.args.clone()))),
            DefKind::Family(family) if family.is_data => {
                for instance in self.types.names.data_instances_of(self.types.names.name(def)) {
                    let Some(data) = unless_absent(self.types.data(instance))? else { continue };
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
                            given.iter().map(|var| Ty::var(var).substitute(&found)).collect(),
                        )));
                    }
                }
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    /// The type that a newtype wraps, if `ty` is one with enough arguments.
    pub fn representation(&self, ty: &Ty) -> Result<Option<Ty>> {
        let Some((def, args)) = self.data_type_of(ty)? else { return Ok(None) };
        let (&[constructor], true) = (
            &self.types.edits.constructors(def)[..],
            self.types.names.def(def).is_newtype() && !self.types.edits.is_opaque(def),
        ) else {
            return Ok(None);
        };
        let constructor = self.types.constructor(constructor)?;
        let Some(mut field) = constructor.fields.first().cloned() else { return Ok(None) };
        // A missing argument is dropped from both sides: `newtype T a = T (Maybe a)` makes `T` a `Maybe`.
        for param in constructor.data.params.iter().skip(args.len()).rev() {
            field = self.types.expand(&field);
            match field.args.split_last() {
                Some((last, rest))
                    if last.as_var() == Some(param) && !Free::of(rest).vars.contains(param) =>
                {
                    field = field.prefix(rest.len());
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(field.substitute(&substitution(&constructor.data.params, &args))))
    }

    pub fn normalize_throughout(&self, ty: &Ty) -> Result<Ty> {
        self.take_step()?;
        let ty = self.normalize(ty)?;
        let args = ty.args.iter().map(|arg| self.normalize_throughout(arg)).collect::<Result<_>>()?;
        Ok(Ty::new(ty.head.clone(), args))
    }
}

/// The left side of an instance. If it names a type that is not in the program, nothing can match it.
fn unless_absent<T>(left: Result<T>) -> Result<Option<T>> {
    match left {
        Err(error)
            if error.wants_edit()
                || matches!(error.problem(), Problem::Name(NameProblem::NotInScope { .. })) =>
        {
            Ok(None)
        }
        left => left.map(Some),
    }
}

fn constructor_count(ty: &Ty) -> usize {
    usize::from(!matches!(ty.head, Head::Var(_))) + ty.args.iter().map(constructor_count).sum::<usize>()
}
