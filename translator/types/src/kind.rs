//! Kind inference, on written types.
//!
//! Kinds exist only to report mistakes: nothing downstream depends on them, except how many parameters a
//! derived class takes off its type, and how a `TypeRep` is shown. So whatever is beyond `Type`, `Constraint` and arrows is [`Kind::Any`],
//! which fits all.

use crate::Types;
use hs_to_rust_ir::TypeId;
use hs_to_rust_names::{DefId, DefKind, Error, Namespace, Result, Scope, Tree};
use hs_to_rust_problems::TypeProblem;
use hs_to_rust_syntax::ast::{self, DeclKind, TypeKind};
use hs_to_rust_syntax::{Span, Symbol};
use rustc_hash::FxHashMap;
use std::cell::RefMut;
use std::rc::Rc;

#[derive(Clone, Debug)]
enum Kind {
    Type,
    Constraint,
    Arrow(Rc<Kind>, Rc<Kind>),
    Meta(usize),
    Any,
    /// Like `Any`, with what was written, in [words](crate::spelled).
    Named(Symbol),
}

fn arrows(parameters: impl IntoIterator<Item = Kind, IntoIter: DoubleEndedIterator>, result: Kind) -> Kind {
    parameters.into_iter().rfold(result, |result, parameter| Kind::Arrow(parameter.into(), result.into()))
}

#[derive(Default)]
pub(crate) struct Kinds {
    metas: Vec<Option<Kind>>,
    declared: FxHashMap<DefId, Kind>,
    /// The same, with their variables still apart.
    inferred: FxHashMap<DefId, Kind>,
    faults: FxHashMap<DefId, Error>,
}

impl Kinds {
    fn fresh(&mut self) -> Kind {
        self.metas.push(None);
        Kind::Meta(self.metas.len() - 1)
    }

    fn resolve(&self, kind: &Kind) -> Kind {
        match kind {
            Kind::Meta(meta) if let Some(solution) = &self.metas[*meta] => self.resolve(solution),
            _ => kind.clone(),
        }
    }

    fn occurs(&self, meta: usize, kind: &Kind) -> bool {
        match self.resolve(kind) {
            Kind::Meta(other) => other == meta,
            Kind::Arrow(parameter, result) => self.occurs(meta, &parameter) || self.occurs(meta, &result),
            _ => false,
        }
    }

    fn unify(&mut self, left: &Kind, right: &Kind) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (Kind::Any | Kind::Named(_), _)
            | (_, Kind::Any | Kind::Named(_))
            | (Kind::Type, Kind::Type)
            | (Kind::Constraint, Kind::Constraint) => true,
            (Kind::Meta(left), Kind::Meta(right)) if left == right => true,
            (Kind::Meta(meta), kind) | (kind, Kind::Meta(meta)) if !self.occurs(meta, &kind) => {
                self.metas[meta] = Some(kind);
                true
            }
            (Kind::Arrow(a, b), Kind::Arrow(c, d)) => self.unify(&a, &c) && self.unify(&b, &d),
            _ => false,
        }
    }

    fn generalize(&self, kind: &Kind) -> Kind {
        match self.resolve(kind) {
            Kind::Meta(_) => Kind::Any,
            Kind::Arrow(parameter, result) => arrows([self.generalize(&parameter)], self.generalize(&result)),
            other => other,
        }
    }

    fn show(&self, kind: &Kind) -> String {
        match self.resolve(kind) {
            Kind::Type => "Type".into(),
            Kind::Constraint => "Constraint".into(),
            Kind::Meta(_) | Kind::Any | Kind::Named(_) => "k".into(),
            Kind::Arrow(parameter, result) => match self.resolve(&parameter) {
                Kind::Arrow(..) => format!("({}) -> {}", self.show(&parameter), self.show(&result)),
                _ => format!("{} -> {}", self.show(&parameter), self.show(&result)),
            },
        }
    }

    fn spell(&self, kind: &Kind, is_polymorphic: bool) -> String {
        match self.resolve(kind) {
            Kind::Arrow(from, to) => {
                format!("> {} {}", self.spell(&from, is_polymorphic), self.spell(&to, is_polymorphic))
            }
            Kind::Meta(meta) if is_polymorphic => format!("_{meta}"),
            Kind::Named(name) => name.to_string(),
            Kind::Constraint => "GHC.Types/Constraint".into(),
            Kind::Type | Kind::Meta(_) | Kind::Any => "*".into(),
        }
    }

    fn parameters(&self, kind: &Kind) -> Vec<Kind> {
        match self.resolve(kind) {
            Kind::Arrow(parameter, result) => {
                [vec![Kind::clone(&parameter)], self.parameters(&result)].concat()
            }
            _ => Vec::new(),
        }
    }
}

