//! What safe Rust may be given.
//!
//! Erasure forgets which values belong together. Take
//!
//! ```text
//! data Box = forall a. Box a (a -> Int)
//! ```
//!
//! With the fields of two boxes, `Any` and `Fun<Any, Int>`, safe code could apply one's function to the
//! other's value. So safe code never gets or gives a value whose type has an erased part: such fields are
//! `Hidden`, and such functions `unsafe`. An equality is forgotten too, unless a bound can state it.

use hs_to_rust_ir::{ClassId, ConstructorId, Equality, Generics, Type, TypeBody, TypeDef, TypeId, TypeVar};

use super::{Signature, TYPEABLE, Types, mentions_any, vars_of};

/// Two erased types that must be one: `A: Same<Int>`.
pub type Equation = (Type, Type);

/// Who may call a function.
#[derive(Clone, Debug, PartialEq)]
pub enum Safety {
    Safe,
    /// Safe at those type arguments that meet the equations.
    Conditional(Vec<Equation>),
    Unsafe,
}

impl Types<'_> {
    /// Takes each parameter for a phantom, until some field is found to depend on it.
    pub(super) fn find_phantoms(&mut self) {
        let is_transparent = |(id, def): &(&TypeId, &TypeDef)| {
            matches!(def.body, TypeBody::Data(_) | TypeBody::Newtype(_))
                && !self.builtins.is_runtime_type(**id)
        };
        let defined = Vec::from_iter(self.program.types.iter().filter(is_transparent));
        self.phantoms =
            defined.iter().flat_map(|(id, def)| (0..def.params.len()).map(|index| (**id, index))).collect();
        loop {
            let before = self.phantoms.len();
            for (id, def) in &defined {
                for index in 0..def.params.len() {
                    if self.phantoms.contains(&(**id, index)) && self.depends_on(**id, &def.params[index]) {
                        self.phantoms.remove(&(**id, index));
                    }
                }
            }
            if self.phantoms.len() == before {
                return;
            }
        }
    }

    fn depends_on(&self, id: TypeId, param: &TypeVar) -> bool {
        // What is erased may have mentioned any parameter.
        let is_param = |ty: &Type| matches!(ty, Type::Var(var, _) if var == param);
        (0..self.constructor_count(id)).map(|index| ConstructorId { ty: id, index }).any(|constructor| {
            self.constructor_safety(constructor) != Safety::Safe
                || self
                    .constructor_signature(constructor)
                    .params
                    .iter()
                    .any(|field| self.matters(field, &is_param))
        })
    }

    /// Whether some part of an erased type passes the test, apart from the arguments for phantoms.
    fn matters(&self, ty: &Type, test: &dyn Fn(&Type) -> bool) -> bool {
        let ty = self.borrowed_head(ty);
        test(&ty)
            || match &*ty {
                Type::Con(id, arguments) => (arguments.iter().enumerate())
                    .any(|(index, each)| self.matters(each, test) && !self.phantoms.contains(&(*id, index))),
                Type::Var(_, arguments) => arguments.iter().any(|each| self.matters(each, test)),
                Type::Forall(_) | Type::Unknown => false,
            }
    }

    /// Whether values of different Haskell types can have this erased type, and be mistaken for each other.
    fn is_ambiguous(&self, erased: &Type) -> bool {
        self.matters(erased, &|part| match part {
            Type::Con(id, _) => self.dictionaries.is_record(*id),
            Type::Var(..) => false,
            Type::Forall(_) | Type::Unknown => true,
        })
    }

    /// Whether a type of the source has an equality below its top, of which erasure leaves nothing.
    fn has_inner_equality(&self, source: &Type) -> bool {
        match &*self.borrowed_head(source) {
            Type::Con(_, arguments) | Type::Var(_, arguments) => {
                arguments.iter().any(|each| self.has_inner_equality(each))
            }
            Type::Forall(scheme) => {
                !scheme.generics.equalities.is_empty() || self.has_inner_equality(&scheme.ty)
            }
            Type::Unknown => false,
        }
    }

    /// As bounds on `vars`, if Rust can state them all.
    pub fn equations(&self, equalities: &[Equality], vars: &[TypeVar]) -> Option<Vec<Equation>> {
        let equation = |equality: &Equality| {
            let Equality::Same(left, right) = equality else { return None };
            let sides = [left, right].map(|side| self.erase_under(side, vars));
            (!sides.iter().any(mentions_any) && !vars_of(&sides).is_empty()).then(|| sides.into())
        };
        equalities.iter().map(equation).collect()
    }

    /// Whether rustc can see that the equalities hold for these arguments, given the `assumed` ones.
    pub fn meets_equalities(&self, generics: &Generics, arguments: &[Type], assumed: &[Equation]) -> bool {
        let equations = self.equations(&generics.equalities, &generics.vars);
        equations.is_some_and(|equations| self.meets(&equations, &generics.vars, arguments, assumed))
    }

    pub fn meets(
        &self,
        equations: &[Equation],
        vars: &[TypeVar],
        arguments: &[Type],
        assumed: &[Equation],
    ) -> bool {
        equations.iter().all(|(left, right)| {
            let [left, right] = [left, right].map(|side| self.substitute(side, vars, arguments));
            self.same(&left, &right)
                || assumed.iter().any(|each| self.same(&each.0, &left) && self.same(&each.1, &right))
        })
    }

    /// Of a function with this signature, whose Haskell has these equalities and is made of these types.
    pub fn safety<'t>(
        &self,
        signature: &Signature,
        equalities: &[Equality],
        sources: impl IntoIterator<Item = &'t Type>,
    ) -> Safety {
        if signature.params.iter().chain([&signature.result]).any(|ty| self.is_ambiguous(ty))
            || sources.into_iter().any(|ty| self.has_inner_equality(ty))
        {
            return Safety::Unsafe;
        }
        match self.equations(equalities, &signature.vars) {
            Some(equations) if equations.is_empty() => Safety::Safe,
            Some(equations) => Safety::Conditional(equations),
            None => Safety::Unsafe,
        }
    }

    /// Whether code that has the bound casts on the word of the impl.
    pub fn is_unsafe_trait(&self, id: ClassId) -> bool {
        let class = &self.program.classes[&id];
        class.has_equalities || (&*class.origin.module, &*class.origin.name) == TYPEABLE
    }

    pub fn constructor_safety(&self, id: ConstructorId) -> Safety {
        let Some(constructor) = self.constructors(id.ty).get(id.index) else { return Safety::Safe };
        let fields = constructor.fields.iter().map(|field| &field.ty);
        self.safety(&self.constructor_signature(id), &constructor.existential.equalities, fields)
    }

    /// For each Rust field, whether safe code must not have it. No safe code has a dictionary to begin with.
    pub fn hidden_fields(&self, id: ConstructorId) -> Vec<bool> {
        let fields = self.constructor_signature(id).params;
        let Some(constructor) =
            self.constructors(id.ty).get(id.index).filter(|_| !self.dictionaries.is_record(id.ty))
        else {
            return vec![false; fields.len()];
        };
        let stored = constructor.existential.givens.iter().map(|_| false);
        let inner = stored.chain(constructor.fields.iter().map(|field| self.has_inner_equality(&field.ty)));
        fields
            .iter()
            .zip(inner)
            .map(|(field, has_equality)| has_equality || self.is_ambiguous(field))
            .collect()
    }

    /// For each Rust field, whether the enum holds something else than its handle.
    pub fn wrapped_fields(&self, id: ConstructorId) -> Vec<bool> {
        let fields = self.constructor_signature(id).params.into_iter().zip(self.hidden_fields(id));
        fields.map(|(ty, is_hidden)| is_hidden || self.plain_number(&ty).is_some()).collect()
    }

    /// Like [`Self::field_types`], as the enum of a data type holds them.
    pub fn stored_field_types(&self, id: ConstructorId, arguments: &[Type]) -> Vec<Type> {
        let fields = self.field_types(id, arguments).into_iter().zip(self.wrapped_fields(id));
        fields.map(|(ty, is_hidden)| if is_hidden { Type::Con(self.hidden, vec![ty]) } else { ty }).collect()
    }
}
