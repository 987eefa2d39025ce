//! The Haskell module `Tree`.
//!
//! Binary search trees.

use hs_to_rust_runtime::{self as rt, Bool, Int, List, Value, data, fun, fun2, int, lazy, nullary};
use hs_to_rust_runtime::prim::object as prim_object;

use crate::data::foldable::Foldable;
use crate::ghc::base::String;
use crate::ghc::classes::{Eq, Ord, Ordering, OrderingKind};
use crate::ghc::prim::ListOf;
use crate::ghc::show::{Show, show_paren, show_string};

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

/// `Eq (Tree a)` at Tree.hs:11
impl<A: Eq> Eq for Tree<A> {
    fn eq(mut a: Tree<A>, mut b: Tree<A>) -> Bool {
        loop {
            match a.kind() {
                TreeKind::Node(a1, a2, a3) if let TreeKind::Node(b1, b2, b3) = b.kind() => {
                    if Eq::eq(a1.clone(), b1.clone()).get() && A::eq(a2.clone(), b2.clone()).get() {
                        (a, b) = (a3.clone(), b3.clone());
                    } else {
                        return Bool::from(false);
                    }
                }
                _ => return Bool::from(prim_object::data_to_tag(a).get() == prim_object::data_to_tag(b).get()),
            }
        }
    }
}

/// `Ord (Tree a)` at Tree.hs:11
impl<A: Ord> Ord for Tree<A> {
    fn compare(mut a: Tree<A>, mut b: Tree<A>) -> Ordering {
        loop {
            match a.kind() {
                TreeKind::Node(a1, a2, a3) if let TreeKind::Node(b1, b2, b3) = b.kind() => {
                    match Ord::compare(a1.clone(), b1.clone()).kind() {
                        OrderingKind::LT => return Ordering::lt(),
                        OrderingKind::EQ => match A::compare(a2.clone(), b2.clone()).kind() {
                            OrderingKind::LT => return Ordering::lt(),
                            OrderingKind::EQ => (a, b) = (a3.clone(), b3.clone()),
                            OrderingKind::GT => return Ordering::gt(),
                        },
                        OrderingKind::GT => return Ordering::gt(),
                    }
                }
                _ => return Ord::compare(prim_object::data_to_tag(a), prim_object::data_to_tag(b)),
            }
        }
    }

    fn lt(mut a: Tree<A>, mut b: Tree<A>) -> Bool {
        loop {
            match a.kind() {
                TreeKind::Node(a1, a2, a3) if let TreeKind::Node(b1, b2, b3) = b.kind() => {
                    match Ord::compare(a1.clone(), b1.clone()).kind() {
                        OrderingKind::LT => return Bool::from(true),
                        OrderingKind::EQ => match A::compare(a2.clone(), b2.clone()).kind() {
                            OrderingKind::LT => return Bool::from(true),
                            OrderingKind::EQ => (a, b) = (a3.clone(), b3.clone()),
                            OrderingKind::GT => return Bool::from(false),
                        },
                        OrderingKind::GT => return Bool::from(false),
                    }
                }
                _ => return Bool::from(prim_object::data_to_tag(a).get() < prim_object::data_to_tag(b).get()),
            }
        }
    }

    fn le(a: Tree<A>, b: Tree<A>) -> Bool {
        Bool::from(!Ord::lt(b, a).get())
    }

    fn gt(a: Tree<A>, b: Tree<A>) -> Bool {
        Ord::lt(b, a)
    }

    fn ge(a: Tree<A>, b: Tree<A>) -> Bool {
        Bool::from(!Ord::lt(a, b).get())
    }
}

/// `Show (Tree a)` at Tree.hs:11
impl<A: Show> Show for Tree<A> {
    fn shows_prec(precedence: Int, tree: Tree<A>, string: String) -> String {
        match tree.into_kind() {
            TreeKind::Leaf => show_string(rt::string("Leaf"), string),
            TreeKind::Node(a1, a2, a3) => show_paren(
                Bool::from(precedence.get() > 10),
                fun(move |string: String| show_string(rt::string("Node "), lazy!(Show::shows_prec(int(11), a1, lazy!(
                    show_string(rt::string(" "), lazy!(A::shows_prec(
                        int(11), a2, lazy!(show_string(rt::string(" "), lazy!(Show::shows_prec(int(11), a3, string)))),
                    ))),
                ))))),
                string,
            ),
        }
    }
}

/// Adds an element, unless it is there already.
///
/// `insert` at Tree.hs:14,
/// edited by tree.edits:2, tree.edits:5
pub fn insert<A: Ord>(x: A, t: Tree<A>) -> Tree<A> {
    match t.kind() {
        TreeKind::Leaf => Tree::node(Tree::leaf(), x, Tree::leaf()),
        TreeKind::Node(l, y, r) => {
            if A::lt(x.clone(), y.clone()).get() {
                Tree::node(lazy!([l], insert(x, l)), y.clone(), r.clone())
            } else if A::gt(x.clone(), y.clone()).get() {
                Tree::node(l.clone(), y.clone(), lazy!([r], insert(x, r)))
            } else {
                // edited by tree.edits:5
                t
            }
        }
    }
}

/// `fromList` at Tree.hs:22
pub fn from_list<A: Ord>(items: List<A>) -> Tree<A> {
    ListOf::foldr(fun2(insert), Tree::leaf(), items)
}

/// The elements in ascending order.
///
/// `elements` at Tree.hs:26,
/// edited by tree.edits:2
pub fn elements<A: Value>(tree: Tree<A>) -> List<A> {
    /// edited by tree.edits:2
    fn go<A: Value>(mut tree: Tree<A>, mut rest: List<A>) -> List<A> {
        loop {
            match tree.into_kind() {
                TreeKind::Leaf => return rest,
                TreeKind::Node(l, x, r) => (tree, rest) = (l, List::cons(x, lazy!(go(r, rest)))),
            }
        }
    }

    go(tree, List::nil())
}

/// In ascending order, and without duplicates.
///
/// `sortNumbers` at Tree.hs:38
pub fn sort_numbers(numbers: List<Int>) -> List<Int> {
    elements(from_list(numbers))
}
