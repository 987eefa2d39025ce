//! Gallina's terms. One grammar reads values, patterns and types; `lower` tells them apart.

use hs_to_rust_syntax::ast::{InfixItem, Literal, Name};
use hs_to_rust_syntax::{Diagnostic, Span};

use crate::reader::{Parse, Reader, repeated, separated, skip};
use crate::token::{Kind, Token, token};

/// The scopes of Coq's notations, as in `1%N`. They mean nothing here.
const SCOPES: &[&str] = &["type", "nat", "N", "Z", "positive", "bool", "list", "string"];

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Clone, Debug)]
pub(crate) enum TermKind {
    /// Also `_`.
    Name(Name),
    Literal(Literal),
    Apply(Box<Term>, Vec<Term>),
    Infix(Vec<InfixItem<Term>>),
    LeftSection(Box<Term>, Name),
    RightSection(Name, Box<Term>),
    Arrow(Box<Term>, Box<Term>),
    Paren(Box<Term>),
    Tuple(Vec<Term>),
    List(Vec<Term>),
    Typed(Box<Term>, Box<Term>),
    As(Box<Term>, Name),
    Fun(Vec<Binder>, Box<Term>),
    Forall(Vec<Binder>, Box<Term>),
    If(Box<[Term; 3]>),
    /// A `let` that is not recursive.
    Let(Box<Function>, Box<Term>),
    /// `fix` and `let fix`.
    Fix(Vec<Function>, Box<Term>),
    /// The subjects, and for each equation its patterns and body. `let '` is one too.
    Match(Vec<Term>, Vec<(Vec<Term>, Term)>),
}

#[derive(Clone, Debug)]
pub(crate) enum Binder {
    /// A variable or, after a tick, a pattern; and its type.
    Explicit(Term, Option<Term>),
    Implicit(Name),
    /// `` `{Eq a} ``.
    Constraint(Term),
}

/// `name binders : result := body`.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub binders: Vec<Binder>,
    pub result: Option<Term>,
    pub body: Term,
}

impl From<Name> for Term {
    fn from(name: Name) -> Self {
        Term { span: name.span, kind: TermKind::Name(name) }
    }
}

