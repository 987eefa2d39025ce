//! Lists and strings.

use std::fmt::{self, Write};
use std::mem::ManuallyDrop;

use crate::{Any, Char, Value, cast, handle, lazy, nullary};

handle!(@data
    /// The Haskell type `[A]`.
    List [A] ListKind<A>
);
handle!(@debug List [A] |this, formatter| formatter.debug_list().entries(this.clone()).finish());

#[derive(Clone, Debug)]
#[repr(usize)]
pub enum ListKind<A: Value> {
    Nil,
    Cons(A, List<A>),
}

impl<A: Value> List<A> {
    #[inline(always)]
    pub fn nil() -> Self {
        let nil = List::<Any>::from_nullary_kind(nullary!(ListKind::Nil));
        // SAFETY: lists of all types are alike, so rustc need compile only one.
        unsafe { cast(nil) }
    }

    #[inline]
    pub fn cons(head: A, tail: List<A>) -> Self {
        // SAFETY: as above.
        unsafe { cast(List::<Any>::from_kind(ListKind::Cons(cast(head), cast(tail)))) }
    }

    /// Evaluates the list as far as the iterator goes.
    pub fn iter(&self) -> ListIter<A> {
        ListIter(self.clone())
    }
}

/// The list literal `[a, b, c]`.
pub fn list<A: Value, const N: usize>(items: [A; N]) -> List<A> {
    let items = ManuallyDrop::new(items);
    // SAFETY: every `Value` is one `Any`, and lists of all types are alike.
    unsafe { cast(from_back((&raw const items).cast::<[Any; N]>().read().into_iter())) }
}

/// A string literal. Its cells are built when it is needed.
pub fn string(text: &'static str) -> List<Char> {
    lazy(move || List::from(text))
}

fn from_back<A: Value>(items: impl DoubleEndedIterator<Item = A>) -> List<A> {
    items.rfold(List::nil(), |tail, head| List::cons(head, tail))
}

impl List<Char> {
    /// Matches a string pattern, evaluating no more than that needs.
    pub fn is(&self, text: &str) -> bool {
        self.iter().map(|character| character.code()).eq(text.chars().map(u32::from))
    }
}

impl From<&str> for List<Char> {
    fn from(text: &str) -> Self {
        from_back(text.chars().map(Char::from))
    }
}

impl fmt::Display for List<Char> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|character| formatter.write_char(character.get()))
    }
}

impl<A: Value> From<Vec<A>> for List<A> {
    fn from(items: Vec<A>) -> Self {
        from_back(items.into_iter())
    }
}

impl<A: Value> FromIterator<A> for List<A> {
    fn from_iter<I: IntoIterator<Item = A>>(items: I) -> Self {
        List::from(Vec::from_iter(items))
    }
}

/// Holds only the part of a list that is still to come.
pub struct ListIter<A: Value>(List<A>);

impl<A: Value> Iterator for ListIter<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        match std::mem::replace(&mut self.0, List::nil()).into_kind() {
            ListKind::Nil => None,
            ListKind::Cons(head, tail) => {
                self.0 = tail;
                Some(head)
            }
        }
    }
}

impl<A: Value> IntoIterator for List<A> {
    type Item = A;
    type IntoIter = ListIter<A>;

    fn into_iter(self) -> ListIter<A> {
        ListIter(self)
    }
}

impl<A: Value> IntoIterator for &List<A> {
    type Item = A;
    type IntoIter = ListIter<A>;

    fn into_iter(self) -> ListIter<A> {
        self.iter()
    }
}
