//! The kinds of type variables, which the typed program does not hold. Each variable has just one.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{
    Binding, Body, Constraint, Evidence, Expr, Generics, Instantiation, Item, LocalId, Owner, Program,
    Scheme, Type, TypeBody, TypeId, TypeVar, Visitor,
};

/// The kinds of its arguments. With none it is `Type`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Kind(pub Vec<Kind>);

#[derive(Default)]
pub struct Kinds {
    /// Unification's store.
    nodes: Vec<Node>,
    by_subject: BTreeMap<Subject, usize>,
    /// What uses a type at a second kind.
    pub conflicts: BTreeSet<Item>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Var(u32),
    /// What a type is, once it has an argument for each parameter.
    Result(TypeId),
}

#[derive(Clone, Copy)]
enum Node {
    Open,
    Same(usize),
    Star,
    Arrow(usize, usize),
}

const STAR: usize = 0;

impl Kinds {
    pub fn of(&self, var: &TypeVar) -> Kind {
        self.by_subject.get(&Subject::Var(var.id)).map(|node| self.kind(*node)).unwrap_or_default()
    }

    pub fn of_result(&self, id: TypeId) -> Kind {
        self.by_subject.get(&Subject::Result(id)).map(|node| self.kind(*node)).unwrap_or_default()
    }

    fn kind(&self, node: usize) -> Kind {
        let Node::Arrow(from, to) = self.nodes[self.find(node)] else { return Kind::default() };
        Kind([self.kind(from)].into_iter().chain(self.kind(to).0).collect())
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn node(&mut self, subject: Subject) -> usize {
        let node = self.by_subject.get(&subject).copied().unwrap_or_else(|| self.add(Node::Open));
        *self.by_subject.entry(subject).or_insert(node)
    }

    fn find(&self, mut node: usize) -> usize {
        while let Node::Same(next) = self.nodes[node] {
            node = next;
        }
        node
    }

    fn occurs(&self, open: usize, node: usize) -> bool {
        match self.nodes[self.find(node)] {
            Node::Arrow(from, to) => self.occurs(open, from) || self.occurs(open, to),
            _ => self.find(node) == open,
        }
    }

    fn unify(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        match (self.nodes[one], self.nodes[other]) {
            _ if one == other => true,
            (Node::Open, _) if self.occurs(one, other) => false,
            (Node::Open, _) => {
                self.nodes[one] = Node::Same(other);
                true
            }
            (_, Node::Open) => self.unify(other, one),
            (Node::Arrow(from, to), Node::Arrow(other_from, other_to)) => {
                self.unify(from, other_from) && self.unify(to, other_to)
            }
            _ => false,
        }
    }
}

/// Declarations come first, so that a conflict is blamed on a use.
pub fn infer(program: &Program) -> Kinds {
    let kinds = Kinds { nodes: vec![Node::Star], ..Kinds::default() };
    let mut walk = Inference { program, kinds, item: None, locals: BTreeMap::new() };
    for (id, def) in &program.types {
        walk.item = Some(Item::Type(*id));
        let result = walk.kinds.node(Subject::Result(*id));
        match &def.body {
            TypeBody::Synonym(body) => walk.check(body, result),
            TypeBody::Family => {}
            _ => walk.require(result, STAR),
        }
        let constructors = match &def.body {
            TypeBody::Data(all) => &all[..],
            TypeBody::Newtype(only) => std::slice::from_ref(only),
            _ => &[],
        };
        constructors.iter().flat_map(|each| &each.fields).for_each(|field| walk.check(&field.ty, STAR));
    }
    for (id, method) in &program.methods {
        walk.item = Some(Item::Method(*id));
        walk.scheme(&method.scheme);
    }
    for (id, class) in &program.classes {
        walk.item = Some(Item::Class(*id));
        class.superclasses.iter().for_each(|each| walk.constraint(each));
    }
    for (id, instance) in &program.instances {
        walk.item = Some(Item::Instance(*id));
        walk.constraint(&instance.head);
        walk.generics(&instance.generics);
    }
    for (id, global) in &program.globals {
        walk.item = Some(Item::Global(*id));
        if let Owner::Default(method) | Owner::Instance(_, method) = global.owner {
            walk.arguments(
                &program.methods[&method].scheme.generics.vars,
                &super::var_types(&global.scheme.generics.vars),
            );
        }
        walk.scheme(&global.scheme);
    }
    for (id, global) in &program.globals {
        walk.item = Some(Item::Global(*id));
        walk.locals.clear();
        if let Body::Expr(body) = &global.body {
            walk.expr(body);
        }
    }
    walk.kinds
}

struct Inference<'p> {
    program: &'p Program,
    kinds: Kinds,
    item: Option<Item>,
    locals: BTreeMap<LocalId, &'p [TypeVar]>,
}