impl Types<'_> {
    pub fn check_signature_kind(&self, ty: &ast::Type, scope: Scope) -> Result<()> {
        let mut pass = KindPass::new(self, scope);
        pass.check(ty, &Kind::Type);
        pass.finish()
    }

    pub fn check_instance_kind(&self, instance: &ast::Instance, scope: Scope) -> Result<()> {
        let mut pass = KindPass::new(self, scope);
        pass.bind(instance.binders.as_deref().unwrap_or_default());
        let class = pass.name(instance.class);
        let result = pass.apply(class, instance.class.span, &instance.arguments);
        let span =
            instance.arguments.last().map_or(instance.class.span, |last| instance.class.span.to(last.span));
        pass.expect(span, &result, &Kind::Constraint);
        pass.context(&instance.context);
        pass.finish()
    }

    pub fn check_declaration_kind(&self, def: DefId) -> Result<()> {
        self.kind_of(def);
        if let Some(data) = self.names.def(def).data().filter(|data| data.head.parameters.is_empty()) {
            let mut pass = KindPass::new(self, self.names.scope(def));
            pass.constructors(data);
            return pass.finish();
        }
        self.kinds.borrow().faults.get(&def).cloned().map_or(Ok(()), Err)
    }

    /// How many arguments the last parameter of a class takes: 0 for `Eq`, 1 for `Functor`.
    pub fn arity_of_last_parameter(&self, class: DefId) -> usize {
        let kind = self.kind_of(class);
        let kinds = self.kinds.borrow();
        kinds.parameters(&kind).last().map_or(0, |last| kinds.parameters(last).len())
    }

    /// How many more arguments a data type takes than it names.
    pub fn unnamed_parameters(&self, def: DefId, named: usize) -> usize {
        let kind = self.kind_of(def);
        self.kinds.borrow().parameters(&kind).len().saturating_sub(named)
    }

    pub fn is_constraint_synonym(&self, def: DefId) -> bool {
        let mut kind = self.kind_of(def);
        while let Kind::Arrow(_, result) = kind {
            kind = Kind::clone(&result);
        }
        matches!(kind, Kind::Constraint)
    }

    /// In [words](crate::spelled), with variables not yet numbered.
    pub(crate) fn kind_words(&self, def: DefId) -> String {
        self.kind_of(def);
        let is_polymorphic = !matches!(self.names.kind(def), DefKind::BuiltinType(_))
            && self.names.enabled(self.names.scope(def).module, hs_to_rust_syntax::Extension::PolyKinds);
        let kinds = self.kinds.borrow();
        kinds.spell(kinds.inferred.get(&def).unwrap_or(&Kind::Any), is_polymorphic)
    }

    fn kind_of(&self, def: DefId) -> Kind {
        if let Some(kind) = self.kinds.borrow().declared.get(&def) {
            return kind.clone();
        }
        let mut pass = KindPass::new(self, self.names.scope(def));
        let kind = pass.declaration(def);
        let fault = pass.finish().err();
        let mut kinds = self.kinds.borrow_mut();
        kinds.inferred.insert(def, kind.clone());
        let kind = kinds.generalize(&kind);
        kinds.declared.insert(def, kind.clone());
        kinds.faults.extend(fault.map(|fault| (def, fault)));
        kind
    }
}

struct KindPass<'c, 'a> {
    types: &'c Types<'a>,
    scope: Scope,
    vars: Vec<(Symbol, Kind)>,
    error: Option<Error>,
}

impl<'c, 'a> KindPass<'c, 'a> {
    fn new(types: &'c Types<'a>, scope: Scope) -> Self {
        Self { types, scope, vars: Vec::new(), error: None }
    }

