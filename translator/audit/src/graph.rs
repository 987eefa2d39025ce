//! What a definition depends on.
//!
//! Calls, types and classes are plain edges. So is a call of a method at a known instance. Where the instance
//! is a parameter, the call may run that method of any instance which is passed somewhere: an implementation
//! is reached once both of these are.

use std::collections::VecDeque;

use hs_to_rust_ir::{
    Body, ClassId, Evidence, Expr, InstanceId, Instantiation, Item, MethodId, Origin, Owner, Program, Visitor,
};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Node {
    Item(Item),
    /// The method is called on an instance that is not known there.
    Called(MethodId),
    /// The instance is handed to code that may call any of its methods.
    Passed(InstanceId),
}

pub struct Graph<'a> {
    program: &'a Program,
    edges: FxHashMap<Node, Vec<Node>>,
}

/// The nodes that some roots reach, nearest first, each with the position of the one that led to it.
pub struct Reach(Vec<(Node, Option<usize>)>);

impl Reach {
    pub fn items(&self) -> impl Iterator<Item = (usize, Item)> {
        let item = |(position, entry): (usize, &(Node, _))| match entry.0 {
            Node::Item(item) => Some((position, item)),
            Node::Called(_) | Node::Passed(_) => None,
        };
        self.0.iter().enumerate().filter_map(item)
    }

    /// From a root to the item at a position.
    pub fn chain(&self, position: usize) -> Vec<Item> {
        let positions = std::iter::successors(Some(position), |at| self.0[*at].1);
        let mut chain: Vec<_> = positions
            .map(|at| match self.0[at].0 {
                Node::Item(item) => item,
                Node::Called(method) => Item::Method(method),
                Node::Passed(instance) => Item::Instance(instance),
            })
            .collect();
        chain.reverse();
        chain.dedup();
        chain
    }
}

pub fn origin(program: &Program, item: Item) -> Option<&Origin> {
    Some(match item {
        Item::Type(id) => &program.types.get(&id)?.origin,
        Item::Class(id) => &program.classes.get(&id)?.origin,
        Item::Method(id) => &program.methods.get(&id)?.origin,
        Item::Instance(id) => &program.instances.get(&id)?.origin,
        Item::Global(id) => &program.globals.get(&id)?.origin,
    })
}

fn implementation(program: &Program, instance: InstanceId, method: MethodId) -> Vec<Node> {
    match (program.instances[&instance].methods.get(&method), program.methods[&method].default) {
        (Some(own), _) => vec![Node::Item(Item::Global(*own))],
        (None, Some(default)) => vec![Node::Item(Item::Global(default)), Node::Passed(instance)],
        (None, None) => Vec::new(),
    }
}

impl<'a> Graph<'a> {
    pub fn new(program: &'a Program, items: impl Iterator<Item = Item>) -> Self {
        let mut edges = FxHashMap::default();
        for item in items {
            let references = origin(program, item).into_iter().flat_map(|origin| &origin.references);
            let mut uses = Uses { program, found: references.copied().map(Node::Item).collect() };
            match item {
                Item::Global(id) => uses.global(&program.globals[&id]),
                Item::Instance(id) => {
                    let mut passed = Uses { program, found: vec![Node::Item(item)] };
                    program.instances[&id].superclasses.iter().for_each(|each| passed.evidence(each));
                    edges.insert(Node::Passed(id), passed.found);
                }
                Item::Type(_) | Item::Class(_) | Item::Method(_) => {}
            }
            uses.found.sort();
            uses.found.dedup();
            edges.insert(Node::Item(item), uses.found);
        }
        Graph { program, edges }
    }

    /// What an item names, and the implementations that it is known to call.
    pub fn uses(&self, item: Item) -> impl Iterator<Item = Item> {
        let edges = self.edges.get(&Node::Item(item)).into_iter().flatten();
        edges.filter_map(|node| if let Node::Item(item) = node { Some(*item) } else { None })
    }

