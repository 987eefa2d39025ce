//! Gives each call in one definition its stack.

use super::frames::{Bottom, Stack};

use super::{Callee, Stacks, signature};
use crate::build::Builder;
use crate::context::Context;
use crate::term::*;
use hs_to_rust_names::{DefId, DefKind, ModuleId, Scope};
use hs_to_rust_syntax::{Span, Symbol};
use rustc_hash::FxHashSet;

pub struct Threader<'s, 'a> {
    stacks: &'s Stacks<'s, 'a>,
    module: ModuleId,
    /// That of the place being visited.
    stack: Stack,
    /// The local functions that take a stack.
    takers: FxHashSet<u32>,
}

/// What type arguments are applied to.
fn head<'t, 'a>(term: &'t mut Term<'a>) -> &'t mut Term<'a> {
    match term.kind {
        TermKind::TypeApply(ref mut inner, _) => head(inner),
        _ => term,
    }
}

impl<'s, 'a> Threader<'s, 'a> {
    pub fn new(stacks: &'s Stacks<'s, 'a>, def: DefId) -> Self {
        Self {
            stacks,
            module: stacks.context.names.def(def).module,
            stack: Bottom::Empty.into(),
            takers: FxHashSet::default(),
        }
    }

    pub fn definition(&mut self, def: DefId, term: &mut Term<'a>) {
        let mut takers = Takers { context: self.stacks.context, found: FxHashSet::default() };
        takers.term(term);
        self.takers = takers.found;
        let declared = match self.stacks.context.names.kind(def) {
            DefKind::WithCallStack(_) => return self.add_parameter(term),
            DefKind::Function(_) => return self.term(term),
            DefKind::InstanceMethod { method, .. } | DefKind::DefaultMethod { method, .. } => method,
            DefKind::Matcher { synonym } => synonym,
            _ => def,
        };
        let bottom = if self.stacks.asks(declared).itself { Bottom::Unknown } else { Bottom::Empty };
        self.under(bottom.into(), |this| this.term(term));
    }

    /// Makes a term a function of its stack.
    fn add_parameter(&mut self, term: &mut Term<'a>) {
        let build = self.builder(term.span);
        let parameter = build.fresh("stack");
        self.under(Bottom::Variable(parameter).into(), |this| this.term(term));
        *term = build.lambda(&[parameter], term.take());
    }

    fn under(&mut self, stack: Stack, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.stack, stack);
        visit(self);
        self.stack = outer;
    }

    fn builder(&self, span: Span) -> Builder<'s, 'a> {
        Builder::new(self.stacks.context, Scope::of_module(self.module)).at(span)
    }

    /// The stack within a function that is called here. The text of an edit has no place to report.
    fn with_call(&self, function: Symbol, span: Span) -> Stack {
        let context = self.stacks.context;
        self.stack.with_call(
            function,
            context
                .names
                .sources()
                .locate_as_marked(span, &context.names.module(self.module).path)
                .filter(|_| !context.edits.is_in_edit_file(span)),
        )
    }

    fn value(&self, stack: &Stack, span: Span) -> Term<'a> {
        stack.term(self.stacks.context.names.module(self.module), self.builder(span))
    }

    /// Changes the name of a function that takes a stack, and gives the argument for it.
    fn call(&mut self, function: &mut Term<'a>) -> Option<Term<'a>> {
        let (context, span) = (self.stacks.context, function.span);
        let def = match function.kind {
            TermKind::Global(def) => def,
            TermKind::Local(var) => {
                return self
                    .takers
                    .contains(&var.id)
                    .then(|| self.value(&self.with_call(var.name, span), span));
            }
            _ => {
                self.term(function);
                return None;
            }
        };
        let (callee, build) = (self.stacks.callee(def, self.module)?, self.builder(span));
        let inner = self.with_call(context.names.name(def), span);
        let (replacement, argument) = match callee {
            Callee::Reads => (self.value(&self.stack, span), None),
            Callee::Twin(twin) => (build.global(twin), Some(self.value(&inner, span))),
            Callee::Reports(_)
                if context.edits.is_in_edit_file(span) && context.names.name(def) != "assert" =>
            {
                return None;
            }
            Callee::Reports(reporter) => match inner.text(context.names.module(self.module)) {
                Some(text) => (build.standard(reporter.for_text), Some(build.string(&text))),
                None => (build.standard(reporter.for_stack), Some(self.value(&inner, span))),
            },
            Callee::Freezes | Callee::Replaces => return None,
        };
        *function = replacement;
        argument
    }

    fn application(&mut self, mut function: Term<'a>, mut arguments: Vec<Term<'a>>) -> Term<'a> {
        let (build, def) = (
            self.builder(function.span),
            if let TermKind::Global(def) = head(&mut function).kind { Some(def) } else { None },
        );
        let mut stack = self.stack.clone();
        match (def.and_then(|def| self.stacks.callee(def, self.module)), &arguments[..]) {
            (Some(Callee::Freezes), _) => {
                let (frozen, mut body) = (build.fresh("frozen"), arguments.remove(0));
                let value = build.call("freezeCallStack", [self.value(&self.stack, function.span)]);
                self.under(Bottom::Variable(frozen).into(), |this| this.term(&mut body));
                function = build
                    .let_in(vec![Binding::new(Target::Var(frozen), value, Generality::Monomorphic)], body);
            }
            (Some(Callee::Replaces), &[Term { kind: TermKind::Local(bound), .. }, _, ..]) => {
                function = arguments.drain(..2).next_back().unwrap_or(function);
                self.under(Bottom::Variable(bound).into(), |this| this.term(&mut function));
            }
            _ => {
                self.term(&mut function);
                if def.is_some_and(|def| {
                    !self.stacks.context.names.module_of(def).is_base && self.stacks.asks(def).parameter
                }) {
                    stack = Bottom::Unknown.into();
                }
            }
        }
        self.under(stack, |this| arguments.iter_mut().for_each(|argument| this.term(argument)));
        function.apply(arguments)
    }
}

impl<'a> Visitor<'a> for Threader<'_, 'a> {
    fn term(&mut self, term: &mut Term<'a>) {
        let span = term.span;
        match &mut term.kind {
            TermKind::Apply(function, arguments) => {
                *term = self.application(function.take(), std::mem::take(arguments)).at(span)
            }
            TermKind::Local(_) | TermKind::Global(_) | TermKind::TypeApply(..) => {
                if let Some(stack) = self.call(head(term)) {
                    *term = term.take().apply(vec![stack]);
                }
            }
            _ => self.walk_term(term),
        }
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        match &binding.signatures[..] {
            [(_, Annotation::WithCallStack(..))] => self.add_parameter(&mut binding.body),
            _ => self.walk_binding(binding),
        }
    }
}

/// Marks the local functions whose signatures ask for a stack. GHC 9.0 infers that for no other.
struct Takers<'t, 'a> {
    context: &'t Context<'a>,
    found: FxHashSet<u32>,
}

impl<'a> Visitor<'a> for Takers<'_, 'a> {
    fn binding(&mut self, binding: &mut Binding<'a>) {
        if let (Target::Var(_), [(var, annotation)]) = (&binding.target, &mut binding.signatures[..])
            && let Annotation::Written(ty, scope) = *annotation
            && signature::asks(self.context, ty, scope).itself
            && !self.context.types.is_partial(ty, scope)
        {
            self.found.insert(var.id);
            *annotation = Annotation::WithCallStack(ty, scope);
        }
        self.walk_binding(binding);
    }
}
