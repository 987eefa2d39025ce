//! `Data`.

use super::Deriver;
use crate::term::*;
use hs_to_rust_ir::Literal;
use hs_to_rust_names::DefId;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::Name;

impl<'a> Deriver<'_, 'a> {
    pub(super) fn data_method(&self, data: DefId, method: &str) -> Term<'a> {
        let (step, start, value) =
            (self.build.fresh("step"), self.build.fresh("start"), self.build.fresh("value"));
        match method {
            "dataTypeOf" => {
                let described =
                    self.edits.constructors(data).into_iter().map(|it| self.describe(it)).collect();
                let parts =
                    [self.build.string(&self.names.name(data)), self.build.term(TermKind::List(described))];
                let body = self.build.call("derivedDataType", parts);
                return self.build.function(1, vec![Clause::plain(vec![self.build.wildcard()], body)]);
            }
            "toConstr" => return self.build.standard("derivedToConstr"),
            "dataCast1" | "dataCast2" => {
                let cast = if method == "dataCast1" { "gcast1" } else { "gcast2" };
                return self.build.lambda(&[value], self.build.call(cast, [self.build.local(value)]));
            }
            _ => {}
        }
        let mut alternatives = Vec::new();
        for (index, constructor) in self.edits.constructors(data).into_iter().enumerate() {
            let (pattern, fields) = self.open_constructor(constructor, "a");
            let built = fields.iter().fold(
                self.build.local(start).apply(vec![self.build.global(constructor)]),
                |built, &field| {
                    let field = (method == "gfoldl").then(|| self.build.local(field));
                    self.build.local(step).apply([built].into_iter().chain(field).collect())
                },
            );
            let position = PatternKind::Literal(Literal::Integer((index + 1).into()), LiteralType::Int);
            alternatives.push((
                if method == "gfoldl" { pattern } else { Pattern::new(self.build.span, position) },
                built,
            ));
        }
        if alternatives.is_empty() {
            return self.absurd(3);
        }
        let subject = if method == "gfoldl" {
            self.build.local(value)
        } else {
            self.build.call("constrIndex", [self.build.local(value)])
        };
        self.build.lambda(&[step, start, value], self.build.case(subject, alternatives))
    }

    /// A constructor's name, its fields, and whether it is infix.
    fn describe(&self, constructor: DefId) -> Term<'a> {
        let name = self.names.name(constructor);
        let is_operator = Name::new(name, Span::NONE).is_operator() && !name.starts_with(['(', '[']);
        let name = if is_operator { format!("({name})") } else { name.to_string() };
        let fields = self.names.field_names(constructor).into_iter().flatten();
        let fields = self.build.term(TermKind::List(fields.map(|field| self.build.string(&field)).collect()));
        let is_infix = self.build.standard(if self.names.is_infix(constructor) { "True" } else { "False" });
        self.build.tuple(vec![self.build.string(&name), fields, is_infix])
    }
}
