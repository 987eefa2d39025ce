//! Arrow notation, after "A new notation for arrows" (Paterson, 2001).
//!
//! A command is an arrow from a pair: its *environment*, the tuple of those variables of the `proc` that it uses,
//! and a *stack* of arguments, as nested pairs. Each construct prepares the input of its parts with `arr`:
//!
//! ```text
//! proc x -> do { y <- f -< x + 1; g -< (x, y) }
//!
//! arr (\x -> (x, ()))
//!   >>> arr (\(x, _) -> ((x, ()), x)) >>> first (arr (\(x, _) -> x + 1) >>> f)
//!   >>> arr (\(y, x) -> ((x, y), ())) >>> arr (\((x, y), _) -> (x, y)) >>> g
//! ```

use super::Resolver;
use super::expr::LONGEST_CHAIN;
use super::statement::Opened;
use crate::build::Builder;
use crate::term::*;
use hs_to_rust_names::{Tree, arrange};
use hs_to_rust_problems::{Limit, Problem, TermProblem};
use hs_to_rust_syntax::Extension;
use hs_to_rust_syntax::ast::{self, ExprKind, StmtKind};

struct Command<'a> {
    environment: Vec<Var>,
    arrow: Term<'a>,
}

enum Step<'a> {
    Bind(Pattern<'a>, Command<'a>),
    Let(Vec<Binding<'a>>),
}

/// Resolves the commands of one `proc`.
struct Commands<'r, 't, 'a> {
    resolver: &'r mut Resolver<'t, 'a>,
    build: Builder<'t, 'a>,
    /// How many of the locals are bound outside the `proc`.
    outer: usize,
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn arrow_abstraction(&mut self, pattern: &'a ast::Pat, command: &'a ast::Expr) -> Term<'a> {
        let (build, outer) = (self.build, self.locals.len());
        self.nested(|resolver| {
            let patterns = resolver.parameters(std::slice::from_ref(pattern));
            let mut commands = Commands { resolver, build, outer };
            let command = commands.command(command);
            let input = commands.input(&command, build.tuple(Vec::new()));
            let matches =
                build.matches(vec![Clause::plain(patterns, input)], build.no_match(build.span, "proc"));
            commands.after(build.term(TermKind::Function(1, matches)), command.arrow)
        })
    }
}