    /// An instance as a root stands for all its methods.
    pub fn reach(&self, roots: &[Item]) -> Reach {
        let program = self.program;
        let mut pending: VecDeque<_> = roots.iter().map(|root| (Node::Item(*root), None)).collect();
        for root in roots {
            if let Item::Instance(id) = root {
                let methods =
                    program.methods.iter().filter(|each| each.1.class == program.instances[id].head.class);
                let nodes = methods.flat_map(|(method, _)| implementation(program, *id, *method));
                pending.extend(nodes.map(|node| (node, Some(Node::Item(*root)))));
            }
        }
        let (mut reached, mut positions) = (Vec::new(), FxHashMap::<Node, usize>::default());
        let mut classes = FxHashMap::<ClassId, (Vec<InstanceId>, Vec<MethodId>)>::default();
        while let Some((node, parent)) = pending.pop_front() {
            if positions.contains_key(&node) {
                continue;
            }
            positions.insert(node, reached.len());
            reached.push((node, parent.map(|parent| positions[&parent])));
            let next =
                self.edges.get(&node).into_iter().flatten().filter(|next| !positions.contains_key(next));
            pending.extend(next.map(|next| (*next, Some(node))));
            let pairs: Vec<_> = match node {
                Node::Item(_) => continue,
                Node::Called(method) => {
                    let (instances, methods) = classes.entry(program.methods[&method].class).or_default();
                    methods.push(method);
                    instances.iter().map(|instance| (*instance, method)).collect()
                }
                Node::Passed(instance) => {
                    let (instances, methods) =
                        classes.entry(program.instances[&instance].head.class).or_default();
                    instances.push(instance);
                    methods.iter().map(|method| (instance, *method)).collect()
                }
            };
            for (instance, method) in pairs {
                let nodes = implementation(program, instance, method).into_iter();
                pending.extend(nodes.map(|node| (node, Some(Node::Passed(instance)))));
            }
        }
        Reach(reached)
    }
}

/// Finds how a body uses methods and instances.
struct Uses<'a> {
    program: &'a Program,
    found: Vec<Node>,
}

impl Uses<'_> {
    fn global(&mut self, global: &hs_to_rust_ir::Global) {
        match &global.body {
            Body::Expr(body) => self.expr(body),
            Body::Axiom { .. } | Body::Foreign(_) => {}
            Body::Rust { .. } | Body::Primitive(_) => {
                let outer = match global.owner {
                    Owner::Instance(id, _) => &self.program.instances[&id].generics.givens[..],
                    Owner::Module | Owner::Default(_) => &[],
                };
                let givens = global.scheme.generics.givens.iter().chain(outer);
                givens.for_each(|given| self.call_all(given.constraint.class, &mut Vec::new()));
            }
        }
    }

    /// Rust that we cannot see may call any method of its bounds.
    fn call_all(&mut self, class: ClassId, seen: &mut Vec<ClassId>) {
        if !seen.contains(&class) {
            seen.push(class);
            let methods = self.program.methods.iter().filter(|(_, method)| method.class == class);
            self.found.extend(methods.map(|(id, _)| Node::Called(*id)));
            self.program.classes[&class].superclasses.iter().for_each(|each| self.call_all(each.class, seen));
        }
    }

    fn call(&mut self, method: MethodId, with: &Instantiation) {
        let Some((Evidence::Instance(instance, context), rest)) = with.evidence.split_first() else {
            self.found.push(Node::Called(method));
            return self.instantiation(with);
        };
        self.found.extend(implementation(self.program, *instance, method));
        context.evidence.iter().chain(rest).for_each(|evidence| self.evidence(evidence));
    }
}

impl Visitor<'_> for Uses<'_> {
    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Method(method, with) => self.call(*method, with),
            _ => self.walk_expr(expr),
        }
    }

    fn evidence(&mut self, evidence: &Evidence) {
        if let Evidence::Instance(id, _) = evidence {
            self.found.push(Node::Passed(*id));
        }
        self.walk_evidence(evidence);
    }
}
