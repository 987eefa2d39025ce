//! Expressions.

use super::Resolver;
use crate::term::*;
use hs_to_rust_ir::{FailureKind, Literal};
use hs_to_rust_names::{DefId, Error, LARGEST_TUPLE, Tree, arrange};
use hs_to_rust_problems::{Limit, Problem, TermProblem, Unsupported};
use hs_to_rust_syntax::ast::{self, ExprKind};
use hs_to_rust_syntax::{Extension, Span};
use hs_to_rust_types::symbol_type;
use num_bigint::BigInt;

/// Each operator of a chain, and each statement of a block, nests the rest one level deeper.
pub(super) const LONGEST_CHAIN: usize = 5_000;

/// Far beyond any `Double`, and still quick to compute with.
const LARGEST_EXPONENT: u64 = 10_000;

impl<'a> Resolver<'_, 'a> {
    pub fn expr(&mut self, expr: &'a ast::Expr) -> Term<'a> {
        let outer = std::mem::replace(&mut self.build.span, expr.span);
        let term = self.within(expr.span, |this| this.expr_kind(&expr.kind));
        self.build.span = outer;
        if matches!(expr.kind, ExprKind::Paren(_)) { term } else { term.at(expr.span) }
    }

    fn exprs(&mut self, exprs: &'a [ast::Expr]) -> Vec<Term<'a>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn refuse(&self, problem: impl Into<Problem>) -> Term<'a> {
        self.build.error(Error::new(self.build.span, problem))
    }

    fn expr_kind(&mut self, kind: &'a ExprKind) -> Term<'a> {
        let span = self.build.span;
        match kind {
            ExprKind::Con(name) if name.text == "[]" && self.enabled(Extension::OverloadedLists) => {
                self.list(&[])
            }
            ExprKind::Var(name) | ExprKind::Con(name) => self.name(*name),
            ExprKind::Label(text) => {
                let function = Box::new(self.syntax_name("fromLabel", span));
                self.build.term(TermKind::TypeApply(function, Annotation::Known(symbol_type(text))))
            }
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::App(function, arguments) => {
                let (mut function, first) = (self.expr(function), arguments.first());
                if let (TermKind::Global(def), Some(record)) = (&mut function.kind, first) {
                    *def = self.intended_selector(*def, record, &[]);
                }
                let arguments = self.exprs(arguments);
                self.application(function, arguments)
            }
            ExprKind::TypeApp(function, ty) => {
                let function = Box::new(self.expr(function));
                self.build.term(TermKind::TypeApply(function, Annotation::Written(ty, self.scope)))
            }
            ExprKind::Infix(items) if items.len() / 2 > LONGEST_CHAIN => {
                self.refuse(Limit::Operators(LONGEST_CHAIN))
            }
            ExprKind::Do(statements)
            | ExprKind::QualifiedDo(_, statements)
            | ExprKind::RecursiveDo(statements)
                if statements.len() > LONGEST_CHAIN =>
            {
                self.refuse(Limit::Statements(LONGEST_CHAIN))
            }
            ExprKind::Infix(items) => match arrange(items, &mut |name| self.fixity(name)) {
                Ok(tree) => self.operators(tree),
                Err(error) => self.build.error(error),
            },
            ExprKind::LeftSection(operand, operator) => {
                let (operand, operator) = (self.expr(operand), self.name(*operator));
                let applied = operator.apply(vec![operand]);
                match self.enabled(Extension::PostfixOperators) {
                    true => applied,
                    false => self.build.term(TermKind::LeftSection(Box::new(applied))),
                }
            }
            ExprKind::RightSection(operator, operand) => {
                let (operator, operand, mut bindings) =
                    (self.name(*operator), self.expr(operand), Vec::new());
                let (operand, left) =
                    (self.build.share("operand", operand, &mut bindings), self.build.fresh("x"));
                let body = self.application(operator, vec![self.build.local(left), operand]);
                self.build.let_in(bindings, self.build.lambda(&[left], body))
            }
            ExprKind::Paren(inner) => self.expr(inner),
            ExprKind::Tuple(parts) if parts.len() > LARGEST_TUPLE => {
                self.refuse(Unsupported::TupleBeyond(LARGEST_TUPLE))
            }
            ExprKind::Tuple(parts) => {
                let parts = self.exprs(parts);
                self.build.global(DefId::tuple(parts.len())).apply(parts)
            }
            ExprKind::TupleSection(parts) if parts.len() > LARGEST_TUPLE => {
                self.refuse(Unsupported::TupleBeyond(LARGEST_TUPLE))
            }
            ExprKind::TupleSection(parts) => self.tuple_section(parts),
            ExprKind::List(items) => self.list(items),
            ExprKind::Range { from, then, to } => {
                let name = match (then, to) {
                    (None, None) => "enumFrom",
                    (Some(_), None) => "enumFromThen",
                    (None, Some(_)) => "enumFromTo",
                    (Some(_), Some(_)) => "enumFromThenTo",
                };
                let bounds = std::iter::once(from).chain(then).chain(to).map(|it| self.expr(it)).collect();
                let range = self.syntax_name(name, span).apply(bounds);
                match self.enabled(Extension::OverloadedLists) {
                    true => self.syntax_name("fromList", span).apply(vec![range]),
                    false => range,
                }
            }
            ExprKind::Comprehension(element, branches) => self.comprehension(element, branches),
            ExprKind::Lambda(patterns, body) => self.nested(|this| {
                let patterns = this.parameters(patterns);
                let body = this.expr(body);
                this.build.function(patterns.len(), vec![Clause::plain(patterns, body)])
            }),
            ExprKind::LambdaCase(alternatives) => {
                let matches = self.alternatives(alternatives);
                self.build.term(TermKind::Function(1, matches))
            }
            ExprKind::Let(decls, body) => self.nested(|this| {
                let bindings = this.bindings(decls);
                let body = this.expr(body);
                this.build.let_in(bindings, body)
            }),
            ExprKind::If(condition, then, otherwise) => {
                let (condition, then, otherwise) =
                    (self.expr(condition), self.expr(then), self.expr(otherwise));
                match self.enabled(Extension::RebindableSyntax) {
                    true => self.syntax_name("ifThenElse", span).apply(vec![condition, then, otherwise]),
                    false => self.build.if_else(condition, then, otherwise),
                }
            }
            ExprKind::MultiIf(bodies) => {
                let branches = bodies.iter().map(|body| self.branch(body)).collect();
                let clause = Clause { span, patterns: Vec::new(), bindings: Vec::new(), branches };
                let failure = self.build.failure(
                    FailureKind::PatternMatch,
                    span,
                    "Non-exhaustive guards in multi-way if",
                );
                self.build.term(TermKind::Case(Vec::new(), self.build.matches(vec![clause], failure)))
            }
            ExprKind::Case(scrutinee, alternatives) => {
                let scrutinee = self.expr(scrutinee);
                self.alternatives_of(scrutinee, alternatives)
            }
            ExprKind::Do(statements) => self.do_block(None, statements),
            ExprKind::QualifiedDo(module, statements) => self.do_block(Some(*module), statements),
            ExprKind::ImplicitParameter(name) if name.text == "callStack" => self.build.standard("callStack"),
            ExprKind::ImplicitParameter(name) => self.build.for_parameter("implicitParameter", &name.text),
            ExprKind::RecursiveDo(statements) => self.recursive_do_block(statements),
            ExprKind::Record { constructor, fields, wildcard } => self
                .record(**constructor, fields, wildcard.is_some())
                .unwrap_or_else(|error| self.build.error(error)),
            ExprKind::Update(record, fields) => {
                self.update(record, fields).unwrap_or_else(|error| self.build.error(error))
            }
            ExprKind::Typed(inner, ty) => {
                let inner = Box::new(self.expr(inner));
                self.build.term(TermKind::Typed(inner, Annotation::Written(ty, self.scope)))
            }
            ExprKind::Proc(pattern, command) => self.arrow_abstraction(pattern, command),
            ExprKind::Feed { .. } | ExprKind::Form(..) => self.refuse(TermProblem::MisplacedCommand),
            ExprKind::Unsupported(construct) => self.refuse(Unsupported::syntax(construct)),
        }
    }

    fn list(&mut self, items: &'a [ast::Expr]) -> Term<'a> {
        let terms = self.exprs(items);
        let list = self.build.term(TermKind::List(terms));
        match self.enabled(Extension::OverloadedLists) {
            true => {
                self.syntax_name("fromListN", self.build.span).apply(vec![self.build.int(items.len()), list])
            }
            false => list,
        }
    }

    /// `f $ x` is plain application, which also gives it GHC's special typing.
    fn application(&mut self, function: Term<'a>, arguments: Vec<Term<'a>>) -> Term<'a> {
        let term = function.apply(arguments);
        match term.kind {
            TermKind::Apply(function, mut arguments)
                if arguments.len() >= 2
                    && matches!(function.kind, TermKind::Global(def) if self.names.is_builtin(def, "$")) =>
            {
                let function = arguments.remove(0);
                self.application(function, arguments)
            }
            kind => Term::new(term.span, kind),
        }
    }

    fn operators(&mut self, tree: Tree<'a, ast::Expr>) -> Term<'a> {
        match tree {
            Tree::Operand(operand) => self.expr(operand),
            Tree::Operator(left, name, right) => {
                let (left, operator, right) =
                    (self.operators(*left), self.name(name), self.operators(*right));
                self.application(operator, vec![left, right])
            }
            Tree::Negate(span, operand) => {
                let operand = self.operators(*operand);
                self.syntax_name("negate", span).apply(vec![operand])
            }
        }
    }

    fn tuple_section(&mut self, parts: &'a [Option<ast::Expr>]) -> Term<'a> {
        let (mut parameters, mut bindings, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            terms.push(match part {
                Some(part) => {
                    let part = self.expr(part);
                    self.build.share("part", part, &mut bindings)
                }
                None => {
                    let var = self.build.fresh("x");
                    parameters.push(var);
                    self.build.local(var)
                }
            });
        }
        let tuple = self.build.global(DefId::tuple(terms.len())).apply(terms);
        self.build.let_in(bindings, self.build.lambda(&parameters, tuple))
    }

    pub(super) fn alternatives_of(&mut self, scrutinee: Term<'a>, alternatives: &'a [ast::Alt]) -> Term<'a> {
        let matches = self.alternatives(alternatives);
        self.build.term(TermKind::Case(vec![scrutinee], matches))
    }

    fn alternatives(&mut self, alternatives: &'a [ast::Alt]) -> Box<Matches<'a>> {
        let clause = |alt: &'a ast::Alt| self.clause(alt.span, std::slice::from_ref(&alt.pattern), &alt.rhs);
        let mut clauses: Vec<_> = alternatives.iter().map(clause).collect();
        let failure = self.build.no_match(self.build.span, "case");
        if clauses.is_empty() {
            let evaluated =
                Pattern::new(self.build.span, PatternKind::Strict(Box::new(self.build.wildcard())));
            clauses.push(Clause::plain(vec![evaluated], self.build.term(TermKind::Fail(failure.clone()))));
        }
        Box::new(Matches { clauses, failure, is_case: true, is_update: false })
    }

    pub(super) fn literal(&mut self, literal: &ast::Literal) -> Term<'a> {
        let span = self.build.span;
        let integer =
            |value: BigInt| Term::new(span, TermKind::Literal(Literal::Integer(value), LiteralType::Integer));
        match literal {
            ast::Literal::Integer(value) => {
                self.syntax_name("fromInteger", span).apply(vec![integer(value.clone())])
            }
            ast::Literal::Fractional { exponent, .. } if exponent.unsigned_abs() > LARGEST_EXPONENT => {
                self.refuse(Unsupported::ExponentBeyond(LARGEST_EXPONENT))
            }
            ast::Literal::Fractional { mantissa, exponent } => {
                let (numerator, denominator) = lowest_terms(mantissa, *exponent);
                if self.enabled(Extension::NumDecimals) && denominator == BigInt::from(1) {
                    return self.literal(&ast::Literal::Integer(numerator));
                }
                let ratio = self.build.call(":%", [integer(numerator), integer(denominator)]);
                self.syntax_name("fromRational", span).apply(vec![ratio])
            }
            ast::Literal::Char(code) => {
                self.build.term(TermKind::Literal(Literal::Char(*code), LiteralType::Char))
            }
            ast::Literal::String(text) => {
                let term =
                    self.build.term(TermKind::Literal(Literal::String(text.clone()), LiteralType::String));
                match self.enabled(Extension::OverloadedStrings) {
                    true => self.syntax_name("fromString", span).apply(vec![term]),
                    false => term,
                }
            }
            ast::Literal::Unboxed { value, hashes } => unboxed(span, value, *hashes),
        }
    }
}

fn unboxed<'a>(span: Span, value: &ast::Literal, hashes: u8) -> Term<'a> {
    let (literal, ty) = match value {
        ast::Literal::Integer(value) => {
            (Literal::Integer(value.clone()), if hashes == 1 { "Int#" } else { "Word#" })
        }
        ast::Literal::Fractional { mantissa, exponent } => {
            let text = format!("{mantissa}e{exponent}");
            match hashes {
                1 => (Literal::Float(text.parse::<f32>().map_or(f64::NAN, f64::from)), "Float#"),
                _ => (Literal::Float(text.parse().unwrap_or(f64::NAN)), "Double#"),
            }
        }
        ast::Literal::Char(code) => (Literal::Char(*code), "Char#"),
        ast::Literal::String(codes) if codes.iter().all(|code| *code <= 0xFF) => {
            (Literal::String(codes.clone()), "Addr#")
        }
        ast::Literal::String(_) | ast::Literal::Unboxed { .. } => {
            return Term::new(span, TermKind::Error(Error::new(span, Unsupported::AddressLiteral)));
        }
    };
    Term::new(span, TermKind::Literal(literal, LiteralType::Unlifted(ty)))
}

fn lowest_terms(mantissa: &BigInt, exponent: i64) -> (BigInt, BigInt) {
    let power = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
    if exponent >= 0 {
        return (mantissa * power, 1.into());
    }
    let (mut numerator, mut denominator) = (mantissa.clone(), power);
    for factor in [2, 5] {
        while &numerator % factor == BigInt::ZERO && &denominator % factor == BigInt::ZERO {
            numerator /= factor;
            denominator /= factor;
        }
    }
    (numerator, denominator)
}