impl<'t, 'a> Commands<'_, 't, 'a> {
    fn command(&mut self, expr: &'a ast::Expr) -> Command<'a> {
        let (around, scope) = (self.build, self.resolver.locals.len());
        self.build = around.at(expr.span);
        let mut command = self.command_kind(&expr.kind);
        self.build = around;
        self.resolver.locals.truncate(scope);
        command.arrow.span = expr.span;
        command
    }

    fn command_kind(&mut self, kind: &'a ExprKind) -> Command<'a> {
        let (build, scope, stack) = (self.build, self.resolver.locals.len(), self.build.fresh("stack"));
        let (mut popped, mut rest) = (build.bind(stack), build.local(stack));
        let (body, next) = match kind {
            ExprKind::Paren(inner) => return self.command(inner),
            ExprKind::Infix(items) if items.len() / 2 > LONGEST_CHAIN => {
                return self.refuse(Limit::Operators(LONGEST_CHAIN));
            }
            ExprKind::Do(statements) if statements.len() > LONGEST_CHAIN => {
                return self.refuse(Limit::Statements(LONGEST_CHAIN));
            }
            ExprKind::Do(statements) => return self.block(statements),
            ExprKind::Infix(items) => {
                return match arrange(items, &mut |name| self.resolver.fixity(name)) {
                    Ok(tree) => self.operators(tree),
                    Err(error) => Command { environment: Vec::new(), arrow: build.error(error) },
                };
            }
            ExprKind::Form(operator, commands) => {
                let operator = self.outside(|resolver| resolver.expr(operator));
                let commands = commands.iter().map(|command| self.command(command)).collect();
                return self.form(operator, commands);
            }
            ExprKind::Feed { arrow, input, is_higher_order: false } => {
                (self.resolver.expr(input), self.outside(|resolver| resolver.expr(arrow)))
            }
            ExprKind::Feed { arrow, input, is_higher_order: true } => (
                build.tuple(vec![self.resolver.expr(arrow), self.resolver.expr(input)]),
                self.call("app", []),
            ),
            ExprKind::App(command, arguments) => {
                for argument in arguments.iter().rev() {
                    rest = build.tuple(vec![self.resolver.expr(argument), rest]);
                }
                self.enter(command, rest)
            }
            ExprKind::Lambda(patterns, command) => {
                let patterns = self.resolver.parameters(patterns).into_iter();
                popped = patterns.rfold(popped, |below, top| build.tuple_pattern(vec![top, below]));
                self.enter(command, rest)
            }
            ExprKind::Let(decls, command) => {
                let bindings = self.resolver.bindings(decls);
                let (input, next) = self.enter(command, rest);
                (build.let_in(bindings, input), next)
            }
            ExprKind::If(condition, then, otherwise) => {
                let condition = self.resolver.expr(condition);
                let ((mut then, left), (mut otherwise, right)) =
                    (self.enter(then, rest.clone()), self.enter(otherwise, rest));
                let next = self.choice(vec![(&mut then, left), (&mut otherwise, right)]);
                match self.resolver.enabled(Extension::RebindableSyntax) {
                    true => (self.call("ifThenElse", [condition, then, otherwise]), next),
                    false => (build.if_else(condition, then, otherwise), next),
                }
            }
            ExprKind::Case(scrutinee, alternatives) => {
                let scrutinee = self.resolver.expr(scrutinee);
                self.case(scrutinee, alternatives, &rest)
            }
            ExprKind::LambdaCase(alternatives) => {
                let top = build.fresh("top");
                popped = build.tuple_pattern(vec![build.bind(top), popped]);
                self.case(build.local(top), alternatives, &rest)
            }
            _ => return self.refuse(TermProblem::NotACommand),
        };
        self.resolver.locals.truncate(scope);
        self.prepared(popped, body, &[], next)
    }

    fn refuse(&self, problem: impl Into<Problem>) -> Command<'a> {
        let arrow = self.build.error(hs_to_rust_names::Error::new(self.build.span, problem));
        Command { environment: Vec::new(), arrow }
    }

    /// Resolves what cannot see the variables of the `proc`.
    fn outside(&mut self, resolve: impl FnOnce(&mut Resolver<'t, 'a>) -> Term<'a>) -> Term<'a> {
        let inner = self.resolver.locals.split_off(self.outer);
        let term = resolve(self.resolver);
        self.resolver.locals.extend(inner);
        term
    }

    fn call(&mut self, name: &'static str, arguments: impl Into<Vec<Term<'a>>>) -> Term<'a> {
        let span = self.build.span;
        self.outside(|resolver| resolver.syntax_name(name, span)).apply(arguments.into())
    }

    /// `arr function >>> arrow`
    fn after(&mut self, function: Term<'a>, arrow: Term<'a>) -> Term<'a> {
        let first = self.call("arr", [function]);
        self.call(">>>", [first, arrow])
    }

    fn values(&self, vars: &[Var]) -> Term<'a> {
        self.build.tuple(self.build.use_all(vars))
    }

    fn binders(&self, vars: &[Var]) -> Pattern<'a> {
        self.build.tuple_pattern(self.build.bind_all(vars))
    }

    fn pair_function(&self, first: Pattern<'a>, second: Pattern<'a>, body: Term<'a>) -> Term<'a> {
        self.build.function(1, vec![Clause::plain(vec![self.build.tuple_pattern(vec![first, second])], body)])
    }

    fn input(&self, command: &Command<'a>, stack: Term<'a>) -> Term<'a> {
        self.build.tuple(vec![self.values(&command.environment), stack])
    }

    /// The input of a command that gets this stack, and its arrow.
    fn enter(&mut self, expr: &'a ast::Expr, stack: Term<'a>) -> (Term<'a>, Term<'a>) {
        let command = self.command(expr);
        (self.input(&command, stack), command.arrow)
    }

    /// The variables of the `proc` that are in scope, and that a pattern and the body under it take from outside.
    fn free(&self, pattern: &Pattern<'a>, body: &Term<'a>, bound: &[Var]) -> Vec<Var> {
        let (own, uses) = (pattern.variables(), Statement::Bind(pattern.clone(), body.clone()).uses());
        let is_free = |var: &&Var| uses.contains(&var.id) && !own.contains(var) && !bound.contains(var);
        self.resolver.locals[self.outer..].iter().filter(is_free).copied().collect()
    }

    /// `arr (\(environment, stack) -> body) >>> next`. The body binds the variables in `bound` itself.
    fn prepared(&mut self, stack: Pattern<'a>, body: Term<'a>, bound: &[Var], next: Term<'a>) -> Command<'a> {
        let environment = self.free(&stack, &body, bound);
        let function = self.pair_function(self.binders(&environment), stack, body);
        Command { arrow: self.after(function, next), environment }
    }

    /// Tags the input of each branch, and gives the arrow that goes by the tags.
    fn choice(&mut self, mut branches: Vec<(&mut Term<'a>, Term<'a>)>) -> Term<'a> {
        if branches.len() <= 1 {
            return branches
                .pop()
                .map_or_else(|| self.call("arr", [self.build.standard("absurd")]), |only| only.1);
        }
        let right = branches.split_off(branches.len() / 2);
        let sides = [("Left", branches), ("Right", right)].map(|(tag, side)| {
            let (mut inputs, arrows): (Vec<_>, Vec<_>) = side.into_iter().unzip();
            let arrow = self.choice(inputs.iter_mut().map(|input| &mut **input).zip(arrows).collect());
            for input in inputs {
                *input = self.build.call(tag, [input.take()]);
            }
            arrow
        });
        self.call("|||", sides)
    }

    fn case(
        &mut self,
        scrutinee: Term<'a>,
        alternatives: &'a [ast::Alt],
        stack: &Term<'a>,
    ) -> (Term<'a>, Term<'a>) {
        let (mut clauses, mut arrows, scope) = (Vec::new(), Vec::new(), self.resolver.locals.len());
        for ast::Alt { span, pattern, rhs } in alternatives {
            let patterns = self.resolver.parameters(std::slice::from_ref(pattern));
            let (bindings, mut branches) = (self.resolver.bindings(&rhs.locals), Vec::new());
            let shared = self.resolver.locals.len();
            for guarded in &rhs.bodies {
                let guards = guarded.guards.iter().map(|guard| self.resolver.statement(guard)).collect();
                let (body, arrow) = self.enter(&guarded.body, stack.clone());
                branches.push(Branch { guards, body });
                arrows.push(arrow);
                self.resolver.locals.truncate(shared);
            }
            clauses.push(Clause { span: *span, patterns, bindings, branches });
            self.resolver.locals.truncate(scope);
        }
        let inputs =
            clauses.iter_mut().flat_map(|clause| &mut clause.branches).map(|branch| &mut branch.body);
        let next = self.choice(inputs.zip(arrows).collect());
        if clauses.is_empty() {
            return (self.resolver.alternatives_of(scrutinee, alternatives), next);
        }
        let matches = self.build.matches(clauses, self.build.no_match(self.build.span, "case"));
        (self.build.term(TermKind::Case(vec![scrutinee], matches)), next)
    }

    fn operators(&mut self, tree: Tree<'a, ast::Expr>) -> Command<'a> {
        match tree {
            Tree::Operand(operand) => self.command(operand),
            Tree::Operator(left, name, right) => {
                let (operator, commands) = (
                    self.outside(|resolver| resolver.name(name)),
                    vec![self.operators(*left), self.operators(*right)],
                );
                self.form(operator, commands)
            }
            Tree::Negate(..) => self.refuse(TermProblem::NotACommand),
        }
    }

    /// The commands of a form share one environment, which its operator hands on.
    fn form(&mut self, operator: Term<'a>, commands: Vec<Command<'a>>) -> Command<'a> {
        let mut environment = self.resolver.locals[self.outer..].to_vec();
        environment.retain(|var| commands.iter().any(|command| command.environment.contains(var)));
        let widen = |command: Command<'a>| {
            let stack = self.build.fresh("stack");
            let input = self.input(&command, self.build.local(stack));
            let function = self.pair_function(self.binders(&environment), self.build.bind(stack), input);
            self.after(function, command.arrow)
        };
        Command { arrow: operator.apply(commands.into_iter().map(widen).collect()), environment }
    }

    fn block(&mut self, statements: &'a [ast::Stmt]) -> Command<'a> {
        let Some((ast::Stmt { kind: StmtKind::Expr(last), .. }, earlier)) = statements.split_last() else {
            return self.refuse(TermProblem::UnfinishedDo);
        };
        let steps = earlier.iter().map(|statement| self.step(statement)).collect();
        let last = self.command(last);
        self.sequence(steps, last)
    }

    fn step(&mut self, statement: &'a ast::Stmt) -> Step<'a> {
        match &statement.kind {
            StmtKind::Expr(command) => Step::Bind(self.build.wildcard(), self.command(command)),
            StmtKind::Bind(pattern, command) => {
                let command = self.command(command);
                Step::Bind(self.resolver.parameters(std::slice::from_ref(pattern)).remove(0), command)
            }
            StmtKind::Let(decls) => Step::Let(self.resolver.bindings(decls)),
            StmtKind::Rec(statements) => self.feedback(statements),
            StmtKind::Transform(_) => {
                Step::Bind(self.build.wildcard(), self.refuse(TermProblem::MisplacedTransform))
            }
        }
    }

    fn sequence(&mut self, steps: Vec<Step<'a>>, last: Command<'a>) -> Command<'a> {
        let build = self.build;
        steps.into_iter().rfold(last, |rest, step| {
            let onward = self.input(&rest, build.tuple(Vec::new()));
            match step {
                Step::Let(bindings) => {
                    let bound: Vec<_> = bindings.iter().flat_map(Binding::variables).collect();
                    self.prepared(build.wildcard(), build.let_in(bindings, onward), &bound, rest.arrow)
                }
                Step::Bind(pattern, command) => {
                    let kept = self.free(&pattern, &onward, &[]);
                    let both =
                        build.tuple(vec![self.input(&command, build.tuple(Vec::new())), self.values(&kept)]);
                    let merge = self.pair_function(pattern, self.binders(&kept), onward);
                    let parts = [self.call("first", [command.arrow]), self.after(merge, rest.arrow)];
                    let next = self.call(">>>", parts);
                    self.prepared(build.wildcard(), both, &[], next)
                }
            }
        })
    }

    /// `rec`: all its variables come out of a `loop`, and those that are used before their time go round it.
    fn feedback(&mut self, statements: &'a [ast::Stmt]) -> Step<'a> {
        let (build, scope, mut opened) = (self.build, self.resolver.locals.len(), Vec::new());
        self.resolver.open(statements, &mut opened);
        let defined = self.resolver.locals[scope..].to_vec();
        let close = |statement| match statement {
            Opened::Expr(command) => Step::Bind(build.wildcard(), self.command(command)),
            Opened::Bind(pattern, command) => Step::Bind(pattern, self.command(command)),
            Opened::Let(declared) => Step::Let(self.resolver.define_all(declared)),
        };
        let steps: Vec<_> = opened.into_iter().map(close).collect();
        let (early, rest) = (self.used_early(&steps, &defined), build.standard("id"));
        let result = build.tuple(vec![self.values(&defined), self.values(&early)]);
        let rest = self.call("arr", [rest]);
        let last = self.prepared(build.wildcard(), result, &[], rest);
        let body = self.sequence(steps, last);
        let environment: Vec<_> =
            body.environment.iter().filter(|var| !defined.contains(var)).copied().collect();
        let fed_back = PatternKind::Lazy(Box::new(self.binders(&early)), build.no_match(build.span, "rec"));
        let entry = self.pair_function(
            build.tuple_pattern(vec![self.binders(&environment), build.wildcard()]),
            Pattern::new(build.span, fed_back),
            self.input(&body, build.tuple(Vec::new())),
        );
        let round = self.after(entry, body.arrow);
        Step::Bind(self.binders(&defined), Command { arrow: self.call("loop", [round]), environment })
    }

    /// Those of the variables that a step uses before it has been bound.
    fn used_early(&self, steps: &[Step<'a>], defined: &[Var]) -> Vec<Var> {
        let (mut bound, mut uses) = (Vec::new(), Vec::new());
        for step in steps {
            let mut statement = match step {
                Step::Let(bindings) => Statement::Let(bindings.clone()),
                Step::Bind(pattern, command) => {
                    uses.extend(
                        command.environment.iter().map(|var| var.id).filter(|id| !bound.contains(id)),
                    );
                    Statement::Bind(pattern.clone(), self.values(&[]))
                }
            };
            bound.extend(statement.variables().iter().map(|var| var.id));
            uses.extend(statement.uses().into_iter().filter(|id| !bound.contains(id)));
        }
        defined.iter().filter(|var| uses.contains(&var.id)).copied().collect()
    }
}
