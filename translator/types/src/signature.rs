//! The types that values are declared to have, without looking at their bodies.

use crate::*;
use hs_to_rust_names::{DefId, DefKind, Error, LARGEST_RUNTIME_TUPLE, Namespace, Result, Scope};
use hs_to_rust_problems::{Role, TypeProblem};
use hs_to_rust_syntax::{Extension, ast};
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Signatures {
    values: Memo<Option<Rc<Poly>>>,
    methods: Memo<Poly>,
    patterns: Memo<PatternType>,
}

/// The signature of a pattern synonym.
struct PatternType {
    /// Its body is the type of what is matched.
    scrutinee: Poly,
    arguments: Vec<Ty>,
}

impl<'a> Types<'a> {
    /// A signature with wildcards, which only guides inference.
    pub fn partial_signature(&self, def: DefId) -> Option<(&'a ast::Type, Scope)> {
        let signature = self
            .names
            .written_signature(def)
            .filter(|_| matches!(self.names.kind(def), DefKind::Function(_)));
        signature.filter(|&(syntax, scope)| self.is_partial(syntax, scope))
    }

    /// `None` if the type has to be inferred. For a method of an instance, or a default, the variables of the
    /// instance or class are free in it.
    pub fn signature(&self, def: DefId) -> Result<Option<Rc<Poly>>> {
        let compute = || Ok(self.compute_signature(def)?.map(Rc::new));
        Ok(Option::clone(&*self.signatures.values.get(self.names, def, compute)?))
    }

    fn compute_signature(&self, def: DefId) -> Result<Option<Poly>> {
        Ok(Some(match self.names.kind(def) {
            DefKind::Constructor { .. } => {
                let constructor = self.constructor(def)?;
                let vars = [&constructor.data.params[..], &constructor.existentials].concat();
                let body = Ty::functions(&constructor.fields, constructor.data.result.clone());
                Poly {
                    visible: constructor.visible.clone(),
                    ..Poly::new(vars, constructor.context.clone(), body)
                }
            }
            DefKind::Method { class } => {
                let own = self.method_type(def)?;
                self.within_class(class, &own)?
            }
            DefKind::GenericDefault { method, .. }
                if let DefKind::Method { class } = self.names.kind(method) =>
            {
                let own = self.member_type(def, class)?;
                let poly = self.within_class(class, &own)?;
                let is_scoped =
                    self.names.enabled(self.names.def(def).module, Extension::ScopedTypeVariables);
                Poly {
                    scoped: if is_scoped { poly.vars.len() - own.vars.len() + own.scoped } else { 0 },
                    ..poly
                }
            }
            DefKind::DefaultMethod { method, .. } => Poly::clone(&*self.method_type(method)?),
            DefKind::InstanceMethod { instance, method } => {
                let head = self.instance_head(instance)?;
                let arguments = substitution(&self.class(head.class)?.params, &head.args);
                Poly { scoped: 0, ..self.method_type(method)?.substitute(&arguments) }
            }
            DefKind::Selector { owner } => return self.selector_type(def, owner),
            DefKind::PatternSynonym(_) if self.names.def(def).signature.is_some() => {
                let PatternType { scrutinee, arguments } = &*self.pattern_type(def)?;
                Poly { body: Ty::functions(arguments, scrutinee.body.clone()), ..scrutinee.clone() }
            }
            DefKind::Matcher { synonym } if self.names.def(synonym).signature.is_some() => {
                let PatternType { scrutinee, arguments } = &*self.pattern_type(synonym)?;
                let result = self.matcher_result(arguments)?;
                Poly { body: Ty::function(scrutinee.body.clone(), result), ..scrutinee.clone() }
            }
            DefKind::WithCallStack(original) => {
                return self
                    .signature(original)?
                    .map(|it| self.with_call_stack(Poly::clone(&it)))
                    .transpose();
            }
            DefKind::Original(original) => return Ok(self.signature(original)?.map(Rc::unwrap_or_clone)),
            _ if self.partial_signature(def).is_some() => return Ok(None),
            DefKind::Entry(_) => Poly::mono(Ty::con(DefId::tuple_type(0), Vec::new())),
            _ => match self.names.written_signature(def) {
                Some((syntax, scope)) => self.converter(scope).signature(syntax)?,
                _ => return Ok(None),
            },
        }))
    }

    /// A method's own variables and constraints. The parameters of its class are free.
    pub fn method_type(&self, method: DefId) -> Result<Rc<Poly>> {
        self.signatures.methods.get(self.names, method, || match self.names.kind(method) {
            DefKind::Method { class } => self.member_type(method, class),
            _ => Err(self.names.misuse(method, Role::Method)),
        })
    }

    pub fn member_type(&self, member: DefId, class: DefId) -> Result<Poly> {
        let Some((syntax, scope)) = self.names.written_signature(member) else {
            return Err(self.names.misuse(member, Role::Method));
        };
        let class = self.class(class)?;
        self.converter(scope)
            .with_vars(named_vars(&class.params))
            .with_kind_vars(class.specified.clone())
            .signature(syntax)
    }

    /// The type of a function that is given its call stack as an argument.
    pub fn with_call_stack(&self, poly: Poly) -> Result<Poly> {
        Ok(Poly { body: Ty::function(self.builtin_type("CallStack")?, poly.body), ..poly })
    }

