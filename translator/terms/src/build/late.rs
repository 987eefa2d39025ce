//! The sugar that edits still see, and that inference expands when it meets it.

use super::Builder;
use crate::term::*;
use hs_to_rust_names::DefKind;

impl<'a> Builder<'_, 'a> {
    /// `(x +)` is `\y -> x + y`.
    pub fn left_section(&self, applied: Term<'a>) -> Term<'a> {
        let TermKind::Apply(operator, operands) = &applied.kind else { return applied };
        if self.waits_for_more(operator, operands.len()) {
            return applied;
        }
        let (mut bindings, right) = (Vec::new(), self.fresh("y"));
        let is_free = self.is_atom(operator) && operands.iter().all(|operand| self.is_atom(operand));
        let function = if is_free { applied } else { self.share("section", applied, &mut bindings) };
        self.let_in(bindings, self.lambda(&[right], function.apply(vec![self.local(right)])))
    }

    /// Whether a function plainly does nothing with so few arguments.
    fn waits_for_more(&self, function: &Term<'a>, arguments: usize) -> bool {
        let TermKind::Global(def) = function.kind else { return false };
        match self.names.kind(def) {
            DefKind::Function(function) => {
                function.equations.first().is_some_and(|it| it.patterns.len() > arguments)
            }
            // The back end gives a method a parameter for each arrow of its type.
            DefKind::Constructor { .. } | DefKind::Method { .. } | DefKind::Foreign(_) => true,
            _ => false,
        }
    }

    /// `C { b = q, a = p }` is `C a b@((\_ -> (b, a)) -> (q, p))`.
    pub fn in_order(&self, order: &[usize], mut pattern: Pattern<'a>) -> Pattern<'a> {
        let PatternKind::Constructor(_, fields) = &mut pattern.kind else { return pattern };
        let vars = self.numbered("field", order.len());
        let moved = order
            .iter()
            .zip(&vars)
            .map(|(&index, &var)| std::mem::replace(&mut fields[index], self.bind(var)));
        let moved = self.tuple_pattern(moved.collect());
        let values =
            self.function(1, vec![Clause::plain(vec![self.wildcard()], self.tuple(self.use_all(&vars)))]);
        // The view comes last, where every field is in scope.
        if let Some(Pattern { kind: PatternKind::Bind(_, inner), .. }) =
            order.iter().max().map(|&last| &mut fields[last])
        {
            inner.kind = PatternKind::View(Box::new(values), Box::new(moved));
        }
        pattern
    }
}
