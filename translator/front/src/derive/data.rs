//! `Data`.

use crate::names::DefId;
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_ir::Literal;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::Name;

impl<'a> Resolver<'_, 'a> {
    pub(super) fn data_method(&mut self, data: DefId, method: &str) -> Term<'a> {
        let (step, start, value) = (self.fresh("step"), self.fresh("start"), self.fresh("value"));
        match method {
            "dataTypeOf" => {
                let described =
                    self.checker.constructors(data).into_iter().map(|it| self.describe(it)).collect();
                let parts =
                    [self.string(&self.checker.defs[data].name), self.term(TermKind::List(described))];
                let body = self.call("derivedDataType", parts);
                return self.function(1, vec![Clause::plain(vec![self.wildcard()], body)]);
            }
            "toConstr" => return self.standard("derivedToConstr"),
            _ => {}
        }
        let mut alternatives = Vec::new();
        for (index, constructor) in self.checker.constructors(data).into_iter().enumerate() {
            let (pattern, fields) = self.open_constructor(constructor, "a");
            let built = fields.iter().fold(
                self.local(start).apply(vec![self.global(constructor)]),
                |built, &field| {
                    let field = (method == "gfoldl").then(|| self.local(field));
                    self.local(step).apply([built].into_iter().chain(field).collect())
                },
            );
            let position = PatternKind::Literal(Literal::Integer((index + 1).into()), "Int");
            alternatives
                .push((if method == "gfoldl" { pattern } else { Pattern::new(self.span, position) }, built));
        }
        if alternatives.is_empty() {
            return self.absurd(3);
        }
        let subject = if method == "gfoldl" {
            self.local(value)
        } else {
            self.call("constrIndex", [self.local(value)])
        };
        self.lambda(&[step, start, value], self.case(subject, alternatives))
    }

    /// A constructor's name, its fields, and whether it is infix.
    fn describe(&mut self, constructor: DefId) -> Term<'a> {
        let name = self.checker.defs[constructor].name;
        let is_operator = Name::new(name, Span::NONE).is_operator() && !name.starts_with(['(', '[']);
        let name = if is_operator { format!("({name})") } else { name.to_string() };
        let fields = self.checker.defs.field_names(constructor).into_iter().flatten();
        let fields = self.term(TermKind::List(fields.map(|field| self.string(&field)).collect()));
        let is_infix = self.standard(if self.is_infix(constructor) { "True" } else { "False" });
        self.tuple(vec![self.string(&name), fields, is_infix])
    }
}
