//! How the model chooses a fresh variable.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// A way to rename a variable so that it clashes with none in scope. A closure is one.
pub trait UniqAway<InScopeSet, Var> {
    /// `var` with a unique that is not in scope. [`crate::UniqAwayLaw`] says exactly what must hold.
    fn uniq_away(&self, in_scope: InScopeSet, var: Var) -> Var;
}

impl<InScopeSet, Var, F: Fn(InScopeSet, Var) -> Var> UniqAway<InScopeSet, Var> for F {
    fn uniq_away(&self, in_scope: InScopeSet, var: Var) -> Var {
        self(in_scope, var)
    }
}

thread_local! {
    /// A `Box<dyn UniqAway>` at the model's types.
    static CHOSEN: RefCell<Option<Rc<dyn Any>>> = const { RefCell::new(None) };
}

/// Restores the previous implementation when it is dropped.
#[must_use = "the choice ends when this is dropped"]
pub struct Choice(Option<Rc<dyn Any>>);

impl Drop for Choice {
    fn drop(&mut self) {
        CHOSEN.set(self.0.take());
    }
}

/// Makes the model use `implementation` on this thread, for as long as the result lives.
///
/// The model is lazy, so read its results before the choice ends.
pub fn choose_uniq_away<InScopeSet: 'static, Var: 'static>(
    implementation: impl UniqAway<InScopeSet, Var> + 'static,
) -> Choice {
    let implementation: Box<dyn UniqAway<InScopeSet, Var>> = Box::new(implementation);
    Choice(CHOSEN.replace(Some(Rc::new(implementation))))
}

/// What the model's `uniqAway` is bound to. `ghcs_own` is the translated definition, and the default.
pub fn uniq_away<InScopeSet: 'static, Var: 'static>(
    ghcs_own: fn(InScopeSet, Var) -> Var,
    in_scope: InScopeSet,
    var: Var,
) -> Var {
    let chosen = CHOSEN.with_borrow(Clone::clone);
    match chosen.as_ref().and_then(|chosen| chosen.downcast_ref::<Box<dyn UniqAway<InScopeSet, Var>>>()) {
        Some(implementation) => implementation.uniq_away(in_scope, var),
        None => ghcs_own(in_scope, var),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_choice_lasts_until_it_is_dropped() {
        let fresh = || uniq_away(|largest: u32, _: u32| largest + 1, 10, 3);
        let outer = choose_uniq_away(|largest: u32, _: u32| largest + 2);
        let inner = choose_uniq_away(|largest: u32, _: u32| largest + 3);
        assert_eq!(fresh(), 13);
        drop(inner);
        assert_eq!(fresh(), 12);
        drop(outer);
        assert_eq!(fresh(), 11);
    }
}
