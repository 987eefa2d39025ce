//! The Haskell module `Tree`.
//!
//! Binary search trees.

use hs_to_rust_runtime::{Int, List, Value, data, fun2, lazy_with, nullary};

use crate::data::foldable::Foldable;
use crate::ghc::classes::Ord;
use crate::ghc::prim::ListOf;

data! {
    /// `Tree` at Tree.hs:6,
    /// edited by tree.edits:2
    pub struct Tree<A> of TreeKind<A>;
}

#[derive(Clone, Debug)]
#[repr(usize)]
pub enum TreeKind<A: Value> {
    Leaf,
    Node(Tree<A>, A, Tree<A>),
}

impl<A: Value> Tree<A> {
    pub fn leaf() -> Self {
        Self::from_nullary_kind(nullary!(TreeKind::Leaf))
    }

    pub fn node(tree: Tree<A>, a: A, tree_2: Tree<A>) -> Self {
        Self::from_kind(TreeKind::Node(tree, a, tree_2))
    }
}

/// Adds an element, unless it is there already.
///
/// `insert` at Tree.hs:13,
/// edited by tree.edits:2, tree.edits:5
pub fn insert<A: Ord>(x: A, t: Tree<A>) -> Tree<A> {
    match t.kind() {
        TreeKind::Leaf => Tree::node(Tree::leaf(), x, Tree::leaf()),
        TreeKind::Node(l, y, r) => {
            if A::lt(x.clone(), y.clone()).get() {
                Tree::node(lazy_with(l, move |l| insert(x, l)), y.clone(), r.clone())
            } else if A::gt(x.clone(), y.clone()).get() {
                Tree::node(l.clone(), y.clone(), lazy_with(r, move |r| insert(x, r)))
            } else {
                t
            }
        }
    }
}

/// `fromList` at Tree.hs:21
pub fn from_list<A: Ord>(items: List<A>) -> Tree<A> {
    ListOf::foldr(fun2(insert), Tree::leaf(), items)
}

/// The elements in ascending order.
///
/// `elements` at Tree.hs:25,
/// edited by tree.edits:2
pub fn elements<A: Value>(tree: Tree<A>) -> List<A> {
    fn go<A: Value>(mut tree: Tree<A>, mut rest: List<A>) -> List<A> {
        loop {
            match tree.kind() {
                TreeKind::Leaf => return rest,
                TreeKind::Node(l, x, r) => (tree, rest) = (
                    l.clone(),
                    List::cons(x.clone(), lazy_with(r, move |r| go(r, rest))),
                ),
            }
        }
    }

    go(tree, List::nil())
}

/// In ascending order, and without duplicates.
///
/// `sortNumbers` at Tree.hs:37
pub fn sort_numbers(numbers: List<Int>) -> List<Int> {
    elements(from_list(numbers))
}