impl<'a> Reader<'a> {
    fn finish(&self, start: &'a str, rest: &'a str, kind: TermKind) -> Parse<'a, Term> {
        Ok((rest, Term { span: self.between(start, rest), kind }))
    }

    pub fn term(&self, input: &'a str) -> Parse<'a, Term> {
        self.nested(input, || {
            let (rest, left) = self.chain(input)?;
            let (after, next) = token(rest);
            let join = match next.text {
                "->" | "→" => TermKind::Arrow,
                ":" => TermKind::Typed,
                "as" => {
                    let (rest, name) = self.name(after)?;
                    return self.finish(input, rest, TermKind::As(Box::new(left), name));
                }
                _ => return Ok((rest, left)),
            };
            let (rest, right) = self.term(after)?;
            self.finish(input, rest, join(Box::new(left), Box::new(right)))
        })
    }

    fn boxed(&self, input: &'a str) -> Parse<'a, Box<Term>> {
        self.term(input).map(|(rest, term)| (rest, Box::new(term)))
    }

    /// A term between two delimiters, where the terminator does not count.
    fn enclosed(&self, input: &'a str, closer: &str) -> Parse<'a, Term> {
        let (rest, term) = self.until(self.inner_terminator(), || self.term(input))?;
        Ok((self.expect(rest, closer)?, term))
    }

    fn inner_terminator(&self) -> &'static str {
        if self.terminator.get() == "." { "." } else { "" }
    }

    fn chain(&self, input: &'a str) -> Parse<'a, Term> {
        let mut items = Vec::new();
        let mut rest = input;
        loop {
            if let Some(digits) = skip(rest, "-").filter(|digits| token(digits).1.kind == Kind::Number) {
                items.push(InfixItem::Negate(self.between(rest, digits)));
                rest = digits;
            }
            let (after, operand) = self.application(rest)?;
            let operator = self.opt_operator(after).filter(|(next, _)| skip(next, ")").is_none());
            if operator.is_none() && items.is_empty() {
                return Ok((after, operand));
            }
            items.push(InfixItem::Operand(operand));
            let Some((next, operator)) = operator else {
                return self.finish(input, after, TermKind::Infix(items));
            };
            items.push(InfixItem::Operator(operator));
            rest = next;
        }
    }

    fn opt_operator(&self, input: &'a str) -> Option<(&'a str, Name)> {
        match token(input) {
            (_, Token { text: "->" | "→", .. }) => None,
            (rest, Token { text: text @ "::", .. }) => Some((rest, Name::new(":", self.span(text)))),
            (rest, next @ Token { kind: Kind::Operator, .. }) if !self.is_reserved(next) => {
                Some((rest, self.name_of(next)))
            }
            (inside, Token { text: "`", .. })
                if let (rest, next @ Token { kind: Kind::Word, .. }) = token(inside) =>
            {
                Some((skip(rest, "`")?, self.name_of(next)))
            }
            _ => None,
        }
    }

    fn application(&self, input: &'a str) -> Parse<'a, Term> {
        if let Some((rest, kind)) = self.opt_open_term(input)? {
            return self.finish(input, rest, kind);
        }
        let (rest, head) = self.atom(skip(input, "@").unwrap_or(input))?;
        let (rest, arguments) = repeated(rest, |next| self.starts_atom(next), |next| self.argument(next))?;
        let arguments: Vec<Term> = arguments.into_iter().flatten().collect();
        if arguments.is_empty() {
            return Ok((rest, head));
        }
        self.finish(input, rest, TermKind::Apply(Box::new(head), arguments))
    }

    /// An argument, or nothing for `(a := t)`, which gives an implicit one.
    fn argument(&self, input: &'a str) -> Parse<'a, Option<Term>> {
        match skip(input, "(").and_then(|inside| skip(token(inside).0, ":=")) {
            Some(value) => self.enclosed(value, ")").map(|(rest, _)| (rest, None)),
            None => self.atom(input).map(|(rest, term)| (rest, Some(term))),
        }
    }

    /// A term that starts with a keyword and reaches as far as it can.
    fn opt_open_term(&self, input: &'a str) -> Result<Option<(&'a str, TermKind)>, Box<Diagnostic>> {
        let (rest, keyword) = token(input);
        Ok(Some(match keyword.text {
            "fun" | "forall" => {
                let (rest, binders) = self.binders(rest)?;
                let (rest, _) = self.opt_annotation(rest)?;
                let is_function = keyword.text == "fun";
                let (rest, body) = self.boxed(self.expect(rest, if is_function { "=>" } else { "," })?)?;
                (
                    rest,
                    if is_function { TermKind::Fun(binders, body) } else { TermKind::Forall(binders, body) },
                )
            }
            "if" => {
                let (rest, test) = self.enclosed(rest, "then")?;
                let (rest, yes) = self.enclosed(rest, "else")?;
                let (rest, no) = self.term(rest)?;
                (rest, TermKind::If(Box::new([test, yes, no])))
            }
            "fix" | "cofix" => self.fix(rest)?,
            "let" => self.local(rest)?,
            _ => return Ok(None),
        }))
    }

    fn fix(&self, input: &'a str) -> Parse<'a, TermKind> {
        let (rest, functions) = separated(input, "with", |next| self.function(next))?;
        let (rest, chosen) = if functions.len() > 1 {
            self.name(self.expect(rest, "for")?)?
        } else {
            (rest, functions[0].name)
        };
        Ok((rest, TermKind::Fix(functions, Box::new(chosen.into()))))
    }

    /// What follows `let`.
    fn local(&self, input: &'a str) -> Parse<'a, TermKind> {
        if let Some(pattern) = skip(input, "'").or(skip(input, "(").map(|_| input)) {
            let (rest, pattern) = self.enclosed(pattern, ":=")?;
            let (rest, subject) = self.enclosed(rest, "in")?;
            let (rest, body) = self.term(rest)?;
            return Ok((rest, TermKind::Match(vec![subject], vec![(vec![pattern], body)])));
        }
        let recursive = skip(input, "fix");
        let (rest, function) =
            self.until(self.inner_terminator(), || self.function(recursive.unwrap_or(input)))?;
        let (rest, body) = self.boxed(self.expect(rest, "in")?)?;
        Ok((
            rest,
            if recursive.is_some() {
                TermKind::Fix(vec![function], body)
            } else {
                TermKind::Let(Box::new(function), body)
            },
        ))
    }

    pub fn function(&self, input: &'a str) -> Parse<'a, Function> {
        let (rest, name) = self.name(input)?;
        let (rest, binders) = self.binders(rest)?;
        let (rest, result) = self.opt_annotation(rest)?;
        let (rest, body) = self.term(self.expect(rest, ":=")?)?;
        Ok((rest, Function { name, binders, result, body }))
    }

    pub fn opt_annotation(&self, input: &'a str) -> Parse<'a, Option<Term>> {
        skip(input, ":").map_or(Ok((input, None)), |ty| self.term(ty).map(|(rest, ty)| (rest, Some(ty))))
    }

    pub fn starts_atom(&self, input: &str) -> bool {
        let next = token(input).1;
        match next.kind {
            Kind::Word => next.text == "match" || !self.is_reserved(next),
            Kind::BuiltIn | Kind::Number | Kind::String | Kind::Character => true,
            Kind::Punctuation => matches!(next.text, "(" | "["),
            Kind::Operator | Kind::End => false,
        }
    }

    pub fn atom(&self, input: &'a str) -> Parse<'a, Term> {
        let (after, next) = token(input);
        let quoted = || &next.text[1..next.text.len() - 1];
        let (rest, kind) = match (next.kind, next.text) {
            (Kind::Number, digits) => (
                after,
                TermKind::Literal(Literal::Integer(
                    digits.trim_start_matches('#').parse().unwrap_or_default(),
                )),
            ),
            (Kind::String, _) => (after, TermKind::Literal(Literal::string(quoted()))),
            (Kind::Character, _) => {
                (after, TermKind::Literal(Literal::Char(quoted().chars().map(u32::from).sum())))
            }
            (_, "match") => self.until(self.inner_terminator(), || self.matching(after))?,
            (_, "(") => self.until("", || self.parenthesized(after))?,
            (_, "[") => {
                let elements = |next| separated(next, ",", |next| self.term(next));
                let (rest, groups) = self.until("", || separated(after, ";", elements))?;
                (self.expect(rest, "]")?, TermKind::List(groups.concat()))
            }
            (Kind::Word | Kind::Operator | Kind::BuiltIn, _) if !self.is_reserved(next) => {
                (after, TermKind::Name(self.name_of(next)))
            }
            _ => return self.expected(input, "a term"),
        };
        let scope = rest.strip_prefix('%').map(token).filter(|(_, scope)| SCOPES.contains(&scope.text));
        self.finish(input, scope.map_or(rest, |(rest, _)| rest), kind)
    }

    fn parenthesized(&self, input: &'a str) -> Parse<'a, TermKind> {
        if let Some(rest) = skip(input, ":").or(skip(input, "::")).and_then(|rest| skip(rest, ")")) {
            return Ok((rest, TermKind::Name(Name::new(":", self.between(input, rest)))));
        }
        if let Some((rest, operator)) = skip(input, "`").and(self.opt_operator(input)) {
            let (rest, operand) = self.enclosed(rest, ")")?;
            return Ok((rest, TermKind::RightSection(operator, Box::new(operand))));
        }
        let (rest, parts) = separated(input, ",", |next| self.term(next))?;
        let (rest, kind) = match (<[Term; 1]>::try_from(parts), self.opt_operator(rest)) {
            (Ok([only]), Some((rest, operator))) => (rest, TermKind::LeftSection(Box::new(only), operator)),
            (Ok([only]), None) => (rest, TermKind::Paren(Box::new(only))),
            (Err(parts), _) => (rest, TermKind::Tuple(parts)),
        };
        Ok((self.expect(rest, ")")?, kind))
    }

    /// What follows `match`.
    fn matching(&self, input: &'a str) -> Parse<'a, TermKind> {
        let terms = |input| separated(input, ",", |next| self.term(next));
        let (rest, subjects) = terms(input)?;
        let equation = |input: &'a str| {
            let (rest, rows) = separated(skip(input, "|").unwrap_or(input), "|", terms)?;
            if let Some(row) = rows.iter().find(|row| row.len() != subjects.len()) {
                let (has, wants) = (row.len(), subjects.len());
                let error = Diagnostic::error(
                    row[0].span.to(row[has - 1].span),
                    format!(
                        "the number of patterns here is {has}, but the number of terms after `match` is {wants}"
                    ),
                );
                return Err(Box::new(error.with_hint("give one pattern for each term")));
            }
            let (rest, body) = self.term(self.expect(rest, "=>")?)?;
            Ok((rest, rows.into_iter().map(|row| (row, body.clone())).collect::<Vec<_>>()))
        };
        let starts = |next| skip(next, "|").is_some() || self.starts_atom(next);
        let (rest, equations) = repeated(self.expect(rest, "with")?, starts, equation)?;
        Ok((self.expect(rest, "end")?, TermKind::Match(subjects, equations.concat())))
    }

    pub fn binders(&self, input: &'a str) -> Parse<'a, Vec<Binder>> {
        let starts = |next| matches!(token(next).1.text, "(" | "{" | "`" | "'") || self.starts_variable(next);
        repeated(input, starts, |next| self.binder_group(next)).map(|(rest, groups)| (rest, groups.concat()))
    }

    fn starts_variable(&self, input: &str) -> bool {
        let next = token(input).1;
        next.kind == Kind::Word && !self.is_reserved(next)
    }

    fn binder_group(&self, input: &'a str) -> Parse<'a, Vec<Binder>> {
        let (after, first) = token(input);
        match first.text {
            "`" => {
                let (inside, open) = token(after);
                let (rest, term) = self.enclosed(inside, if open.text == "(" { ")" } else { "}" })?;
                let constraint = if let TermKind::Typed(_, class) = term.kind { *class } else { term };
                Ok((rest, vec![Binder::Constraint(constraint)]))
            }
            "'" => self.atom(after).map(|(rest, pattern)| (rest, vec![Binder::Explicit(pattern, None)])),
            "{" if matches!(token(after).1.text, "struct" | "measure" | "wf") => {
                self.enclosed(after, "}").map(|(rest, _)| (rest, Vec::new()))
            }
            "(" | "{" => {
                let (rest, names) =
                    repeated(after, |next| self.starts_variable(next), |next| self.name(next))?;
                let (rest, ty) = self.until("", || self.opt_annotation(rest))?;
                let is_explicit = first.text == "(";
                let binder = |name: Name| {
                    if is_explicit {
                        Binder::Explicit(name.into(), ty.clone())
                    } else {
                        Binder::Implicit(name)
                    }
                };
                Ok((
                    self.expect(rest, if is_explicit { ")" } else { "}" })?,
                    names.into_iter().map(binder).collect(),
                ))
            }
            _ => Ok((after, vec![Binder::Explicit(self.name_of(first).into(), None)])),
        }
    }
}
