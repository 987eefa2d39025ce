//! Questions about the functions of [`crate::code`].

use std::borrow::Cow;

use hs_to_rust_ir::{Item, MethodId, Origin};

use super::{Body, Callee, Code, Expr, FunctionId, Role};
use crate::types::{BuiltinPrimitive, Signature, Types};

impl Code {
    /// The functions that a call of the method may run.
    pub fn implementations(&self, method: MethodId) -> Vec<FunctionId> {
        let method = &self.methods[&method];
        method.implementations.values().copied().chain(method.default).collect()
    }

    pub fn signature(&self, callee: Callee, types: &Types) -> Cow<'_, Signature> {
        match callee {
            Callee::Function(id) => Cow::Borrowed(&self.functions[&id].signature),
            Callee::Method(id, _) => Cow::Borrowed(&self.methods[&id].signature),
            Callee::Constructor(id) => Cow::Owned(types.constructor_signature(id)),
        }
    }

    /// The built-in primitive that a function is, or only stands for.
    pub fn primitive_behind(&self, id: FunctionId) -> Option<BuiltinPrimitive> {
        let function = &self.functions[&id];
        let body = match &function.body {
            Body::Expr(Expr::Call(call))
                if call.arguments.iter().map(Expr::as_var).eq(function.params.iter().copied().map(Some)) =>
            {
                &self.functions[&call.callee.function()?].body
            }
            body => body,
        };
        match body {
            Body::Primitive(primitive) => primitive.builtin,
            Body::Undefined | Body::Expr(_) | Body::Rust { .. } | Body::Foreign(_) => None,
        }
    }

    /// Whether it is a primitive that takes its first argument by reference.
    pub fn borrows(&self, callee: Callee) -> bool {
        callee
            .function()
            .is_some_and(|id| matches!(&self.functions[&id].body, Body::Primitive(it) if it.borrows))
    }

    /// The top-level function or method whose code this function holds.
    pub fn outermost(&self, id: FunctionId) -> FunctionId {
        match self.functions[&id].role {
            Role::Local { parent: outer, .. } | Role::Helper { of: outer, .. } => self.outermost(outer),
            _ => id,
        }
    }

    /// Where a function's definition stands, or else its instance.
    pub fn origin<'a>(&self, id: FunctionId, types: &Types<'a>) -> &'a Origin {
        match (self.source(id, types), &self.functions[&self.outermost(id)].role) {
            (Some(Item::Global(global)), _) => &types.program.globals[&global].origin,
            (_, Role::Dictionary(id) | Role::Implementation(id, _)) => &types.program.instances[id].origin,
            _ => unreachable!("a function belongs to a value or an instance"),
        }
    }

    /// The definition that a function comes from.
    pub fn source(&self, id: FunctionId, types: &Types) -> Option<Item> {
        let program = types.program;
        match &self.functions[&id].role {
            Role::Global(global) | Role::Passing(global) => Some(Item::Global(*global)),
            Role::Dictionary(instance) => Some(Item::Instance(*instance)),
            Role::Default(method) => program.methods[method].default.map(Item::Global),
            Role::Implementation(instance, method) => {
                program.instances[instance].methods.get(method).copied().map(Item::Global)
            }
            Role::Local { parent: outer, .. } | Role::Helper { of: outer, .. } => self.source(*outer, types),
        }
    }
}