    fn kinds(&self) -> RefMut<'c, Kinds> {
        self.types.kinds.borrow_mut()
    }

    fn finish(self) -> Result<()> {
        self.error.map_or(Ok(()), Err)
    }

    fn declaration(&mut self, def: DefId) -> Kind {
        let types = |count| std::iter::repeat_n(Kind::Type, count);
        let (head, result) = match self.types.names.kind(def) {
            DefKind::BuiltinType(TypeId::Tuple(0)) => return Kind::Any,
            DefKind::BuiltinType(TypeId::Tuple(size)) => return arrows(types(size.into()), Kind::Type),
            DefKind::BuiltinType(TypeId::Function) => return arrows(types(2), Kind::Type),
            DefKind::BuiltinType(_) => return arrows(types(1), Kind::Type),
            DefKind::Equality => return arrows([Kind::Any, Kind::Any], Kind::Constraint),
            DefKind::AxiomType(arity) => return arrows(std::iter::repeat_n(Kind::Any, arity), Kind::Type),
            DefKind::Data(_) if self.types.names.is_builtin(def, "Any") => return Kind::Any,
            DefKind::Data(data) => {
                (&data.head, data.kind.as_ref().map_or(Kind::Type, |kind| self.written(kind)))
            }
            DefKind::Family(family) if family.equations.is_some() && family.kind.is_none() => {
                (&family.head, Kind::Any)
            }
            DefKind::Family(family) => {
                (&family.head, family.kind.as_ref().map_or(Kind::Type, |kind| self.written(kind)))
            }
            DefKind::Synonym(head, _) => (head, self.kinds().fresh()),
            DefKind::Class(class) => (&class.head, Kind::Constraint),
            _ => return Kind::Any,
        };
        let inferred = arrows(self.bind(&head.parameters), result.clone());
        let signature = self.types.names.def(def).signature.map(|(kind, _)| self.written(kind));
        let kind = signature.unwrap_or_else(|| inferred.clone());
        self.kinds().unify(&kind, &inferred);
        self.kinds().declared.insert(def, kind.clone());
        match self.types.names.kind(def) {
            // Fields say nothing about a type without parameters, so they stay unread until it is reached.
            DefKind::Data(data) if !head.parameters.is_empty() => self.constructors(data),
            DefKind::Synonym(_, body) => self.check(body, &result),
            DefKind::Class(class) => self.class(class),
            _ => {}
        }
        kind
    }

    fn class(&mut self, class: &ast::Class) {
        self.context(&class.context);
        for member in &class.members {
            if let DeclKind::Signature(_, ty) = &member.kind {
                let outer = self.vars.clone();
                self.check(ty, &Kind::Type);
                self.vars = outer;
            }
        }
    }

    fn constructors(&mut self, data: &ast::Data) {
        for constructor in &data.constructors {
            let outer = self.vars.clone();
            if constructor.result.is_some() {
                self.vars.clear();
            }
            self.bind(constructor.binders.as_deref().unwrap_or_default());
            self.context(&constructor.context);
            let types = constructor.fields.iter().map(|field| &field.ty).chain(&constructor.result);
            types.for_each(|ty| self.check(ty, &Kind::Type));
            self.vars = outer;
        }
    }

    fn context(&mut self, context: &[ast::Type]) {
        context.iter().for_each(|constraint| self.check(constraint, &Kind::Constraint));
    }

    fn bind(&mut self, binders: &[ast::TypeBinder]) -> Vec<Kind> {
        let bind = |binder: &ast::TypeBinder| {
            let kind = match &binder.kind {
                Some(kind) => self.written(kind),
                None => self.kinds().fresh(),
            };
            self.vars.push((binder.name.text, kind.clone()));
            kind
        };
        binders.iter().map(bind).collect()
    }

    fn written(&mut self, kind: &ast::Type) -> Kind {
        match &kind.kind {
            TypeKind::Star => Kind::Type,
            TypeKind::Con(name) => match self.types.edits.find(self.scope, Namespace::Type, *name) {
                Some(def) if self.types.names.is_builtin(def, "Type") => Kind::Type,
                Some(def) if self.types.names.is_builtin(def, "Constraint") => Kind::Constraint,
                _ => self.named(kind),
            },
            TypeKind::Var(name) => Kind::Named(name.text),
            TypeKind::Function(parameter, result) => arrows([self.written(parameter)], self.written(result)),
            TypeKind::Paren(inner) | TypeKind::Forall(_, inner) => self.written(inner),
            _ => self.named(kind),
        }
    }

    fn named(&self, kind: &ast::Type) -> Kind {
        self.types.written_words(kind, self.scope).map_or(Kind::Any, |words| Kind::Named(words.into()))
    }

    fn expect(&mut self, span: Span, actual: &Kind, expected: &Kind) {
        let mut kinds = self.kinds();
        if kinds.unify(actual, expected) || self.error.is_some() {
            return;
        }
        let arity = kinds.parameters(actual).len().cmp(&kinds.parameters(expected).len());
        let (actual, expected) = (kinds.show(actual), kinds.show(expected));
        let text = self.types.names.sources().text(span).unwrap_or_default();
        self.error = Some(Error::new(span, TypeProblem::Kind { text, actual, expected, arity }));
    }

    fn check(&mut self, ty: &ast::Type, expected: &Kind) {
        match &ty.kind {
            TypeKind::Paren(inner) => self.check(inner, expected),
            TypeKind::Tuple(parts) => parts.iter().for_each(|part| self.check(part, expected)),
            _ => {
                let actual = self.infer(ty);
                self.expect(ty.span, &actual, expected);
            }
        }
    }

    fn infer(&mut self, ty: &ast::Type) -> Kind {
        match &ty.kind {
            TypeKind::Var(name) | TypeKind::Con(name) => self.name(*name),
            TypeKind::App(head, arguments) => {
                let kind = self.infer(head);
                self.apply(kind, head.span, arguments)
            }
            TypeKind::KindApp(inner, _) | TypeKind::Paren(inner) => self.infer(inner),
            TypeKind::Function(parameter, result) => {
                self.check(parameter, &Kind::Type);
                self.check(result, &Kind::Type);
                Kind::Type
            }
            TypeKind::Infix(items) => {
                self.types.arrange_type(items, self.scope).map_or(Kind::Any, |tree| self.tree(tree).0)
            }
            TypeKind::List(_)
                if self.types.names.enabled(self.scope.module, hs_to_rust_syntax::Extension::DataKinds) =>
            {
                Kind::Any
            }
            TypeKind::List(element) => {
                self.check(element, &Kind::Type);
                Kind::Type
            }
            TypeKind::Tuple(_) => {
                let kind = self.kinds().fresh();
                self.check(ty, &kind);
                kind
            }
            TypeKind::Forall(binders, body) => {
                let outer = self.vars.len();
                self.bind(binders);
                let kind = self.infer(body);
                self.vars.drain(outer..outer + binders.len());
                kind
            }
            TypeKind::Qualified(context, body) => {
                self.context(context);
                self.infer(body)
            }
            TypeKind::Kinded(inner, kind) => {
                let kind = self.written(kind);
                self.check(inner, &kind);
                kind
            }
            TypeKind::ImplicitParameter(..) => Kind::Constraint,
            TypeKind::Promoted(_)
            | TypeKind::Star
            | TypeKind::Wildcard
            | TypeKind::Literal(_)
            | TypeKind::PromotedList(_)
            | TypeKind::PromotedTuple(_)
            | TypeKind::Unsupported(_) => Kind::Any,
        }
    }

    fn tree(&mut self, tree: Tree<'_, ast::Type>) -> (Kind, Span) {
        match tree {
            Tree::Operand(operand) => (self.infer(operand), operand.span),
            Tree::Negate(span, _) => (Kind::Any, span),
            Tree::Operator(left, name, right) => {
                let (mut kind, mut span) = (self.name(name), name.span);
                for operand in [left, right] {
                    let (parameter, result) = self.split(&kind, name.span);
                    let (actual, operand_span) = self.tree(*operand);
                    self.expect(operand_span, &actual, &parameter);
                    (kind, span) = (result, span.to(operand_span));
                }
                (kind, span)
            }
        }
    }

    fn apply(&mut self, mut kind: Kind, mut span: Span, arguments: &[ast::Type]) -> Kind {
        for argument in arguments {
            let (parameter, result) = self.split(&kind, span);
            self.check(argument, &parameter);
            (kind, span) = (result, span.to(argument.span));
        }
        kind
    }

    fn split(&mut self, kind: &Kind, span: Span) -> (Kind, Kind) {
        let resolved = self.kinds().resolve(kind);
        match resolved {
            Kind::Arrow(parameter, result) => (Kind::clone(&parameter), Kind::clone(&result)),
            Kind::Any | Kind::Named(_) => (Kind::Any, Kind::Any),
            _ => {
                let [parameter, result] = [(); 2].map(|()| self.kinds().fresh());
                self.expect(span, kind, &arrows([parameter.clone()], result.clone()));
                (parameter, result)
            }
        }
    }

    fn name(&mut self, name: ast::Name) -> Kind {
        if let Some((_, kind)) =
            self.vars.iter().rev().find(|var| name.qualifier.is_none() && var.0 == name.text)
        {
            return kind.clone();
        }
        if self.scope.edit.is_none() && !name.is_constructor() && !name.is_operator() {
            let kind = self.kinds().fresh();
            self.vars.push((name.text, kind.clone()));
            return kind;
        }
        let Some(def) = self.types.edits.find(self.scope, Namespace::Type, name) else { return Kind::Any };
        let def = self.types.edits.replacement(def, self.scope, name.span);
        self.types.kind_of(def)
    }
}
