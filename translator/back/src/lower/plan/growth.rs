//! Finds polymorphic recursion, which rustc would instantiate for ever.
//!
//! Each call makes the type variables of its type arguments flow into the callee's. An argument that wraps
//! a variable, and flows back to that variable, grows with each round: lowering erases it.

use std::collections::BTreeSet;

use hs_to_rust_ir::{
    Binding, Evidence, Expr, GlobalId, InstanceId, Instantiation, LocalId, MethodId, Program, Type, TypeVar,
    Visitor,
};
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;

use crate::types::collect_vars;

pub struct Growth<'a> {
    program: &'a Program,
    /// Variables that flow into each other have the same number.
    cycles: FxHashMap<u32, usize>,
    /// The variables of the methods that code can call once it has an instance.
    method_vars: FxHashMap<InstanceId, Vec<u32>>,
}

impl<'a> Growth<'a> {
    pub fn new(program: &'a Program) -> Self {
        let method_vars = program.instances.keys().map(|id| (*id, method_vars(program, *id))).collect();
        let mut growth = Growth { program, cycles: FxHashMap::default(), method_vars };
        let mut flows = Flows { growth: &growth, graph: DiGraphMap::new(), locals: FxHashMap::default() };
        for global in program.globals.values() {
            if let hs_to_rust_ir::Body::Expr(body) = &global.body {
                flows.expr(body);
            }
        }
        let components = tarjan_scc(&flows.graph).into_iter().enumerate();
        growth.cycles =
            components.flat_map(|(cycle, vars)| vars.into_iter().map(move |var| (var, cycle))).collect();
        growth
    }

    /// Whether passing `argument` for `var`, along with `evidence`, is polymorphic recursion.
    pub fn grows(&self, argument: &Type, var: &TypeVar, evidence: &[Evidence]) -> bool {
        if matches!(argument, Type::Var(_, arguments) if arguments.is_empty()) {
            return false;
        }
        let mut sources = BTreeSet::new();
        collect_vars(argument, &mut sources);
        sources.iter().filter_map(|source| self.cycles.get(&source.id)).any(|cycle| {
            self.targets(var, evidence).iter().any(|target| self.cycles.get(target) == Some(cycle))
        })
    }

    /// A function may hand its type arguments on to any method of the instances that it is given.
    fn targets(&self, var: &TypeVar, evidence: &[Evidence]) -> Vec<u32> {
        let reachable = evidence.iter().filter_map(|evidence| match evidence {
            Evidence::Instance(instance, _) => Some(&self.method_vars[instance]),
            Evidence::Given(_)
            | Evidence::Superclass(..)
            | Evidence::Cast(..)
            | Evidence::Abstract(..)
            | Evidence::Apply(..) => None,
        });
        reachable.flatten().copied().chain([var.id]).collect()
    }
}

/// The definition that runs for a method of an instance.
pub fn implementation(program: &Program, instance: InstanceId, method: MethodId) -> Option<GlobalId> {
    program.instances[&instance].methods.get(&method).copied().or(program.methods[&method].default)
}

/// Those of an instance, and of the instances for its superclasses, among which it may be itself.
fn method_vars(program: &Program, id: InstanceId) -> Vec<u32> {
    let (mut vars, mut seen, mut waiting) = (Vec::new(), BTreeSet::from([id]), vec![id]);
    while let Some(next) = waiting.pop() {
        let instance = &program.instances[&next];
        let own = instance.methods.values().flat_map(|global| &program.globals[global].scheme.generics.vars);
        vars.extend(own.map(|var| var.id));
        for evidence in &instance.superclasses {
            if let Evidence::Instance(superclass, _) = evidence
                && seen.insert(*superclass)
            {
                waiting.push(*superclass);
            }
        }
    }
    vars
}

struct Flows<'a> {
    growth: &'a Growth<'a>,
    graph: DiGraphMap<u32, ()>,
    locals: FxHashMap<LocalId, &'a [TypeVar]>,
}

impl<'a> Flows<'a> {
    fn flow(&mut self, arguments: &[Type], vars: &[TypeVar], evidence: &[Evidence]) {
        for (argument, var) in arguments.iter().zip(vars) {
            let mut sources = BTreeSet::new();
            collect_vars(argument, &mut sources);
            for source in sources {
                for target in self.growth.targets(var, evidence) {
                    self.graph.add_edge(source.id, target, ());
                }
            }
        }
    }

    fn call(&mut self, with: &'a Instantiation, vars: &[TypeVar]) {
        self.flow(&with.types, vars, &with.evidence);
        self.instantiation(with);
    }

    fn method(&mut self, method: MethodId, with: &'a Instantiation) {
        let program = self.growth.program;
        self.instantiation(with);
        if let Some(Evidence::Instance(instance, _)) = with.evidence.first()
            && let Some(global) = implementation(program, *instance, method)
        {
            let own = &with.types[program.classes[&program.methods[&method].class].params.len()..];
            // A default calls the instance's other methods.
            let is_default = program.methods[&method].default == Some(global);
            let evidence = &with.evidence[usize::from(!is_default)..];
            self.flow(own, &program.globals[&global].scheme.generics.vars, evidence);
        }
    }
}

impl<'a> Visitor<'a> for Flows<'a> {
    fn expr(&mut self, expr: &'a Expr) {
        match expr {
            Expr::Local(id, with) => self.call(with, self.locals.get(id).copied().unwrap_or_default()),
            Expr::Global(id, with) => self.call(with, &self.growth.program.globals[id].scheme.generics.vars),
            Expr::Method(id, with) => self.method(*id, with),
            // Their evidence is dictionaries, which take no types.
            Expr::Constructor(..) => {}
            Expr::Instantiate(inner, _) => self.expr(inner),
            _ => self.walk_expr(expr),
        }
    }

    fn bindings(&mut self, bindings: &'a [Binding]) {
        for binding in bindings {
            if let Binding::Value { local, generics, .. } = binding {
                self.locals.insert(local.id, &generics.vars);
            }
        }
        self.walk_bindings(bindings);
    }

    fn evidence(&mut self, evidence: &'a Evidence) {
        if let Evidence::Instance(id, with) = evidence {
            self.flow(&with.types, &self.growth.program.instances[id].generics.vars, &[]);
        }
        self.walk_evidence(evidence);
    }
}
