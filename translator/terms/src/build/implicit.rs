//! Implicit parameters. `let ?x = e` binds a local called `?x`, and supplies it to all that is in its scope.

use super::Builder;
use crate::term::*;
use hs_to_rust_types::symbol_type;

/// The name of the parameter that a local stands for. No operator has a letter.
pub fn parameter_name(var: Var) -> Option<&'static str> {
    var.name
        .as_str()
        .strip_prefix('?')
        .filter(|name| name.starts_with(|first: char| first.is_alphabetic() || first == '_'))
}

impl<'a> Builder<'_, 'a> {
    pub fn for_parameter(&self, function: &'static str, name: &str) -> Term<'a> {
        let function = Box::new(self.standard(function));
        self.term(TermKind::TypeApply(function, Annotation::Known(symbol_type(name))))
    }

    pub fn supply(&self, bindings: &[Binding<'a>], term: &mut Term<'a>) {
        for binding in bindings {
            if let Target::Var(var) = binding.target
                && let Some(name) = parameter_name(var)
            {
                let function = if name == "callStack" {
                    self.standard("withCallStack")
                } else {
                    self.for_parameter("withParameter", name)
                };
                *term = function.apply(vec![self.local(var), term.take()]);
            }
        }
    }

    pub fn supply_to_branch(
        &self,
        bindings: &[Binding<'a>],
        guards: &mut [Statement<'a>],
        body: &mut Term<'a>,
    ) {
        for guard in guards {
            match guard {
                Statement::Term(term) | Statement::Bind(_, term) => self.supply(bindings, term),
                Statement::Let(inner) => inner.iter_mut().for_each(|it| self.supply(bindings, &mut it.body)),
            }
        }
        self.supply(bindings, body);
    }
}
