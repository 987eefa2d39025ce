//! Patterns. Their variables come into scope from left to right, as view patterns require.

use super::Resolver;
use crate::term::*;
use hs_to_rust_names::{DefId, Error, LARGEST_TUPLE, Namespace, Result, Tree, arrange, pattern_variables};
use hs_to_rust_problems::{TermProblem, Unsupported};
use hs_to_rust_syntax::Extension;
use hs_to_rust_syntax::ast::{self, PatKind};
use num_bigint::Sign;

impl<'a> Resolver<'_, 'a> {
    /// The patterns of one equation, alternative or lambda.
    pub fn parameters(&mut self, patterns: &'a [ast::Pat]) -> Vec<Pattern<'a>> {
        let start = self.locals.len();
        let mut resolved: Vec<_> = patterns.iter().map(|pattern| self.binding_pattern(pattern)).collect();
        if let Some(error) = self.repeated(start, patterns.iter().flat_map(pattern_variables)) {
            let first = resolved.remove(0);
            resolved.insert(0, Pattern::new(first.span, PatternKind::Error(error, vec![first])));
        }
        resolved
    }

    /// An error if two of the locals from `start` on have one name.
    pub(super) fn repeated(&self, start: usize, binders: impl Iterator<Item = ast::Name>) -> Option<Error> {
        let mut seen = rustc_hash::FxHashSet::default();
        let name = self.locals[start..].iter().find(|var| !seen.insert(var.name))?.name;
        let span =
            binders.filter(|binder| binder.text == name).last().map_or(self.build.span, |binder| binder.span);
        Some(Error::new(span, TermProblem::BoundTwice(name)))
    }

    /// A whole pattern, which the `Strict` extension makes strict.
    pub(super) fn binding_pattern(&mut self, pattern: &'a ast::Pat) -> Pattern<'a> {
        let resolved = self.pattern(pattern);
        match resolved.kind {
            _ if !self.enabled(Extension::Strict) => resolved,
            PatternKind::Lazy(inner, _) => *inner,
            PatternKind::Strict(_) => resolved,
            _ => Pattern::new(resolved.span, PatternKind::Strict(Box::new(resolved))),
        }
    }

    pub fn pattern(&mut self, pattern: &'a ast::Pat) -> Pattern<'a> {
        let outer = std::mem::replace(&mut self.build.span, pattern.span);
        let kind = self.pattern_kind(&pattern.kind);
        self.build.span = outer;
        Pattern::new(pattern.span, kind)
    }

    fn patterns(&mut self, patterns: &'a [ast::Pat]) -> Vec<Pattern<'a>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern_kind(&mut self, kind: &'a PatKind) -> PatternKind<'a> {
        match kind {
            PatKind::Wildcard => PatternKind::Wildcard,
            PatKind::Var(name) if self.is_constructor_in_edit(*name) => self.constructor(*name, Vec::new()),
            PatKind::Var(name) => PatternKind::Bind(self.declare(*name), Box::new(self.build.wildcard())),
            PatKind::Literal(literal) => self.literal_pattern(literal),
            PatKind::Con(name, _) if name.text == "[]" && self.enabled(Extension::OverloadedLists) => {
                self.list_pattern(&[])
            }
            PatKind::Con(name, parts) => {
                let parts = self.patterns(parts);
                self.constructor(*name, parts)
            }
            PatKind::Infix(items) => match arrange(items, &mut |name| self.fixity(name)) {
                Ok(tree) => self.infix_pattern(tree).kind,
                Err(error) => PatternKind::Error(error, Vec::new()),
            },
            PatKind::Record { constructor, fields, wildcard } => {
                self.record_pattern(**constructor, fields, wildcard.is_some())
            }
            PatKind::Paren(inner) => self.pattern(inner).kind,
            PatKind::Tuple(parts) if parts.len() > LARGEST_TUPLE => {
                let error = Error::new(self.build.span, Unsupported::TupleBeyond(LARGEST_TUPLE));
                PatternKind::Error(error, self.patterns(parts))
            }
            PatKind::Tuple(parts) => {
                PatternKind::Constructor(DefId::tuple(parts.len()), self.patterns(parts))
            }
            PatKind::List(items) => self.list_pattern(items),
            PatKind::Successor(name, literal) => self.successor_pattern(*name, literal),
            PatKind::As(name, inner) => PatternKind::Bind(self.declare(*name), Box::new(self.pattern(inner))),
            PatKind::Lazy(inner) => PatternKind::Lazy(
                Box::new(self.pattern(inner)),
                self.build.irrefutable_failure(self.construct, inner),
            ),
            PatKind::Bang(inner) => PatternKind::Strict(Box::new(self.pattern(inner))),
            PatKind::View(function, inner) => {
                PatternKind::View(Box::new(self.expr(function)), Box::new(self.pattern(inner)))
            }
            PatKind::Typed(inner, ty) => {
                PatternKind::Typed(Box::new(self.pattern(inner)), Annotation::Written(ty, self.scope))
            }
            PatKind::Unsupported(construct) => {
                PatternKind::Error(Error::new(self.build.span, Unsupported::syntax(construct)), Vec::new())
            }
        }
    }

    /// `n + k` matches a number that is at least `k`.
    fn successor_pattern(&mut self, name: ast::Name, literal: &ast::Literal) -> PatternKind<'a> {
        let (build, least) = (self.build, self.literal(literal));
        let view = if self.enabled(Extension::RebindableSyntax) {
            let value = build.fresh("value");
            let with = |operator| {
                self.syntax_name(operator, build.span).apply(vec![build.local(value), least.clone()])
            };
            let body = build.if_else(with(">="), build.call("Just", [with("-")]), build.standard("Nothing"));
            build.lambda(&[value], body)
        } else {
            build.call("excessOver", [least])
        };
        let excess = build.standard_pattern("Just", vec![build.bind(self.declare(name))]);
        PatternKind::View(Box::new(view), Box::new(excess))
    }

    fn list_pattern(&mut self, items: &'a [ast::Pat]) -> PatternKind<'a> {
        let nil = self.build.constructor_pattern(DefId::NIL, Vec::new());
        let items = self.patterns(items).into_iter();
        let list =
            items.rfold(nil, |rest, item| self.build.constructor_pattern(DefId::CONS, vec![item, rest]));
        match self.enabled(Extension::OverloadedLists) {
            true => PatternKind::View(Box::new(self.syntax_name("toList", self.build.span)), Box::new(list)),
            false => list.kind,
        }
    }

    /// Gallina's constructors may look like variables: `true`, `nil`.
    fn is_constructor_in_edit(&mut self, name: ast::Name) -> bool {
        self.scope.edit.is_some()
            && (self.edits.find(self.scope, Namespace::Value, name))
                .is_some_and(|def| self.names.def(def).is_constructor_like())
    }

    fn literal_pattern(&mut self, literal: &ast::Literal) -> PatternKind<'a> {
        let span = self.build.span;
        let is_one_token =
            self.enabled(Extension::NegativeLiterals) || self.enabled(Extension::LexicalNegation);
        let value = match magnitude(literal).filter(|_| !is_one_token) {
            Some(size) => self.syntax_name("negate", span).apply(vec![self.literal(&size)]),
            None => self.literal(literal),
        };
        match value.kind {
            TermKind::Literal(literal, ty) => PatternKind::Literal(literal, ty),
            _ => {
                let equals =
                    self.enabled(Extension::RebindableSyntax).then(|| Box::new(self.syntax_name("==", span)));
                PatternKind::Equals(Box::new(value), equals)
            }
        }
    }

    fn infix_pattern(&mut self, tree: Tree<'a, ast::Pat>) -> Pattern<'a> {
        match tree {
            Tree::Operand(operand) => self.pattern(operand),
            Tree::Operator(left, name, right) => {
                let (left, right) = (self.infix_pattern(*left), self.infix_pattern(*right));
                Pattern::new(left.span.to(right.span), self.constructor(name, vec![left, right]))
            }
            Tree::Negate(span, _) => {
                let error = Error::new(span, TermProblem::NegatedPattern);
                Pattern::new(span, PatternKind::Error(error, Vec::new()))
            }
        }
    }

    pub(super) fn find_constructor(&mut self, name: ast::Name) -> Result<DefId> {
        let def = self.find_global(name)?;
        if !self.names.def(def).is_constructor_like() {
            return Err(Error::new(name.span, TermProblem::NotAConstructor(name)));
        }
        Ok(def)
    }

    fn constructor(&mut self, name: ast::Name, parts: Vec<Pattern<'a>>) -> PatternKind<'a> {
        let def = match self.find_constructor(name) {
            Ok(def) => def,
            Err(error) => return PatternKind::Error(error, parts),
        };
        let arity = self.names.field_names(def).len();
        if arity != parts.len() {
            return PatternKind::Error(
                Error::new(
                    self.build.span,
                    TermProblem::ConstructorArity { name, fields: arity, given: parts.len() },
                ),
                parts,
            );
        }
        self.saturated(def, parts)
    }
}

/// A negative number without its sign.
fn magnitude(literal: &ast::Literal) -> Option<ast::Literal> {
    match literal {
        ast::Literal::Integer(value) if value.sign() == Sign::Minus => Some(ast::Literal::Integer(-value)),
        ast::Literal::Fractional { mantissa, exponent } if mantissa.sign() == Sign::Minus => {
            Some(ast::Literal::Fractional { mantissa: -mantissa, exponent: *exponent })
        }
        _ => None,
    }
}
