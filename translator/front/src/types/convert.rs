//! From written types to [`Ty`].

use super::written::free_names;
use super::*;
use crate::checker::Checker;
use crate::error::{Error, Result, count};
use crate::names::{DefId, DefKind, LARGEST_TUPLE, Namespace, Scope, head_name};
use crate::resolve::{DEFAULT_FIXITY, Tree, arrange};
use hs_to_rust_syntax::ast::{self, InfixItem, TypeKind};
use hs_to_rust_syntax::{Extension, Span, Symbol};
use std::rc::Rc;

/// The most parts that a synonym or family may unfold one constraint into.
const CONTEXT_SIZE: usize = 1_000;

/// What the names in a written type mean.
#[derive(Clone)]
pub struct TypeScope {
    pub scope: Scope,
    /// Innermost last.
    pub vars: Vec<(Symbol, Ty)>,
    pub wildcard: Wildcard,
}

#[derive(Clone, Copy)]
pub enum Wildcard {
    Refused,
    Meta(Level),
    /// In the left side of a family's equation.
    Variable,
}

impl TypeScope {
    pub fn new(scope: Scope) -> Self {
        Self { scope, vars: Vec::new(), wildcard: Wildcard::Refused }
    }

    pub fn with_vars(scope: Scope, vars: Vec<(Symbol, Ty)>) -> Self {
        Self { vars, ..Self::new(scope) }
    }

    pub fn allowing_wildcards(self, level: Level) -> Self {
        Self { wildcard: Wildcard::Meta(level), ..self }
    }

    fn find(&self, name: Symbol) -> Option<&Ty> {
        self.vars.iter().rev().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }
}

impl<'a> Checker<'a> {
    pub fn bind_type_vars(
        &mut self,
        names: impl IntoIterator<Item = Symbol>,
        scope: &mut TypeScope,
    ) -> Vec<VarId> {
        let bind = |name| {
            let var = self.variables.new_var(name, 0);
            scope.vars.push((name, Ty::var(var)));
            var
        };
        names.into_iter().map(bind).collect()
    }

    pub fn bind_binders(&mut self, binders: &[ast::TypeBinder], scope: &mut TypeScope) -> Vec<VarId> {
        self.bind_type_vars(binders.iter().map(|binder| binder.name.text), scope)
    }