impl Inference<'_> {
    fn require(&mut self, one: usize, other: usize) {
        if !self.kinds.unify(one, other) {
            self.kinds.conflicts.extend(self.item);
        }
    }

    fn check(&mut self, ty: &Type, expected: usize) {
        let (mut kind, arguments) = match ty {
            Type::Con(id, arguments) => (self.of_constructor(*id), arguments),
            Type::Var(var, arguments) => (self.kinds.node(Subject::Var(var.id)), arguments),
            Type::Forall(_) | Type::Unknown => return,
        };
        for argument in arguments {
            let (from, to) = match self.kinds.nodes[self.kinds.find(kind)] {
                Node::Arrow(from, to) => (from, to),
                _ => {
                    let (from, to) = (self.kinds.add(Node::Open), self.kinds.add(Node::Open));
                    let arrow = self.kinds.add(Node::Arrow(from, to));
                    self.require(kind, arrow);
                    (from, to)
                }
            };
            self.check(argument, from);
            kind = to;
        }
        self.require(kind, expected);
    }

    fn of_constructor(&mut self, id: TypeId) -> usize {
        let (params, result) = match id {
            TypeId::Function => (vec![STAR; 2], STAR),
            TypeId::List => (vec![STAR], STAR),
            TypeId::Tuple(size) => (vec![STAR; size.into()], STAR),
            TypeId::Defined(_) => {
                let params = self.program.types.get(&id).into_iter().flat_map(|def| &def.params);
                let params = params.map(|var| self.kinds.node(Subject::Var(var.id))).collect();
                (params, self.kinds.node(Subject::Result(id)))
            }
        };
        params.into_iter().rfold(result, |result, param| self.kinds.add(Node::Arrow(param, result)))
    }

    fn arguments<'v>(&mut self, vars: impl IntoIterator<Item = &'v TypeVar>, types: &[Type]) {
        for (var, ty) in vars.into_iter().zip(types) {
            let kind = self.kinds.node(Subject::Var(var.id));
            self.check(ty, kind);
        }
    }

    fn constraint(&mut self, constraint: &Constraint) {
        self.arguments(&self.program.classes[&constraint.class].params, &constraint.types);
    }

    fn scheme(&mut self, scheme: &Scheme) {
        scheme.generics.givens.iter().for_each(|given| self.constraint(&given.constraint));
        self.check(&scheme.ty, STAR);
    }
}

impl<'p> Visitor<'p> for Inference<'p> {
    fn expr(&mut self, expr: &'p Expr) {
        let program = self.program;
        match expr {
            Expr::Local(id, with) => {
                self.arguments(self.locals.get(id).copied().unwrap_or_default(), &with.types)
            }
            Expr::Global(id, with) => self.arguments(&program.globals[id].scheme.generics.vars, &with.types),
            Expr::Method(id, with) => {
                let method = &program.methods[id];
                let vars = program.classes[&method.class].params.iter().chain(&method.scheme.generics.vars);
                self.arguments(vars, &with.types);
            }
            Expr::Constructor(id, with) => {
                self.arguments(program.types.get(&id.ty).into_iter().flat_map(|def| &def.params), &with.types)
            }
            _ => {}
        }
        self.walk_expr(expr);
    }

    fn bindings(&mut self, bindings: &'p [Binding]) {
        for binding in bindings {
            if let Binding::Value { local, generics, .. } = binding {
                self.locals.insert(local.id, &generics.vars);
            }
        }
        self.walk_bindings(bindings);
    }

    fn generics(&mut self, generics: &Generics) {
        generics.givens.iter().for_each(|given| self.constraint(&given.constraint));
    }

    fn instantiation(&mut self, with: &'p Instantiation) {
        with.evidence.iter().for_each(|each| self.evidence(each));
    }

    fn evidence(&mut self, evidence: &'p Evidence) {
        if let Evidence::Instance(id, with) = evidence {
            self.arguments(&self.program.instances[id].generics.vars, &with.types);
        }
        self.walk_evidence(evidence);
    }

    fn local(&mut self, local: &'p hs_to_rust_ir::Local) {
        self.check(&local.ty, STAR);
    }
}
