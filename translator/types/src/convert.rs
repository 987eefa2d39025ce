//! From written types to [`Ty`].

use crate::written::{free_names, has_wildcard, specified};
use crate::*;
use hs_to_rust_names::{
    DEFAULT_FIXITY, DefId, DefKind, Error, LARGEST_TUPLE, Namespace, Result, Scope, Tree, arrange, head_name,
};
use hs_to_rust_problems::{Limit, TypeProblem, Unsupported};
use hs_to_rust_syntax::ast::{self, InfixItem, TypeKind};
use hs_to_rust_syntax::{Extension, Span, Symbol};

/// The most parts that a synonym or family may unfold one constraint into.
const CONTEXT_SIZE: usize = 1_000;

/// Reads the types that are written at one place.
pub struct Converter<'r, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    types: &'r Types<'a>,
    reducer: Reducer<'r, 'a>,
    scope: Scope,
    /// Innermost last.
    vars: Vec<(Symbol, Ty)>,
    /// The variables in scope that stand for kinds, which we do not keep.
    kind_vars: Vec<Symbol>,
    wildcard: Wildcard,
}

/// What `_` stands for.
#[derive(Clone, Copy)]
pub enum Wildcard {
    Refused,
    Meta(Level),
    /// In the left side of a family's equation.
    Variable,
}

impl<'a> Types<'a> {
    /// For the text of a declaration, which means the same whatever equalities hold where it is needed.
    pub fn converter(&self, scope: Scope) -> Converter<'_, 'a> {
        self.reducer(scope.owner.map_or(Span::NONE, |owner| self.names.def(owner).span)).converter(scope)
    }

    /// Whether a signature leaves a part to inference.
    pub fn is_partial(&self, syntax: &ast::Type, scope: Scope) -> bool {
        has_wildcard(syntax) || !self.named_wildcards(syntax, scope).is_empty()
    }

    fn named_wildcards(&self, syntax: &ast::Type, scope: Scope) -> Vec<Symbol> {
        let mut names = Vec::new();
        if scope.edit.is_none() && self.names.enabled(scope.module, Extension::NamedWildCards) {
            free_names(syntax, &mut Vec::new(), &mut names);
        }
        names.into_iter().map(|name| name.text).filter(|name| name.starts_with('_')).collect()
    }

    pub(crate) fn arrange_type<'t>(
        &self,
        items: &'t [InfixItem<ast::Type>],
        scope: Scope,
    ) -> Result<Tree<'t, ast::Type>> {
        arrange(items, &mut |name| {
            let def = self.edits.find(scope, Namespace::Type, name);
            def.or_else(|| self.edits.find(scope, Namespace::Value, name))
                .map_or(DEFAULT_FIXITY, |def| self.names.fixity(def))
        })
    }
}

impl<'r, 'a> Reducer<'r, 'a> {
    pub fn converter(self, scope: Scope) -> Converter<'r, 'a> {
        let types = self.types;
        Converter {
            names: types.names,
            edits: types.edits,
            types,
            reducer: self,
            scope,
            vars: Vec::new(),
            kind_vars: Vec::new(),
            wildcard: Wildcard::Refused,
        }
    }
}

impl Converter<'_, '_> {
    #[must_use]
    pub fn with_vars(self, vars: Vec<(Symbol, Ty)>) -> Self {
        Self { vars, ..self }
    }

    #[must_use]
    pub fn with_wildcard(self, wildcard: Wildcard) -> Self {
        Self { wildcard, ..self }
    }

    pub(crate) fn with_kind_vars(self, kind_vars: Vec<Symbol>) -> Self {
        Self { kind_vars, ..self }
    }

    /// The variables that it has bound.
    pub(crate) fn vars(&self) -> Vec<TyVar> {
        self.vars.iter().filter_map(|(_, ty)| ty.as_var().cloned()).collect()
    }

