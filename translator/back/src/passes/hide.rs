//! A data type holds each field with an erased type as a `Hidden`, so that safe code cannot have it. Here
//! each pattern binds that in place of the field, and the code that uses the field first reveals it.
//! An unboxed number, which is stored as a Rust number, takes the same way.

use hs_to_rust_ir::{ConstructorId, Type};
use rustc_hash::FxHashMap;

use crate::code::{Code, Expr, Function, Head, Stmt, Test, VarId, Variable};
use crate::types::Types;

pub fn reveal_hidden_fields(code: &mut Code, types: &Types) {
    let hidden = types
        .all_constructors()
        .map(|id| (id, types.wrapped_fields(id)))
        .filter(|(_, fields)| fields.contains(&true));
    let mut hider = Hider { hidden: hidden.collect(), types, variables: &mut code.variables };
    for body in code.functions.values_mut().filter_map(Function::expr_mut) {
        body.walk_mut(&mut |expr| match expr {
            Expr::Block(stmts, rest) => hider.block(stmts, rest),
            Expr::If(tests, then, _) => hider.chain(Vec::new(), tests, then),
            Expr::Switch(switch) => {
                for case in &mut switch.cases {
                    let reveals = hider.head(&mut case.head);
                    hider.chain(reveals, &mut case.guards, &mut case.body);
                }
            }
            _ => {}
        });
    }
}

struct Hider<'a> {
    /// The constructors that hide a field, and which.
    hidden: FxHashMap<ConstructorId, Vec<bool>>,
    types: &'a Types<'a>,
    variables: &'a mut Vec<Variable>,
}

/// A field's own variable, and the one that now stands in the pattern.
type Reveal = (VarId, VarId);

impl Hider<'_> {
    fn fields(&mut self, id: ConstructorId, fields: &mut [VarId]) -> Vec<Reveal> {
        let marked = fields.iter_mut().zip(self.hidden.get(&id).into_iter().flatten());
        let reveals = marked.filter(|(_, is_hidden)| **is_hidden).map(|(field, _)| {
            let own = &self.variables[field.0];
            let prefix = if self.types.plain_number(&own.ty).is_some() { "field" } else { "hidden" };
            let (name, ty) =
                (format!("{prefix}_{}", own.name), Type::Con(self.types.hidden, vec![own.ty.clone()]));
            self.variables.push(Variable {
                name: name.trim_end_matches('_').into(),
                ty,
                is_incidental: false,
                is_unlifted: false,
                comment: None,
            });
            let hidden = VarId(self.variables.len() - 1);
            (std::mem::replace(field, hidden), hidden)
        });
        reveals.collect()
    }

    fn head(&mut self, head: &mut Head) -> Vec<Reveal> {
        match head {
            Head::Constructor(id, fields) => self.fields(*id, fields),
            Head::Literal(_) => Vec::new(),
        }
    }

    fn statement(&mut self, stmt: &mut Stmt) -> Vec<Reveal> {
        match stmt {
            Stmt::Unpack(id, fields, _) => self.fields(*id, fields),
            _ => Vec::new(),
        }
    }

    fn block(&mut self, stmts: &mut Vec<Stmt>, rest: &Expr) {
        for index in (0..stmts.len()).rev() {
            let mut reveals = self.statement(&mut stmts[index]);
            reveals.retain(|(own, _)| {
                rest.mentions(*own) || stmts[index + 1..].iter().any(|later| later.uses().contains(own))
            });
            stmts.splice(index + 1..index + 1, reveals.into_iter().map(binding));
        }
    }

    /// A field is revealed before the first test that uses it, or else in the body.
    fn chain(&mut self, mut waiting: Vec<Reveal>, tests: &mut Vec<Test>, body: &mut Expr) {
        for mut test in std::mem::take(tests) {
            tests.extend(
                waiting.extract_if(.., |(own, _)| test.uses().contains(own)).map(binding).map(Test::Do),
            );
            waiting.extend(match &mut test {
                Test::Bool(_) => Vec::new(),
                Test::Match(head, _) => self.head(head),
                Test::Do(stmt) => self.statement(stmt),
            });
            tests.push(test);
        }
        waiting.retain(|(own, _)| body.mentions(*own));
        body.update(|body| Expr::block(waiting.into_iter().map(binding).collect(), body));
    }
}

fn binding((own, hidden): Reveal) -> Stmt {
    Stmt::Let(own, Expr::Reveal(Box::new(Expr::Var(hidden))))
}