    fn within_class(&self, class: DefId, own: &Poly) -> Result<Poly> {
        let Class { params, specified, .. } = &*self.class(class)?;
        let context = [&[Pred::class(class, var_types(params))], &own.context[..]].concat();
        let visible = Visible::by_name(specified, params).then(params.len(), &own.visible, own.vars.len());
        Ok(Poly { visible, ..Poly::new([&params[..], &own.vars].concat(), context, own.body.clone()) })
    }

    fn selector_type(&self, def: DefId, owner: DefId) -> Result<Option<Poly>> {
        let name = self.names.name(def);
        let position = |owner| self.names.field_names(owner).iter().position(|&field| field == Some(name));
        if self.names.def(owner).is_constructor_like() {
            let (Some(index), Some(_)) = (position(owner), self.names.def(owner).signature) else {
                return Ok(None);
            };
            let PatternType { scrutinee, arguments } = &*self.pattern_type(owner)?;
            return Ok(Some(Poly {
                body: Ty::function(scrutinee.body.clone(), arguments[index].clone()),
                ..scrutinee.clone()
            }));
        }
        let mut candidates = [self.edits.constructors(owner), self.names.members(owner)].concat().into_iter();
        let Some((constructor, index)) = candidates.find_map(|it| Some((it, position(it)?))) else {
            return Err(self.names.misuse(def, Role::FieldOfRedefinedType));
        };
        let constructor = self.constructor(constructor)?;
        let equalities = constructor.context.iter().filter(|pred| pred.relation == Relation::Equal);
        let refinement: Substitution =
            equalities.filter_map(|it| Some((it.args[0].as_var()?.clone(), it.args[1].clone()))).collect();
        let record = constructor.data.result.substitute(&refinement);
        let field = constructor.fields[index].substitute(&refinement);
        let vars = Free::of([&record]).vars;
        if Free::of([&field]).vars.iter().any(|var| !vars.contains(var)) {
            return Err(Error::new(self.names.def(def).span, TypeProblem::ExistentialField(name)));
        }
        let is_plain = refinement.is_empty() && vars == constructor.data.params;
        let visible = if is_plain { constructor.data.visible.clone() } else { Visible::default() };
        Ok(Some(Poly { visible, ..Poly::new(vars, Vec::new(), Ty::function(record, field)) }))
    }

    /// Whether a field can be used as a function.
    pub fn has_selector(&self, def: DefId) -> bool {
        let DefKind::Selector { owner } = self.names.kind(def) else { return false };
        let constructors = self.edits.constructors_with_field(owner, self.names.name(def));
        let is_existential =
            |it| self.constructor(it).is_ok_and(|constructor| !constructor.existentials.is_empty());
        !constructors.is_empty()
            && (!constructors.into_iter().any(is_existential) || self.signature(def).is_ok())
    }

    /// Whether the signature of a pattern synonym has a variable that only its arguments mention.
    pub fn hides_type(&self, synonym: DefId) -> bool {
        self.pattern_type(synonym).is_ok_and(|it| {
            let context = it.scrutinee.context.iter().flat_map(|pred| &pred.args);
            let shown = Free::of(context.chain([&it.scrutinee.body])).vars;
            Free::of(&it.arguments).vars.iter().any(|var| !shown.contains(var))
        })
    }

    /// What a matcher returns for arguments of these types.
    fn matcher_result(&self, arguments: &[Ty]) -> Result<Ty> {
        let matched = match arguments {
            [] => return self.builtin_type("Bool"),
            [only] => only.clone(),
            _ if arguments.len() > LARGEST_RUNTIME_TUPLE => {
                let (first, rest) = arguments.split_at(LARGEST_RUNTIME_TUPLE - 1);
                let rest = self.matcher_result(rest)?.args[0].clone();
                return self.matcher_result(&[first, &[rest]].concat());
            }
            _ => Ty::con(DefId::tuple_type(arguments.len()), arguments.to_vec()),
        };
        Ok(self.builtin_type("Maybe")?.apply(&[matched]))
    }

    pub fn builtin_type(&self, name: &'static str) -> Result<Ty> {
        let def = self.names.builtin(Namespace::Type, name)?;
        if matches!(self.names.kind(def), DefKind::Synonym(..)) {
            self.synonym(def)?;
        }
        Ok(Ty::con(def, Vec::new()))
    }

    fn pattern_type(&self, def: DefId) -> Result<Rc<PatternType>> {
        self.signatures.patterns.get(self.names, def, || {
            let Some((syntax, scope)) = self.names.written_signature(def) else {
                return Err(self.names.misuse(def, Role::PatternSynonym));
            };
            let mut scrutinee = self.converter(scope).signature(syntax)?;
            let (arity, mut arguments) = (self.names.field_names(def).len(), Vec::new());
            while arguments.len() < arity {
                let Some((argument, result)) =
                    self.expand(&scrutinee.body).as_function().map(|(a, b)| (a.clone(), b.clone()))
                else {
                    return Err(Error::new(
                        syntax.span,
                        TypeProblem::ShortPatternSignature { parameters: arity },
                    ));
                };
                arguments.push(argument);
                scrutinee.body = result;
            }
            Ok(PatternType { scrutinee, arguments })
        })
    }
}