    /// Binds the variables that some types mention and that are not in scope.
    pub fn bind_implicit<'t>(
        &mut self,
        types: impl IntoIterator<Item = &'t ast::Type>,
        scope: &mut TypeScope,
    ) -> Vec<VarId> {
        let names = self.unbound_names(types, scope);
        self.bind_type_vars(names, scope)
    }

    pub fn unbound_names<'t>(
        &mut self,
        types: impl IntoIterator<Item = &'t ast::Type>,
        scope: &TypeScope,
    ) -> Vec<Symbol> {
        let mut names = Vec::new();
        types.into_iter().for_each(|ty| free_names(ty, &mut Vec::new(), &mut names));
        let is_unbound = |name: &ast::Name| {
            scope.find(name.text).is_none()
                && (scope.scope.edit.is_none()
                    || self.try_name(scope.scope, Namespace::Type, *name).is_none())
        };
        names.into_iter().filter(is_unbound).map(|name| name.text).collect()
    }

    /// A type with its free variables quantified, and every quantifier at its top merged into one.
    pub fn convert_signature(&mut self, syntax: &ast::Type, scope: &TypeScope) -> Result<Poly> {
        self.check_signature_kind(syntax, scope.scope)?;
        let mut scope = scope.clone();
        let (mut vars, scoped) = match &syntax.kind {
            TypeKind::Forall(binders, _) if scope.scope.edit.is_none() => {
                let is_scoped = self.enabled(scope.scope.module, Extension::ScopedTypeVariables);
                (Vec::new(), if is_scoped { binders.len() } else { 0 })
            }
            _ => (self.bind_implicit([syntax], &mut scope), 0),
        };
        let (mut body, mut context) = (self.convert(syntax, &mut scope)?, Vec::new());
        while let Head::Forall(inner) = &self.expand(&body).head {
            let copies = self.variables.copies(&inner.vars, 0);
            let renaming = substitution(&inner.vars, &var_types(&copies));
            vars.extend(copies);
            context.extend(inner.context.iter().map(|pred| pred.substitute(&renaming)));
            body = inner.body.substitute(&renaming);
        }
        Ok(Poly { vars, scoped, context, body })
    }

    pub fn convert(&mut self, syntax: &ast::Type, scope: &mut TypeScope) -> Result<Ty> {
        self.convert_applied(syntax, Vec::new(), scope)
    }

    pub fn convert_all(&mut self, types: &[ast::Type], scope: &mut TypeScope) -> Result<Vec<Ty>> {
        types.iter().map(|ty| self.convert(ty, scope)).collect()
    }

    pub fn convert_applied(
        &mut self,
        syntax: &ast::Type,
        args: Vec<Ty>,
        scope: &mut TypeScope,
    ) -> Result<Ty> {
        let head = match &syntax.kind {
            TypeKind::Var(name) | TypeKind::Con(name) => return self.convert_name(*name, args, scope),
            TypeKind::App(head, first) => {
                let args = [self.convert_all(first, scope)?, args].concat();
                return self.convert_applied(head, args, scope);
            }
            TypeKind::Paren(inner) | TypeKind::Kinded(inner, _) | TypeKind::KindApp(inner, _) => {
                return self.convert_applied(inner, args, scope);
            }
            TypeKind::Promoted(name) => {
                self.resolve_name(scope.scope, Namespace::Value, *name)?;
                promoted(&name.text, Vec::new())
            }
            TypeKind::Star => promoted("Type", Vec::new()),
            TypeKind::Literal(literal) => promoted(&literal_text(literal), Vec::new()),
            TypeKind::PromotedList(items) => {
                let items = self.convert_all(items, scope)?.into_iter();
                items.rfold(promoted("[]", Vec::new()), |rest, item| promoted(":", vec![item, rest]))
            }
            TypeKind::PromotedTuple(parts) => promoted("(,)", self.convert_all(parts, scope)?),
            TypeKind::Wildcard => match scope.wildcard {
                Wildcard::Meta(level) => self.variables.new_meta(level),
                Wildcard::Variable => Ty::var(self.variables.new_var("t".into(), 0)),
                Wildcard::Refused => return Err(Error::unsupported(syntax.span, "a wildcard in this type")),
            },
            TypeKind::Function(parameter, result) => {
                Ty::function(self.convert(parameter, scope)?, self.convert(result, scope)?)
            }
            TypeKind::Infix(items) => {
                let tree = self.arrange_type(items, scope.scope)?;
                self.convert_tree(tree, scope)?
            }
            TypeKind::List(element) => Ty::list(self.convert(element, scope)?),
            TypeKind::Tuple(parts) if parts.len() > LARGEST_TUPLE => {
                return Err(Error::unsupported(
                    syntax.span,
                    &format!("a tuple of more than {LARGEST_TUPLE} parts"),
                ));
            }
            TypeKind::Tuple(parts) => {
                Ty::con(DefId::tuple_type(parts.len()), self.convert_all(parts, scope)?)
            }
            TypeKind::Forall(binders, body) => {
                let outer = scope.vars.len();
                let vars = self.bind_binders(binders, scope);
                let body = self.convert(body, scope);
                scope.vars.truncate(outer);
                quantify(vars, Vec::new(), body?)
            }
            TypeKind::Qualified(context, body) => {
                quantify(Vec::new(), self.convert_context(context, scope)?, self.convert(body, scope)?)
            }
            TypeKind::ImplicitParameter(name, _) if name.text == "callStack" => {
                Ty::con(DefId::tuple_type(0), Vec::new())
            }
            TypeKind::ImplicitParameter(name, ty) => Ty::con(
                self.builtin(Namespace::Type, "IP")?,
                vec![symbol_type(&name.text), self.convert(ty, scope)?],
            ),
            TypeKind::Unsupported(construct) => return Err(Error::unsupported(syntax.span, &construct.what)),
        };
        Ok(head.apply(&args))
    }

    pub(super) fn arrange_type<'t>(
        &mut self,
        items: &'t [InfixItem<ast::Type>],
        scope: Scope,
    ) -> Result<Tree<'t, ast::Type>> {
        arrange(items, &mut |name| {
            let def = self.try_name(scope, Namespace::Type, name);
            def.or_else(|| self.try_name(scope, Namespace::Value, name))
                .map_or(DEFAULT_FIXITY, |def| self.fixity(def))
        })
    }

    fn convert_tree(&mut self, tree: Tree<'_, ast::Type>, scope: &mut TypeScope) -> Result<Ty> {
        match tree {
            Tree::Operand(operand) => self.convert(operand, scope),
            Tree::Operator(left, name, right) => {
                let args = vec![self.convert_tree(*left, scope)?, self.convert_tree(*right, scope)?];
                self.convert_name(name, args, scope)
            }
            Tree::Negate(span, _) => Err(Error::unsupported(span, "a negated type")),
        }
    }

    fn convert_name(&mut self, name: ast::Name, args: Vec<Ty>, scope: &mut TypeScope) -> Result<Ty> {
        if let Some(ty) = scope.find(name.text).filter(|_| name.qualifier.is_none()) {
            return Ok(ty.apply(&args));
        }
        if scope.scope.edit.is_none() && !name.is_constructor() && !name.is_operator() {
            let message = format!("the type variable `{name}` is not in scope");
            return Err(Error::new(name.span, message, "bind it as a parameter, or with `forall`"));
        }
        if self.enabled(scope.scope.module, Extension::DataKinds)
            && self.try_name(scope.scope, Namespace::Type, name).is_none()
            && self.try_name(scope.scope, Namespace::Value, name).is_some()
        {
            return Ok(Ty::new(Head::Promoted(name.text), args));
        }
        let def = self.resolve_name(scope.scope, Namespace::Type, name)?;
        let def = self.replacement(def, scope.scope, name.span);
        if !matches!(self.defs[def].kind, DefKind::Class(_)) {
            self.ensure_available(def, name.span)?;
        }
        let needed = match self.defs[def].kind {
            DefKind::Synonym(..) if !self.is_opaque(def) => self.synonym(def)?.params.len(),
            DefKind::Family(family) if !family.is_data => family.head.parameters.len(),
            _ => 0,
        };
        if args.len() < needed {
            let message = format!("`{name}` needs {}, but has {}", count(needed, "argument"), args.len());
            return Err(Error::new(
                name.span,
                message,
                "a synonym or family must be given all of its arguments",
            ));
        }
        Ok(Ty::con(def, args))
    }

    pub fn convert_context(&mut self, context: &[ast::Type], scope: &mut TypeScope) -> Result<Vec<Pred>> {
        let mut preds = Vec::new();
        // A wildcard stands for whatever else is inferred.
        for syntax in context.iter().filter(|it| it.kind != TypeKind::Wildcard) {
            if self.is_inhabitedness(syntax, scope.scope) {
                continue;
            }
            let constraint = self.convert(syntax, scope)?;
            self.add_predicates(constraint, syntax.span, scope.scope, &mut preds)?;
        }
        Ok(preds)
    }

    /// hs-to-coq's `Default a` shows Coq that a type has a value, as every Haskell type does.
    fn is_inhabitedness(&mut self, constraint: &ast::Type, scope: Scope) -> bool {
        head_name(constraint).is_some_and(|name| {
            scope.edit.is_some()
                && name.text == "Default"
                && self.try_name(scope, Namespace::Type, name).is_none()
        })
    }

    fn add_predicates(
        &mut self,
        constraint: Ty,
        span: Span,
        scope: Scope,
        preds: &mut Vec<Pred>,
    ) -> Result<()> {
        let mut pending = vec![constraint];
        for _ in 0..CONTEXT_SIZE {
            let Some(next) = pending.pop() else { return Ok(()) };
            let next = self.normalize(&next)?;
            match next.as_con().map(|def| self.defs[def].kind) {
                Some(DefKind::BuiltinType(hs_to_rust_ir::TypeId::Tuple(_))) => {
                    pending.extend(next.args.iter().rev().cloned())
                }
                _ => preds.extend(self.predicate(next, span, scope)?),
            }
        }
        let message = format!("this constraint exceeds the limit of {CONTEXT_SIZE} parts");
        Err(Error::new(span, message, "keep a constraint from implying ever larger ones"))
    }

    /// `None` for a constraint that asks for nothing.
    fn predicate(&mut self, constraint: Ty, span: Span, scope: Scope) -> Result<Option<Pred>> {
        if let Head::Forall(_) = constraint.head {
            return Err(Error::unsupported(span, "a quantified constraint"));
        }
        let Some(def) = constraint.as_con().filter(|_| self.family_arity(&constraint).is_none()) else {
            return Ok(Some(Pred::class(self.builtin(Namespace::Type, "Holds")?, vec![constraint])));
        };
        let (kind, args) = (self.defs[def].kind, constraint.args.clone());
        let relation = match kind {
            DefKind::Equality if args.len() == 2 => Relation::Equal,
            DefKind::Class(_)
                if self.is_builtin(def, "HasCallStack") || self.drops_constraint(def, scope, span) =>
            {
                return Ok(None);
            }
            DefKind::Class(_) if args.len() == 2 && self.is_builtin(def, "Coercible") => Relation::Coercible,
            DefKind::Class(class) if class.head.parameters.len() == args.len() => {
                self.ensure_available(def, span)?;
                Relation::Class(def)
            }
            _ => {
                let message = format!("`{}` is not a constraint", self.show(&constraint));
                return Err(Error::new(span, message, "write a class with all of its arguments"));
            }
        };
        Ok(Some(Pred { relation, args }))
    }
}

fn quantify(mut vars: Vec<VarId>, mut context: Vec<Pred>, body: Ty) -> Ty {
    let Head::Forall(inner) = &body.head else { return Poly { vars, scoped: 0, context, body }.into_type() };
    vars.extend(&inner.vars);
    context.extend(inner.context.iter().cloned());
    Ty::new(Head::Forall(Rc::new(Poly { vars, scoped: 0, context, body: inner.body.clone() })), Vec::new())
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
