//! `ApplicativeDo`: statements that do not depend on each other are joined by `<*>`.
//!
//! The grouping shows in results, so it is GHC's, after "Desugaring Haskell's do-notation into applicative
//! operations" (Marlow, Peyton Jones, Kmett and Mokhov, 2016).
//!
//! ```text
//! do { x <- a; y <- b x; z <- c; return (y, z) }
//! ```
//!
//! A block is cut wherever no variable crosses, here before `z`. The pieces stand side by side, and a piece that
//! cannot be cut is split into two that run in turn:
//!
//! ```text
//! (\y z -> (y, z)) <$> (a >>= \x -> (\y -> y) <$> b x) <*> c
//! ```

use super::Resolver;
use crate::term::*;
use hs_to_rust_problems::TermProblem;
use hs_to_rust_syntax::Symbol;
use rustc_hash::FxHashSet;

struct Step<'a> {
    statement: Statement<'a>,
    binds: Vec<Var>,
    /// Without the variables that it binds itself.
    uses: Vec<u32>,
}

/// What follows some statements.
enum Tail<'a> {
    /// `return value`, with the function as it was written.
    Returned(Term<'a>, Term<'a>),
    Action(Term<'a>),
}

impl<'a> Tail<'a> {
    fn into_action(self) -> Term<'a> {
        match self {
            Tail::Returned(function, value) => function.apply(vec![value]),
            Tail::Action(action) => action,
        }
    }
}

impl<'a> Step<'a> {
    fn new(mut statement: Statement<'a>) -> Self {
        let (binds, mut uses) = (statement.variables(), statement.uses());
        uses.retain(|&id| binds.iter().all(|var| var.id != id));
        Step { statement, binds, uses }
    }

    fn is_let(&self) -> bool {
        matches!(self.statement, Statement::Let(_))
    }

    /// All that follows such a statement depends on it, since its match may fail or diverge.
    fn is_strict(&self) -> bool {
        matches!(&self.statement, Statement::Bind(pattern, _) if is_strict(pattern))
    }

    fn needs(&self, earlier: &Step<'_>) -> bool {
        earlier.binds.iter().any(|var| self.uses.contains(&var.id))
    }
}

fn is_strict(pattern: &Pattern<'_>) -> bool {
    match &pattern.kind {
        PatternKind::Bind(_, inner) | PatternKind::Typed(inner, _) | PatternKind::View(_, inner) => {
            is_strict(inner)
        }
        _ => pattern.is_forcing(),
    }
}

