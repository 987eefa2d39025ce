//! A pattern as GHC prints it in the text of a failure.

use super::Builder;
use super::layout::Doc;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{FieldBinding, InfixItem, Name, Pat, PatKind};

fn prefix(name: Name) -> String {
    if name.is_operator() && !name.text.starts_with(['(', '[']) {
        format!("({})", name.text)
    } else {
        name.text.to_string()
    }
}

fn with_commas(mut items: Vec<Doc>) -> Vec<Doc> {
    let last = items.pop();
    items.into_iter().map(|item| Doc::Row(vec![item, ",".into()])).chain(last).collect()
}

impl Builder<'_, '_> {
    pub(super) fn pattern_text(&self, pattern: &Pat) -> Doc {
        let text = |part: &Pat| self.pattern_text(part);
        let all = |parts: &[Pat]| parts.iter().map(text).collect::<Vec<_>>();
        let around =
            |before: &str, inner: Doc, after: &str| Doc::Row(vec![before.into(), inner, after.into()]);
        match &pattern.kind {
            PatKind::Wildcard => "_".into(),
            PatKind::Var(name) => prefix(*name).into(),
            PatKind::Literal(_) | PatKind::Successor(..) | PatKind::Unsupported(_) => {
                self.as_written(pattern.span).into()
            }
            PatKind::Con(name, parts) if parts.is_empty() => prefix(*name).into(),
            PatKind::Con(name, parts) => around(&format!("{} ", prefix(*name)), Doc::Fill(all(parts)), ""),
            PatKind::Infix(items) => {
                let item = |item: &InfixItem<Pat>| match item {
                    InfixItem::Operand(operand) => text(operand),
                    InfixItem::Operator(name) if name.is_operator() => format!(" {} ", name.text).into(),
                    InfixItem::Operator(name) => format!(" `{}` ", name.text).into(),
                    InfixItem::Negate(_) => "-".into(),
                };
                Doc::Row(items.iter().map(item).collect())
            }
            PatKind::Record { constructor, fields, wildcard } => {
                let fields =
                    fields.iter().map(|field| self.field_text(field)).chain(wildcard.map(|_| "..".into()));
                around(
                    &format!("{} {{", prefix(**constructor)),
                    Doc::Fill(with_commas(fields.collect())),
                    "}",
                )
            }
            PatKind::Paren(inner) => around("(", text(inner), ")"),
            PatKind::Tuple(parts) => around("(", Doc::Fill(with_commas(all(parts))), ")"),
            PatKind::List(items) => around("[", Doc::Stack(with_commas(all(items))), "]"),
            PatKind::As(name, inner) => around(&format!("{}@", prefix(*name)), text(inner), ""),
            PatKind::Lazy(inner) => around("~", text(inner), ""),
            PatKind::Bang(inner) => around("!", text(inner), ""),
            PatKind::View(function, inner) => {
                around(&format!("{} -> ", self.as_written(function.span)), text(inner), "")
            }
            PatKind::Typed(inner, ty) => {
                around("", text(inner), &format!(" :: {}", self.as_written(ty.span)))
            }
        }
    }

    fn field_text(&self, FieldBinding { field, value, .. }: &FieldBinding<Pat>) -> Doc {
        let is_pun = value.span == field.span;
        if is_pun {
            prefix(*field).into()
        } else {
            Doc::Row(vec![format!("{} = ", prefix(*field)).into(), self.pattern_text(value)])
        }
    }

    fn as_written(&self, span: Span) -> String {
        let text = self.names.sources().text(span).unwrap_or_default();
        // Within a string, spaces count.
        if text.starts_with(['"', '\'']) {
            text
        } else {
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        }
    }
}
