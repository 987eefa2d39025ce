//! Calls of known functions, methods and constructors, with too few, enough or too many arguments.

use hs_to_rust_ir::{self as ir, ConstructorId, Evidence, GlobalId, Instantiation, LocalId, MethodId, Type};

use super::{Argument, Lowerer, Typed};
use crate::code::{Call, Callee, Expr, FunctionId, Role, Stmt};
use crate::lower::plan::{bounds_of, implementation, resolve_evidence, signature_of};
use crate::types::{BuiltinFunction, Signature};

#[derive(Clone, Copy)]
pub(super) enum Target {
    Callee(Callee),
    Builtin(BuiltinFunction),
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn call_global(
        &mut self,
        id: GlobalId,
        with: &Instantiation,
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let global = &self.types.program.globals[&id];
        let generics = &global.scheme.generics;
        if let Some(builtin) = self.types.builtins.function(id) {
            let signature =
                signature_of(self.types, generics.vars.clone(), &[], &global.scheme.ty, builtin.arity());
            return self.call(
                Target::Builtin(builtin),
                &signature,
                self.scope.erase_all(&with.types),
                arguments,
            );
        }
        let types = self.scope.type_arguments(&with.types, &generics.vars, &with.evidence);
        if self.dispatch.are_bounds(self.types, &generics.givens, &|_| true)
            && self.scope.meets_bounds(
                &with.evidence,
                &bounds_of(self.types, &generics.givens),
                &generics.vars,
                &types,
            )
        {
            let function = self.declarations.declare(self.code, Role::Global(id));
            return self.call_function(function, types, arguments);
        }
        self.call_with_dictionaries(Role::Passing(id), &with.evidence, arguments)
    }

    pub(super) fn call_local(
        &mut self,
        local: LocalId,
        function: FunctionId,
        generics: &ir::Generics,
        passing: bool,
        with: &Instantiation,
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        if passing {
            let arguments = self.with_dictionaries(&with.evidence, arguments);
            return self.call_function(function, Vec::new(), arguments);
        }
        let types = self.scope.type_arguments(&with.types, &generics.vars, &with.evidence);
        if !self.scope.meets_bounds(
            &with.evidence,
            &self.code.functions[&function].bounds,
            &generics.vars,
            &types,
        ) {
            self.passing.insert(local);
        }
        self.call_function(function, types, arguments)
    }

    pub(super) fn call_method(
        &mut self,
        id: MethodId,
        with: &Instantiation,
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let program = self.types.program;
        let class = program.methods[&id].class;
        let (evidence, own_evidence) = (resolve_evidence(self.types, &with.evidence[0]), &with.evidence[1..]);
        let instance = match &evidence {
            Evidence::Instance(instance, _) => Some(*instance),
            Evidence::Given(_)
            | Evidence::Superclass(..)
            | Evidence::Cast(..)
            | Evidence::Abstract(..)
            | Evidence::Apply(..) => None,
        };
        if let Some(proved) = self.scope.proved_by_traits(&evidence)
            && let Some(method) = self.code.methods.get(&id)
        {
            let own_types = &with.types[proved.types.len()..];
            let own_types = match instance.and_then(|instance| implementation(program, instance, id)) {
                Some(global) => {
                    let is_default = program.methods[&id].default == Some(global);
                    let evidence = &with.evidence[usize::from(!is_default)..];
                    self.scope.type_arguments(
                        own_types,
                        &program.globals[&global].scheme.generics.vars,
                        evidence,
                    )
                }
                None => self.scope.erase_all(own_types),
            };
            let types = [proved.types, own_types].concat();
            if self.scope.meets_bounds(own_evidence, &method.bounds, &method.signature.vars, &types) {
                let runs = instance
                    .and_then(|instance| method.implementations.get(&instance).copied().or(method.default));
                let signature = method.signature.clone();
                return self.call(Target::Callee(Callee::Method(id, runs)), &signature, types, arguments);
            }
        }
        let position =
            self.types.dictionaries.methods(class).iter().take_while(|method| **method != id).count();
        let dictionary = self.dictionary(&evidence);
        let method = self.select(class, program.classes[&class].superclasses.len() + position, dictionary);
        let arguments = self.with_dictionaries(own_evidence, arguments);
        self.apply(method, arguments)
    }

    pub(super) fn call_constructor(
        &mut self,
        id: ConstructorId,
        with: &Instantiation,
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let signature = self.types.constructor_signature(id);
        if let Some(truth) = self.types.builtins.truth(id) {
            return Typed { expr: Expr::boolean(truth), ty: signature.result };
        }
        let types = self.scope.erase_all(&with.types[..signature.vars.len()]);
        let arguments = self.with_dictionaries(&with.evidence, arguments);
        self.call(Target::Callee(Callee::Constructor(id)), &signature, types, arguments)
    }

    pub(super) fn call_with_dictionaries(
        &mut self,
        role: Role,
        evidence: &[Evidence],
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let function = self.declarations.declare(self.code, role);
        let arguments = self.with_dictionaries(evidence, arguments);
        self.call_function(function, Vec::new(), arguments)
    }

    fn call_function(
        &mut self,
        function: FunctionId,
        types: Vec<Type>,
        arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let signature = self.code.functions[&function].signature.clone();
        self.call(Target::Callee(Callee::Function(function)), &signature, types, arguments)
    }

    pub(super) fn call(
        &mut self,
        target: Target,
        signature: &Signature,
        types: Vec<Type>,
        mut arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let instantiate = |ty: &Type| self.types.substitute(ty, &signature.vars, &types);
        let params: Vec<Type> = signature.params.iter().map(instantiate).collect();
        let result = instantiate(&signature.result);
        if arguments.len() < params.len() {
            // A closure waits for the rest. The arguments so far are computed once, outside it.
            let mut stmts = Vec::new();
            let mut arguments: Vec<_> =
                arguments.into_iter().map(|argument| self.share(argument, &mut stmts)).collect();
            let missing: Vec<_> = params[arguments.len()..].iter().map(|ty| self.fresh(ty.clone())).collect();
            arguments.extend(missing.iter().map(|var| Argument::Lowered(self.var(*var))));
            let body = self.call(target, signature, types, arguments);
            let body = Typed { expr: self.cast(body, &result), ty: result };
            return self.abstraction(missing, body).after(stmts);
        }
        match target {
            Target::Builtin(builtin) => self.builtin(builtin, result, arguments),
            Target::Callee(callee) => {
                let later = arguments.split_off(params.len());
                let arguments =
                    arguments.into_iter().zip(&params).map(|(argument, ty)| self.argument_at(argument, ty));
                let expr = Expr::Call(Call { callee, types, arguments: arguments.collect() });
                self.apply(Typed { expr, ty: result }, later)
            }
        }
    }

    fn share(&mut self, argument: Argument<'a>, stmts: &mut Vec<Stmt>) -> Argument<'a> {
        if matches!(argument, Argument::Source(expr) if self.declarations.arities.is_cheap(expr)) {
            return argument;
        }
        let value = self.argument(argument);
        let var = self.name(value, stmts);
        Argument::Lowered(self.var(var))
    }
}
