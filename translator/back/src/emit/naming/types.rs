//! Types, generic parameters and bounds.

use hs_to_rust_ir::{Constraint, Generics, Instance, InstanceId, Type, TypeId, TypeVar};
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{TokenStreamExt, quote};

use super::{OnDemand, Speller};
use crate::types::{BuiltinType, Equation};

/// `<A: Ord>` and the `where` clause that goes with it. Either may be empty.
pub struct GenericTokens {
    pub params: TokenStream,
    pub clause: TokenStream,
}

impl Speller<'_> {
    /// Takes an erased type.
    pub fn ty(&mut self, ty: &Type) -> TokenStream {
        match ty {
            _ if let Some(number) = self.types.stored_number(ty) => match number {
                BuiltinType::Int => quote!(i64),
                BuiltinType::Word => quote!(u64),
                BuiltinType::Float => quote!(f32),
                _ => quote!(f64),
            },
            Type::Con(id, arguments) => {
                let mut applied = self.type_constructor(*id, arguments.len());
                applied.extend(self.type_arguments(arguments));
                applied
            }
            Type::Var(var, arguments) => {
                let Some(name) = self.scope.type_name(var) else { return self.runtime("Any") };
                let mut applied = quote!(#name);
                for (index, argument) in arguments.iter().enumerate() {
                    let argument = self.ty(argument);
                    applied = if index == 0 && !self.scope.in_alias {
                        quote!(#applied::Of<#argument>)
                    } else {
                        let apply = self.runtime("Apply");
                        quote!(#apply<#applied, #argument>)
                    };
                }
                applied
            }
            Type::Forall(_) | Type::Unknown => self.runtime("Any"),
        }
    }

    /// The right side of a type alias.
    pub fn aliased_type(&mut self, ty: &Type) -> TokenStream {
        self.scope.in_alias = true;
        let tokens = self.ty(ty);
        self.scope.in_alias = false;
        tokens
    }

    /// The type itself, or its marker if it has only some of its arguments.
    pub fn type_constructor(&mut self, id: TypeId, given: usize) -> TokenStream {
        self.want_if_dictionary(id);
        match self.names.markers.get(&(id, given)) {
            Some(marker) => {
                self.wanted.insert(OnDemand::Marker(id, given));
                self.refer(marker)
            }
            None => self.refer(&self.names.types[&id]),
        }
    }

    /// `<A, B>`, or nothing.
    pub fn type_arguments(&mut self, types: &[Type]) -> TokenStream {
        angled(types.iter().map(|ty| self.ty(ty)).collect())
    }

    /// The trait of a constraint. The class's last parameter is `Self`.
    pub fn trait_of(&mut self, constraint: &Constraint) -> TokenStream {
        let name = self.refer(&self.names.traits[&constraint.class]);
        let arguments = self.type_arguments(&constraint.types[..constraint.types.len() - 1]);
        quote!(#name #arguments)
    }

    /// Brings the variables of an impl into scope. Gives their declaration, and its erased head.
    pub fn instance(&mut self, id: InstanceId) -> (GenericTokens, Constraint) {
        let Instance { generics: Generics { vars, givens, equalities }, head, .. } =
            &self.types.program.instances[&id];
        self.declare_types(vars);
        let erase = |constraint| self.types.erase_constraint(constraint, &|_| true);
        let (head, bounds) =
            (erase(head), Vec::from_iter(givens.iter().map(|given| erase(&given.constraint))));
        let equations = self.types.equations(equalities, vars).expect("an impl can state its equalities");
        (self.generics_with(vars, &bounds, &equations), head)
    }

    /// Declares variables that are in scope already.
    pub fn generics(&mut self, vars: &[TypeVar], bounds: &[Constraint]) -> GenericTokens {
        self.generics_with(vars, bounds, &[])
    }

    pub fn generics_with(
        &mut self,
        vars: &[TypeVar],
        bounds: &[Constraint],
        equations: &[Equation],
    ) -> GenericTokens {
        let mut bounds = self.types.with_implied_bounds(bounds);
        let mut params = Vec::new();
        for var in vars {
            let is_on_var =
                |bound: &mut Constraint| bound.types.last() == Some(&Type::Var(var.clone(), Vec::new()));
            let mut traits: Vec<_> =
                bounds.extract_if(.., is_on_var).map(|bound| self.trait_of(&bound)).collect();
            if traits.is_empty() {
                traits.push(self.runtime("Value"));
            }
            let name = self.scope.type_name(var);
            params.push(quote!(#name: #(#traits)+*));
        }
        let predicates = bounds.iter().map(|bound| {
            let (subject, name) = (self.ty(&bound.types[bound.types.len() - 1]), self.trait_of(bound));
            quote!(#subject: #name)
        });
        let mut predicates: Vec<_> = predicates.collect();
        for (left, right) in equations {
            let (left, same, right) = (self.ty(left), self.runtime("Same"), self.ty(right));
            predicates.push(quote!(#left: #same<#right>));
        }
        let clause = if predicates.is_empty() { quote!() } else { quote!(where #(#predicates),*) };
        GenericTokens { params: angled(params), clause }
    }
}

pub fn angled(items: Vec<TokenStream>) -> TokenStream {
    // `quote!` would copy the items, at each level of a nested type.
    let mut tokens = TokenStream::new();
    for item in items {
        tokens.append(Punct::new(if tokens.is_empty() { '<' } else { ',' }, Spacing::Alone));
        tokens.extend(item);
    }
    tokens.extend((!tokens.is_empty()).then(|| Punct::new('>', Spacing::Alone)));
    tokens
}