    pub(crate) fn find(&self, name: Symbol) -> Option<&Ty> {
        self.vars.iter().rev().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    pub(crate) fn bring_in(&mut self, vars: &[TyVar]) {
        self.vars.extend(named_vars(vars));
    }

    pub(crate) fn bind(&mut self, names: impl IntoIterator<Item = Symbol>) -> Vec<TyVar> {
        let vars: Vec<_> = names.into_iter().map(|name| self.types.supply.new_var(name, 0)).collect();
        self.bring_in(&vars);
        vars
    }

    pub(crate) fn bind_binders(&mut self, binders: &[ast::TypeBinder]) -> Vec<TyVar> {
        self.bind(binders.iter().map(|binder| binder.name.text))
    }

    /// Binds the variables that some types mention and that are not in scope.
    pub(crate) fn bind_implicit<'t>(&mut self, types: impl IntoIterator<Item = &'t ast::Type>) -> Vec<TyVar> {
        self.bind(self.unbound_names(types))
    }

    pub fn unbound_names<'t>(&self, types: impl IntoIterator<Item = &'t ast::Type>) -> Vec<Symbol> {
        let mut names = Vec::new();
        types.into_iter().for_each(|ty| free_names(ty, &mut Vec::new(), &mut names));
        let is_unbound = |name: &ast::Name| {
            self.find(name.text).is_none()
                && (self.scope.edit.is_none()
                    || self.edits.find(self.scope, Namespace::Type, *name).is_none())
        };
        names.into_iter().filter(is_unbound).map(|name| name.text).collect()
    }

    /// A type with its free variables quantified, and every quantifier at its top merged into one.
    pub fn signature(mut self, syntax: &ast::Type) -> Result<Poly> {
        self.types.check_signature_kind(syntax, self.scope)?;
        if let Wildcard::Meta(level) = self.wildcard {
            let named = self.types.named_wildcards(syntax, self.scope).into_iter();
            let named: Vec<_> = named.filter(|&name| self.find(name).is_none()).collect();
            self.vars.extend(named.into_iter().map(|name| (name, self.types.supply.new_meta(level))));
        }
        let mut order = specified(&[], [syntax]);
        order.retain(|&name| self.find(name).is_none() && !self.kind_vars.contains(&name));
        let (mut vars, scoped) = match &syntax.kind {
            TypeKind::Forall(binders, _) if self.scope.edit.is_none() => {
                let is_scoped = self.names.enabled(self.scope.module, Extension::ScopedTypeVariables);
                (Vec::new(), if is_scoped { binders.len() } else { 0 })
            }
            _ => (self.bind_implicit([syntax]), 0),
        };
        // In an edit, a name like `bool` is no variable.
        let mut visible =
            if self.scope.edit.is_some() { Visible::default() } else { Visible::by_name(&order, &vars) };
        let (mut body, mut context) = (self.ty(syntax)?, Vec::new());
        while let Head::Forall(inner) = &self.types.expand(&body).head {
            let copies = self.types.supply().copies(&inner.vars, 0);
            let renaming = substitution(&inner.vars, &var_types(&copies));
            visible = visible.then(vars.len(), &inner.visible, copies.len());
            vars.extend(copies);
            context.extend(inner.context.iter().map(|pred| pred.substitute(&renaming)));
            body = inner.body.substitute(&renaming);
        }
        Ok(Poly { vars, scoped, visible, context, body })
    }

    pub fn ty(&mut self, syntax: &ast::Type) -> Result<Ty> {
        self.applied(syntax, Vec::new())
    }

    pub fn all(&mut self, types: &[ast::Type]) -> Result<Vec<Ty>> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    fn applied(&mut self, syntax: &ast::Type, args: Vec<Ty>) -> Result<Ty> {
        let head = match &syntax.kind {
            TypeKind::Var(name) | TypeKind::Con(name) => return self.name(*name, args),
            TypeKind::App(head, first) => {
                let args = [self.all(first)?, args].concat();
                return self.applied(head, args);
            }
            TypeKind::Paren(inner) | TypeKind::Kinded(inner, _) | TypeKind::KindApp(inner, _) => {
                return self.applied(inner, args);
            }
            TypeKind::Promoted(name) => {
                self.edits.resolve(self.scope, Namespace::Value, *name)?;
                promoted(&name.text, Vec::new())
            }
            TypeKind::Star => promoted("Type", Vec::new()),
            TypeKind::Literal(literal) => promoted(&literal_text(literal), Vec::new()),
            TypeKind::PromotedList(items) => {
                let items = self.all(items)?.into_iter();
                items.rfold(promoted("[]", Vec::new()), |rest, item| promoted(":", vec![item, rest]))
            }
            TypeKind::PromotedTuple(parts) => promoted("(,)", self.all(parts)?),
            TypeKind::Wildcard => match self.wildcard {
                Wildcard::Meta(level) => self.types.supply().new_meta(level),
                Wildcard::Variable => Ty::var(&self.types.supply().new_var("t".into(), 0)),
                Wildcard::Refused => return Err(Error::new(syntax.span, Unsupported::Wildcard)),
            },
            TypeKind::Function(parameter, result) => Ty::function(self.ty(parameter)?, self.ty(result)?),
            TypeKind::Infix(items) => {
                let tree = self.types.arrange_type(items, self.scope)?;
                self.tree(tree)?
            }
            TypeKind::List(element) => Ty::list(self.ty(element)?),
            TypeKind::Tuple(parts) if parts.len() > LARGEST_TUPLE => {
                return Err(Error::new(syntax.span, Unsupported::TupleBeyond(LARGEST_TUPLE)));
            }
            TypeKind::Tuple(parts) => Ty::con(DefId::tuple_type(parts.len()), self.all(parts)?),
            TypeKind::Forall(binders, body) => {
                let outer = self.vars.len();
                let vars = self.bind_binders(binders);
                let body = self.ty(body);
                self.vars.truncate(outer);
                let plain = binders.iter().enumerate().filter(|it| !it.1.inferred).map(|it| Some(it.0));
                let visible = Visible::new(plain.collect(), vars.len());
                quantify(Poly { visible, ..Poly::new(vars, Vec::new(), body?) })
            }
            TypeKind::Qualified(context, body) => {
                quantify(Poly::new(Vec::new(), self.context(context)?, self.ty(body)?))
            }
            TypeKind::ImplicitParameter(name, _) if name.text == "callStack" => {
                Ty::con(DefId::tuple_type(0), Vec::new())
            }
            TypeKind::ImplicitParameter(name, ty) => Ty::con(
                self.names.builtin(Namespace::Type, "IP")?,
                vec![symbol_type(&name.text), self.ty(ty)?],
            ),
            TypeKind::Unsupported(construct) => {
                return Err(Error::new(syntax.span, Unsupported::syntax(construct)));
            }
        };
        Ok(head.apply(&args))
    }

    fn tree(&mut self, tree: Tree<'_, ast::Type>) -> Result<Ty> {
        match tree {
            Tree::Operand(operand) => self.ty(operand),
            Tree::Operator(left, name, right) => {
                let args = vec![self.tree(*left)?, self.tree(*right)?];
                self.name(name, args)
            }
            Tree::Negate(span, _) => Err(Error::new(span, Unsupported::NegatedType)),
        }
    }

    fn name(&self, name: ast::Name, args: Vec<Ty>) -> Result<Ty> {
        if let Some(ty) = self.find(name.text).filter(|_| name.qualifier.is_none()) {
            return Ok(ty.apply(&args));
        }
        if self.scope.edit.is_none() && !name.is_constructor() && !name.is_operator() {
            return Err(Error::new(name.span, TypeProblem::UnboundVariable(name)));
        }
        if self.names.enabled(self.scope.module, Extension::DataKinds)
            && self.edits.find(self.scope, Namespace::Type, name).is_none()
            && self.edits.find(self.scope, Namespace::Value, name).is_some()
        {
            return Ok(Ty::new(Head::Promoted(name.text), args));
        }
        let def = self.edits.resolve(self.scope, Namespace::Type, name)?;
        let def = self.edits.replacement(def, self.scope, name.span);
        if self.names.is_builtin(def, "TYPE") && args == [promoted("LiftedRep", Vec::new())] {
            return self.types.builtin_type("Type");
        }
        if !matches!(self.names.kind(def), DefKind::Class(_)) {
            self.edits.ensure_available(def, name.span)?;
        }
        let needed = match self.names.kind(def) {
            DefKind::Synonym(..) if !self.edits.is_opaque(def) => self.types.synonym(def)?.params.len(),
            DefKind::Family(family) if !family.is_data => family.head.parameters.len(),
            _ => 0,
        };
        if args.len() < needed {
            return Err(Error::new(name.span, TypeProblem::Unsaturated { name, needed, given: args.len() }));
        }
        Ok(Ty::con(def, args))
    }

    pub fn context(&mut self, context: &[ast::Type]) -> Result<Vec<Pred>> {
        let mut preds = Vec::new();
        // A wildcard stands for whatever else is inferred.
        for syntax in context.iter().filter(|it| it.kind != TypeKind::Wildcard) {
            if self.is_inhabitedness(syntax) {
                continue;
            }
            let constraint = self.ty(syntax)?;
            self.add_predicates(constraint, syntax.span, &mut preds)?;
        }
        Ok(preds)
    }

    /// hs-to-coq's `Default a` shows Coq that a type has a value, as every Haskell type does.
    fn is_inhabitedness(&self, constraint: &ast::Type) -> bool {
        head_name(constraint).is_some_and(|name| {
            self.scope.edit.is_some()
                && name.text == "Default"
                && self.edits.find(self.scope, Namespace::Type, name).is_none()
        })
    }

    fn add_predicates(&self, constraint: Ty, span: Span, preds: &mut Vec<Pred>) -> Result<()> {
        let mut pending = vec![constraint];
        for _ in 0..CONTEXT_SIZE {
            let Some(next) = pending.pop() else { return Ok(()) };
            let next = self.reducer.normalize(&next)?;
            match next.as_con().map(|def| self.names.kind(def)) {
                Some(DefKind::BuiltinType(hs_to_rust_ir::TypeId::Tuple(_))) => {
                    pending.extend(next.args.iter().rev().cloned())
                }
                _ => preds.extend(self.predicate(next, span)?),
            }
        }
        Err(Error::new(span, Limit::ConstraintParts(CONTEXT_SIZE)))
    }

    /// `None` for a constraint that asks for nothing.
    fn predicate(&self, constraint: Ty, span: Span) -> Result<Option<Pred>> {
        let Some(def) = constraint.as_con().filter(|_| self.types.family_arity(&constraint).is_none()) else {
            return Ok(Some(Pred::class(self.names.builtin(Namespace::Type, "Holds")?, vec![constraint])));
        };
        let (kind, args) = (self.names.kind(def), constraint.args.clone());
        let relation = match kind {
            DefKind::Equality if args.len() == 2 => Relation::Equal,
            DefKind::Class(_)
                if self.names.is_builtin(def, "HasCallStack")
                    || self.edits.drops_constraint(def, self.scope, span) =>
            {
                return Ok(None);
            }
            DefKind::Class(_) if args.len() == 2 && self.names.is_builtin(def, "Coercible") => {
                Relation::Coercible
            }
            DefKind::Class(class) if class.head.parameters.len() == args.len() => {
                self.edits.ensure_available(def, span)?;
                Relation::Class(def)
            }
            _ => {
                return Err(Error::new(span, TypeProblem::NotAConstraint(self.types.show(&constraint))));
            }
        };
        Ok(Some(Pred { relation, args }))
    }
}

/// Merges a quantifier with one at the top of its body.
fn quantify(mut outer: Poly) -> Ty {
    if let Head::Forall(inner) = outer.body.head.clone() {
        outer.visible = outer.visible.then(outer.vars.len(), &inner.visible, inner.vars.len());
        outer.vars.extend(inner.vars.iter().cloned());
        outer.context.extend(inner.context.iter().cloned());
        outer.body = inner.body.clone();
    }
    outer.into_type()
}

fn literal_text(literal: &ast::Literal) -> String {
    match literal {
        ast::Literal::Integer(value) => value.to_string(),
        ast::Literal::String(codes) => {
            format!("\"{}\"", codes.iter().copied().filter_map(char::from_u32).collect::<String>())
        }
        other => format!("{other:?}"),
    }
}
