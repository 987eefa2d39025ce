//! Traversals of [`crate::code`].

use hs_to_rust_ir::TypeVar;

use super::{Body, Expr, Function, FunctionId, Head, Role, Stmt, Test, VarId, Vars};

/// Defines the traversals once, for shared and for mutable references.
macro_rules! traversals {
    ($children:ident $outcomes:ident $walk:ident $iter:ident $($mut:tt)?) => {
        impl Expr {
            /// The direct subexpressions, in the order of evaluation.
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                match self {
                    Expr::Var(_) | Expr::Literal(_) | Expr::Fail(..) | Expr::FallThrough | Expr::Taken => {}
                    Expr::List(items) | Expr::Jump(items) => items.$iter().for_each(visit),
                    Expr::Call(call) => call.arguments.$iter().for_each(visit),
                    Expr::Apply { function, arguments, .. } => {
                        visit(function);
                        arguments.$iter().for_each(visit);
                    }
                    Expr::Lambda(_, inner)
                    | Expr::Unwrap(inner)
                    | Expr::Cast(inner, _)
                    | Expr::Is(inner, _)
                    | Expr::Lazy(inner)
                    | Expr::Perform(inner)
                    | Expr::Reveal(inner)
                    | Expr::Speculate(_, inner)
                    | Expr::Constant(inner) => visit(inner),
                    Expr::Block(stmts, body) => {
                        stmts.$iter().for_each(|stmt| stmt.$children(visit));
                        visit(body);
                    }
                    Expr::If(tests, then, otherwise) => {
                        tests.$iter().for_each(|test| test.$children(visit));
                        visit(then);
                        visit(otherwise);
                    }
                    Expr::Switch(switch) => {
                        visit(& $($mut)? switch.scrutinee);
                        for case in switch.cases.$iter() {
                            case.guards.$iter().for_each(|test| test.$children(visit));
                            visit(& $($mut)? case.body);
                        }
                        switch.default.$iter().for_each(visit);
                    }
                    Expr::Update(update) => {
                        visit(& $($mut)? update.record);
                        visit(& $($mut)? update.value);
                    }
                    Expr::Attempt(first, second) => {
                        visit(first);
                        visit(second);
                    }
                }
            }

            /// The expressions in tail position, below all blocks and branches.
            pub fn $outcomes<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                match self {
                    Expr::Block(_, body) => body.$outcomes(visit),
                    Expr::If(_, first, second) | Expr::Attempt(first, second) => {
                        first.$outcomes(visit);
                        second.$outcomes(visit);
                    }
                    Expr::Switch(switch) => {
                        switch.cases.$iter().for_each(|case| case.body.$outcomes(visit));
                        switch.default.$iter().for_each(|default| default.$outcomes(visit));
                    }
                    _ => visit(self),
                }
            }

            /// Every subexpression, children first.
            pub fn $walk(& $($mut)? self, visit: &mut dyn FnMut(& $($mut)? Expr)) {
                self.$children(&mut |child| child.$walk(visit));
                visit(self);
            }
        }

        impl Stmt {
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                match self {
                    Stmt::Let(_, value) | Stmt::Split(_, value) | Stmt::Unpack(_, _, value) | Stmt::Force(value) => {
                        visit(value)
                    }
                    Stmt::Group(stmts) => stmts.$iter().for_each(|stmt| stmt.$children(visit)),
                    Stmt::Knot(_) | Stmt::Comment(_) => {}
                    Stmt::Tie(knot, value) => {
                        visit(knot);
                        visit(value);
                    }
                }
            }
        }

        impl Test {
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                match self {
                    Test::Bool(expr) | Test::Match(_, expr) => visit(expr),
                    Test::Do(stmt) => stmt.$children(visit),
                }
            }
        }
    };
}

traversals!(children outcomes walk iter);
traversals!(children_mut outcomes_mut walk_mut iter_mut mut);

impl Expr {
    /// Adds each variable that is used, whether or not it is bound inside.
    pub fn collect_uses(&self, uses: &mut Vars) {
        self.walk(&mut |expr| uses.extend(expr.as_var()));
    }

    pub fn uses(&self) -> Vars {
        let mut uses = Vars::new();
        self.collect_uses(&mut uses);
        uses
    }

