//! Finds the updates of wide records, which would otherwise name every field twice.
//!
//! `let !R(a, b, c, ..) = r in R(a, x, c, ..)` becomes `r.with_b(x)`. It stays as it is below a thunk or a lambda, which
//! would then keep the old `b` alive.

use hs_to_rust_ir::{ConstructorId, Type};

use crate::code::{Callee, Code, Expr, Function, Stmt, Update, VarId, Variable};
use crate::types::Types;

/// The fewest fields that must stay, for each one that changes.
const KEPT_PER_CHANGE: usize = 12;

pub fn shorten_updates(code: &mut Code, types: &Types) {
    for body in code.functions.values_mut().filter_map(Function::expr_mut) {
        body.walk_mut(&mut |expr| {
            if let Expr::Block(stmts, rest) = expr {
                (0..stmts.len())
                    .rev()
                    .for_each(|index| shorten_after(index, stmts, rest, &mut code.variables, types));
            }
        });
    }
}

fn shorten_after(
    index: usize,
    stmts: &mut Vec<Stmt>,
    rest: &mut Expr,
    variables: &mut Vec<Variable>,
    types: &Types,
) {
    let (Stmt::Unpack(constructor, fields, value), later) =
        stmts[index..].split_first_mut().expect("it is in range")
    else {
        return;
    };
    let is_record = || {
        types.constructors(constructor.ty).first().is_some_and(|only| {
            only.existential.givens.is_empty() && only.fields.iter().all(|field| field.name.is_some())
        })
    };
    let has_parameters = || types.parameter_count(constructor.ty) > 0;
    if fields.len() <= KEPT_PER_CHANGE || !is_record() || value.as_var().is_none() && has_parameters() {
        return;
    }
    let record = value.as_var().unwrap_or(VarId(variables.len()));
    let ty = variables.get(record.0).map_or(Type::Con(constructor.ty, Vec::new()), |it| it.ty.clone());
    let mut unpacked = Unpacked { constructor: *constructor, fields, record, ty: &ty, types, is_used: false };
    later.iter_mut().for_each(|stmt| stmt.children_mut(&mut |child| unpacked.shorten(child)));
    unpacked.shorten(rest);
    if unpacked.is_used && value.as_var().is_none() {
        variables.push(Variable {
            name: "".into(),
            ty,
            is_incidental: false,
            is_unlifted: false,
            comment: None,
        });
        let named = Stmt::Let(record, std::mem::replace(value, Expr::Var(record)));
        stmts.insert(index, named);
    }
}

struct Unpacked<'a> {
    constructor: ConstructorId,
    fields: &'a [VarId],
    record: VarId,
    ty: &'a Type,
    types: &'a Types<'a>,
    is_used: bool,
}

impl Unpacked<'_> {
    fn shorten(&mut self, expr: &mut Expr) {
        if matches!(expr, Expr::Lazy(_) | Expr::Speculate(..) | Expr::Lambda(..)) {
            return;
        }
        expr.children_mut(&mut |child| self.shorten(child));
        let Expr::Call(call) = expr else { return };
        if !matches!(call.callee, Callee::Constructor(id) if id == self.constructor)
            || !self.types.same(self.ty, &Type::Con(self.constructor.ty, call.types.clone()))
        {
            return;
        }
        let changes = (0..self.fields.len())
            .filter(|index| call.arguments[*index].as_var() != Some(self.fields[*index]));
        let (changes, wrapped) = (Vec::from_iter(changes), self.types.wrapped_fields(self.constructor));
        if self.fields.len() - changes.len() < KEPT_PER_CHANGE * changes.len()
            || changes.iter().any(|index| wrapped[*index])
        {
            return;
        }
        *expr = changes.into_iter().fold(Expr::Var(self.record), |record, field| {
            let value = call.arguments[field].take();
            Expr::Update(Box::new(Update { constructor: self.constructor, field, record, value }))
        });
        self.is_used = true;
    }
}