/// Cuts the steps wherever nothing after depends on anything before. No piece has only `let`s, if it can be helped.
fn independent_pieces(mut steps: Vec<Step<'_>>) -> Vec<Vec<Step<'_>>> {
    let mut pieces: Vec<Vec<Step<'_>>> = Vec::new();
    while let Some(last) = steps.len().checked_sub(1) {
        let (mut start, mut next) = (last, steps.len());
        while next > start {
            next -= 1;
            start = steps[..start].iter().position(|earlier| steps[next].needs(earlier)).unwrap_or(start);
            start -= usize::from(next == start && start > 0 && steps[start - 1].is_strict());
        }
        let mut piece = steps.split_off(start);
        let has_only_lets = |piece: &[Step<'_>]| piece.iter().all(Step::is_let);
        let later = pieces.pop_if(|later| has_only_lets(later) || has_only_lets(&piece));
        piece.extend(later.into_iter().flatten());
        pieces.push(piece);
    }
    pieces.reverse();
    pieces
}

/// Splits two or more steps into those that run first and the others. A run of independent bindings at the start
/// stays together, unless it has `let`s, which go first.
fn split(mut steps: Vec<Step<'_>>) -> (Vec<Step<'_>>, Vec<Step<'_>>) {
    let joins_run = |index: usize| {
        let step = &steps[index];
        !matches!(step.statement, Statement::Term(_))
            && !step.is_strict()
            && steps[..index].iter().all(|earlier| earlier.is_let() || !step.needs(earlier))
    };
    let run = (0..steps.len()).take_while(|&index| joins_run(index)).count();
    let lets = steps[..run].iter().filter(|step| step.is_let()).count();
    let first = if run - lets < 2 {
        1
    } else {
        steps[..run].sort_by_key(|step| !step.is_let());
        if lets > 0 { lets } else { run }
    };
    let later = steps.split_off(first);
    (steps, later)
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn applicative_block(
        &mut self,
        module: Option<Symbol>,
        mut statements: Vec<Statement<'a>>,
    ) -> Term<'a> {
        let needed = statements.last_mut().map(Statement::uses).unwrap_or_default().into_iter().collect();
        let Some(Statement::Term(last)) = statements.pop() else {
            return self.refuse(TermProblem::UnfinishedDo);
        };
        if statements.is_empty() {
            return last;
        }
        let tail = match last.kind {
            TermKind::Apply(function, mut arguments)
                if arguments.len() == 1 && self.is_return(module, &function) =>
            {
                Tail::Returned(*function, arguments.remove(0))
            }
            kind => Tail::Action(Term::new(last.span, kind)),
        };
        self.group(module, statements.into_iter().map(Step::new).collect(), tail, &needed)
    }

    fn is_return(&mut self, module: Option<Symbol>, function: &Term<'a>) -> bool {
        if let TermKind::TypeApply(inner, _) = &function.kind {
            return self.is_return(module, inner);
        }
        ["return", "pure"].into_iter().any(|name| {
            match (self.operator(module, name, function.span).kind, &function.kind) {
                (TermKind::Global(own), TermKind::Global(def)) => own == *def,
                (TermKind::Local(own), TermKind::Local(var)) => own == *var,
                _ => false,
            }
        })
    }

    /// `needed` has the variables that the tail uses.
    fn group(
        &mut self,
        module: Option<Symbol>,
        steps: Vec<Step<'a>>,
        tail: Tail<'a>,
        needed: &FxHashSet<u32>,
    ) -> Term<'a> {
        let mut pieces = independent_pieces(steps);
        if pieces.len() == 1 {
            return self.in_turn(module, pieces.remove(0), tail, needed);
        }
        let arguments = pieces.into_iter().map(|piece| self.argument(module, piece, needed)).collect();
        self.side_by_side(module, arguments, tail)
    }

    fn in_turn(
        &mut self,
        module: Option<Symbol>,
        mut steps: Vec<Step<'a>>,
        tail: Tail<'a>,
        needed: &FxHashSet<u32>,
    ) -> Term<'a> {
        match &steps[..] {
            [only] if matches!(tail, Tail::Returned(..)) && !only.is_let() && !only.is_strict() => {
                let argument = self.argument(module, steps, needed);
                self.side_by_side(module, vec![argument], tail)
            }
            [_] => {
                self.sequence_in(module, vec![steps.remove(0).statement, Statement::Term(tail.into_action())])
            }
            _ => {
                let (first, later) = split(steps);
                let needed_later =
                    needed.iter().chain(later.iter().flat_map(|step| &step.uses)).copied().collect();
                let rest = self.group(module, later, tail, needed);
                self.group(module, first, Tail::Action(rest), &needed_later)
            }
        }
    }

    /// A piece as one action, and the pattern for its result.
    fn argument(
        &mut self,
        module: Option<Symbol>,
        mut piece: Vec<Step<'a>>,
        needed: &FxHashSet<u32>,
    ) -> (Pattern<'a>, Term<'a>) {
        match &mut piece[..] {
            [Step { statement: Statement::Bind(pattern, action), .. }] => (pattern.clone(), action.take()),
            [Step { statement: Statement::Term(action), .. }] => (self.build.wildcard(), action.take()),
            _ => {
                let vars: Vec<_> = piece
                    .iter()
                    .flat_map(|step| &step.binds)
                    .filter(|var| needed.contains(&var.id))
                    .copied()
                    .collect();
                let function = self.operator(module, "return", self.build.span);
                let tail = Tail::Returned(function, self.build.tuple(self.build.use_all(&vars)));
                let action = self.in_turn(module, piece, tail, &vars.iter().map(|var| var.id).collect());
                (self.build.tuple_pattern(self.build.bind_all(&vars)), action)
            }
        }
    }

    fn side_by_side(
        &mut self,
        module: Option<Symbol>,
        arguments: Vec<(Pattern<'a>, Term<'a>)>,
        tail: Tail<'a>,
    ) -> Term<'a> {
        let (patterns, actions): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        let (body, needs_join) = match tail {
            Tail::Returned(_, value) if !patterns.iter().any(|it| self.build.can_fail(it)) => (value, false),
            tail => (tail.into_action(), true),
        };
        let mut result = self.continuation(module, patterns, body);
        for (index, action) in actions.into_iter().enumerate() {
            result = self
                .operator(module, if index == 0 { "fmap" } else { "<*>" }, action.span)
                .apply(vec![result, action]);
        }
        if needs_join { self.operator(module, "join", self.build.span).apply(vec![result]) } else { result }
    }
}
