//! List comprehensions.

use super::Builder;
use crate::term::*;
use hs_to_rust_names::DefId;

impl<'a> Builder<'_, 'a> {
    pub fn list_of(&self, element: Term<'a>, mut qualifiers: Vec<Statement<'a>>) -> Term<'a> {
        if let [Statement::Bind(pattern, list)] = &mut qualifiers[..]
            && !pattern.is_forcing()
        {
            let function = self.function(1, vec![Clause::plain(vec![pattern.clone()], element)]);
            return self.call("map", [function, list.take()]);
        }
        self.elements_before(element, &mut qualifiers.into_iter(), self.global(DefId::NIL))
    }

    /// `[element | qualifiers] ++ rest`, with a local function for each generator and no list in between.
    fn elements_before(
        &self,
        element: Term<'a>,
        qualifiers: &mut std::vec::IntoIter<Statement<'a>>,
        rest: Term<'a>,
    ) -> Term<'a> {
        match qualifiers.next() {
            None => self.global(DefId::CONS).apply(vec![element, rest]),
            Some(Statement::Term(condition)) => {
                let elements = self.elements_before(element, qualifiers, rest.clone());
                self.if_else(condition, elements, rest)
            }
            Some(Statement::Let(bindings)) => {
                let elements = self.elements_before(element, qualifiers, rest);
                self.let_in(bindings, elements)
            }
            Some(Statement::Bind(pattern, list)) => {
                let (each, later) = (self.fresh("each"), self.fresh("rest"));
                let next = self.local(each).apply(vec![self.local(later)]);
                let can_fail = self.can_fail(&pattern);
                let elements = self.elements_before(element, qualifiers, next.clone());
                let cons = |head| vec![self.constructor_pattern(DefId::CONS, vec![head, self.bind(later)])];
                let mut clauses = vec![
                    Clause::plain(vec![self.constructor_pattern(DefId::NIL, Vec::new())], rest),
                    Clause::plain(cons(pattern), elements),
                ];
                clauses.extend(can_fail.then(|| Clause::plain(cons(self.wildcard()), next)));
                let binding =
                    Binding::new(Target::Var(each), self.function(1, clauses), Generality::Monomorphic);
                self.let_in(vec![binding], self.local(each).apply(vec![list]))
            }
        }
    }
}
