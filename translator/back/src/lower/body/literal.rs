//! Literals.

use hs_to_rust_ir::{self as ir, Type};

use super::{Lowerer, Typed};
use crate::code::{Expr, Literal, whole_number};
use crate::types::BuiltinType;

impl Lowerer<'_, '_> {
    pub(super) fn literal(&self, literal: &ir::Literal, ty: &Type) -> Typed {
        let ty = self.scope.erase(ty);
        let builtin = self.types.builtin(&ty);
        let expr = match literal {
            ir::Literal::Integer(value) => {
                let literal = builtin.and_then(|builtin| whole_number(builtin, value));
                Expr::Literal(literal.unwrap_or_else(|| Literal::Integer(value.clone())))
            }
            ir::Literal::Float(value) if builtin == Some(BuiltinType::Float) => {
                Expr::Literal(Literal::Float(*value as f32))
            }
            ir::Literal::Float(value) => Expr::Literal(Literal::Double(*value)),
            ir::Literal::Char(code) => Expr::Literal(Literal::Char(*code)),
            ir::Literal::String(codes) if builtin == Some(BuiltinType::Word) => {
                Expr::Literal(Literal::Address(codes.iter().map(|code| *code as u8).collect()))
            }
            ir::Literal::String(codes) => match text(codes) {
                Some(text) => Expr::Literal(Literal::String(text)),
                None => Expr::List(codes.iter().map(|code| Expr::Literal(Literal::Char(*code))).collect()),
            },
        };
        Typed { expr, ty }
    }
}

/// `None` if it holds a surrogate.
pub(super) fn text(codes: &[u32]) -> Option<String> {
    codes.iter().map(|code| char::from_u32(*code)).collect()
}
