//! A pattern as a row of tests, in the order in which Haskell evaluates it.

use hs_to_rust_ir::{self as ir, ConstructorId, GivenId, Pattern, Type, TypeId};

use super::literal::text;
use super::scope::Proof;
use super::{Argument, Lowerer, Typed};
use crate::code::{Expr, Head, Literal, Stmt, Test, VarId, whole_number};
use crate::lower::plan::{number_literal, sized_literal};
use crate::types::BuiltinType;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn pattern(&mut self, pattern: &'a Pattern, value: Typed, tests: &mut Vec<Test>) {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Bind(local, inner) => {
                let var = self.name_in(value, tests);
                self.bind(local, var);
                self.pattern(inner, self.var(var), tests);
            }
            Pattern::Constructor { id, types, givens, fields } => {
                let vars = self.constructor_pattern(*id, self.scope.erase_all(types), givens, value, tests);
                for (field, var) in fields.iter().zip(vars) {
                    self.pattern(field, self.var(var), tests);
                }
            }
            Pattern::Literal(literal) => self.literal_pattern(literal, value, tests),
            Pattern::Equals { equals, value: expected } => match number_literal(self.types, expected) {
                Some((literal @ (Literal::Int(_) | Literal::Word(_)), ty)) => {
                    tests.push(Test::Match(Head::Literal(literal), self.cast(value, &ty)));
                }
                Some((Literal::Integer(number), ty)) if number.bits() < 62 => {
                    tests.push(Test::Bool(Expr::Is(
                        Box::new(self.cast(value, &ty)),
                        Literal::Integer(number),
                    )));
                }
                _ if let Some((literal, id)) = sized_literal(self.types, expected) => {
                    let field = self.constructor_pattern(id, Vec::new(), &[], value, tests)[0];
                    tests.push(Test::Match(Head::Literal(literal), Expr::Var(field)));
                }
                _ => {
                    let equal = self.expr(equals, vec![Argument::Lowered(value), Argument::Source(expected)]);
                    tests.push(Test::Bool(
                        self.cast(equal, &self.types.builtins.literal_type(BuiltinType::Bool)),
                    ));
                }
            },
            Pattern::View(function, _, inner) => {
                let viewed = self.expr(function, vec![Argument::Lowered(value)]);
                self.pattern(inner, viewed, tests);
            }
            Pattern::Lazy(inner, failure) => {
                let mut stmts = Vec::new();
                self.declare_pattern(inner);
                self.bind_lazily(inner, value, failure, &mut stmts);
                tests.extend(stmts.into_iter().map(Test::Do));
            }
            Pattern::Strict(inner) => {
                let var = self.name_in(value, tests);
                tests.push(Test::Do(Stmt::Force(Expr::Var(var))));
                self.pattern(inner, self.var(var), tests);
            }
        }
    }

    fn name_in(&mut self, value: Typed, tests: &mut Vec<Test>) -> VarId {
        let mut stmts = Vec::new();
        let var = self.name(value, &mut stmts);
        tests.extend(stmts.into_iter().map(Test::Do));
        var
    }

    /// Tests for the constructor, and gives a variable for each of its fields.
    fn constructor_pattern(
        &mut self,
        id: ConstructorId,
        types: Vec<Type>,
        givens: &[GivenId],
        value: Typed,
        tests: &mut Vec<Test>,
    ) -> Vec<VarId> {
        // Any type arguments will do, so the value needs a cast only if it has another type altogether.
        let (types, value) = match self.types.head(&value.ty) {
            Type::Con(actual, types) if actual == id.ty => (types, value),
            _ => {
                let ty = Type::Con(id.ty, types.clone());
                (types, Typed { expr: self.cast(value, &ty), ty })
            }
        };
        let vars: Vec<VarId> =
            self.types.field_types(id, &types).into_iter().map(|ty| self.fresh(ty)).collect();
        let stored = self
            .types
            .constructors(id.ty)
            .get(id.index)
            .into_iter()
            .flat_map(|each| &each.existential.givens);
        for ((given, stored), var) in givens.iter().zip(stored).zip(&vars) {
            self.scope.assume(*given, Proof::Dictionary(stored.constraint.class, *var));
        }
        let test = match id.ty {
            _ if let Some(truth) = self.types.builtins.truth(id) => {
                Test::Match(Head::Literal(Literal::Bool(truth)), value.expr)
            }
            _ if self.types.is_newtype(id.ty) => {
                Test::Do(Stmt::Let(vars[0], Expr::Unwrap(Box::new(value.expr))))
            }
            _ if self.types.constructor_count(id.ty) > 1 => {
                Test::Match(Head::Constructor(id, vars.clone()), value.expr)
            }
            _ if vars.is_empty() => Test::Do(Stmt::Force(value.expr)),
            TypeId::Tuple(_) => Test::Do(Stmt::Unpack(id, vars.clone(), value.expr)),
            // The fields are borrowed, so the value needs a variable to live in.
            _ => Test::Do(Stmt::Unpack(id, vars.clone(), Expr::Var(self.name_in(value, tests)))),
        };
        tests.push(test);
        vars[givens.len()..].to_vec()
    }

    fn literal_pattern(&mut self, literal: &ir::Literal, value: Typed, tests: &mut Vec<Test>) {
        let character = self.types.builtins.literal_type(BuiltinType::Char);
        let builtin = self.types.builtin(&value.ty);
        let (literal, scrutinee) = match literal {
            ir::Literal::String(codes) => return self.string_pattern(codes, character, value, tests),
            ir::Literal::Char(code) => (Literal::Char(*code), self.cast(value, &character)),
            ir::Literal::Float(number) if builtin == Some(BuiltinType::Float) => {
                (Literal::Float(*number as f32), value.expr)
            }
            ir::Literal::Float(number) => (Literal::Double(*number), value.expr),
            ir::Literal::Integer(number) => match builtin.and_then(|builtin| whole_number(builtin, number)) {
                Some(Literal::Integer(_)) | None => {
                    return tests
                        .push(Test::Bool(Expr::Is(Box::new(value.expr), Literal::Integer(number.clone()))));
                }
                Some(literal) => (literal, value.expr),
            },
        };
        tests.push(Test::Match(Head::Literal(literal), scrutinee));
    }

    fn string_pattern(&mut self, codes: &[u32], character: Type, mut value: Typed, tests: &mut Vec<Test>) {
        if let Some(text) = text(codes).filter(|text| !text.is_empty()) {
            let string = self.cast(value, &Type::Con(TypeId::List, vec![character]));
            return tests.push(Test::Bool(Expr::Is(Box::new(string), Literal::String(text))));
        }
        let list = |index| ConstructorId { ty: TypeId::List, index };
        for code in codes {
            let cell = self.constructor_pattern(list(1), vec![character.clone()], &[], value, tests);
            self.literal_pattern(&ir::Literal::Char(*code), self.var(cell[0]), tests);
            value = self.var(cell[1]);
        }
        self.constructor_pattern(list(0), vec![character], &[], value, tests);
    }
}