    pub fn mentions(&self, var: VarId) -> bool {
        let mut found = self.as_var() == Some(var);
        self.children(&mut |child| found = found || child.mentions(var));
        found
    }

    /// The variables that this node itself binds.
    pub fn binders(&self) -> Vec<VarId> {
        match self {
            Expr::Lambda(params, _) => params.clone(),
            Expr::Block(stmts, _) => stmts.iter().flat_map(Stmt::binders).collect(),
            Expr::If(tests, ..) => tests.iter().flat_map(Test::binders).collect(),
            Expr::Switch(switch) => (switch.cases.iter())
                .flat_map(|case| {
                    case.head.binders().into_iter().chain(case.guards.iter().flat_map(Test::binders))
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Whether an `Attempt` is among its branches.
    pub fn holds_attempt(&self) -> bool {
        match self {
            Expr::Attempt(..) => true,
            Expr::Block(_, body) => body.holds_attempt(),
            Expr::If(_, then, otherwise) => then.holds_attempt() || otherwise.holds_attempt(),
            Expr::Switch(switch) => {
                switch.cases.iter().map(|case| &case.body).chain(&switch.default).any(Expr::holds_attempt)
            }
            _ => false,
        }
    }

    /// Whether it can end in a `FallThrough` that no `Attempt` inside it takes up.
    pub fn falls_through(&self) -> bool {
        match self {
            Expr::FallThrough => true,
            Expr::Block(_, last) | Expr::Attempt(_, last) => last.falls_through(),
            Expr::If(_, then, otherwise) => then.falls_through() || otherwise.falls_through(),
            Expr::Switch(switch) => {
                switch.cases.iter().map(|case| &case.body).chain(&switch.default).any(Expr::falls_through)
            }
            _ => false,
        }
    }
}

impl Stmt {
    pub fn binders(&self) -> Vec<VarId> {
        match self {
            Stmt::Let(var, _) | Stmt::Knot(var) => vec![*var],
            Stmt::Split(vars, _) | Stmt::Unpack(_, vars, _) => vars.clone(),
            Stmt::Group(stmts) => stmts.iter().flat_map(Stmt::binders).collect(),
            Stmt::Force(_) | Stmt::Tie(..) | Stmt::Comment(_) => Vec::new(),
        }
    }

    pub fn uses(&self) -> Vars {
        let mut uses = Vars::new();
        self.children(&mut |child| child.collect_uses(&mut uses));
        uses
    }
}

impl Test {
    pub fn binders(&self) -> Vec<VarId> {
        match self {
            Test::Bool(_) => Vec::new(),
            Test::Match(head, _) => head.binders(),
            Test::Do(stmt) => stmt.binders(),
        }
    }

    pub fn uses(&self) -> Vars {
        let mut uses = Vars::new();
        self.children(&mut |child| child.collect_uses(&mut uses));
        uses
    }
}

impl Head {
    pub fn binders(&self) -> Vec<VarId> {
        match self {
            Head::Constructor(_, fields) => fields.clone(),
            Head::Literal(_) => Vec::new(),
        }
    }
}

impl Function {
    pub fn is_local(&self) -> bool {
        matches!(self.role, Role::Local { .. })
    }

    pub fn expr(&self) -> Option<&Expr> {
        match &self.body {
            Body::Expr(expr) => Some(expr),
            Body::Undefined | Body::Foreign(_) | Body::Primitive(_) | Body::Rust { .. } => None,
        }
    }

    pub fn expr_mut(&mut self) -> Option<&mut Expr> {
        match &mut self.body {
            Body::Expr(expr) => Some(expr),
            Body::Undefined | Body::Foreign(_) | Body::Primitive(_) | Body::Rust { .. } => None,
        }
    }

    /// Those of its trait or impl, and then its own.
    pub fn all_type_vars(&self) -> Vec<TypeVar> {
        [&self.outer.vars[..], &self.signature.vars].concat()
    }

    /// The functions that it is known to call.
    pub fn callees(&self) -> Vec<FunctionId> {
        let mut callees = Vec::new();
        match &self.body {
            Body::Expr(body) => body.walk(&mut |expr| {
                if let Expr::Call(call) = expr {
                    callees.extend(call.callee.function());
                }
            }),
            Body::Rust { original, .. } => callees.extend(*original),
            Body::Undefined | Body::Foreign(_) | Body::Primitive(_) => {}
        }
        callees
    }
}
