//! The program between lowering and emission: Haskell's meaning in Rust's shapes.
//!
//! Types are erased, calls saturated, casts explicit, and patterns flat. Arguments and `let`s are lazy
//! until the `suspend` pass says which need an [`Expr::Lazy`]; from then on evaluation is Rust's.
//!
//! Any expression may yield a handle that is still a thunk. It is evaluated only when its value is needed.

mod calls;
mod capture;
mod literal;
mod query;
mod walk;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use hs_to_rust_ir::{
    ClassId, Constraint, ConstructorId, FailureKind, GlobalId, InstanceId, MethodId, Type, TypeId, TypeVar,
};

use crate::types::{BuiltinPrimitive, Signature};
pub use calls::{callees_first, drop_unused, is_recursive};
pub use capture::{Captures, keep_outer, mentioned_types};
pub use literal::{Literal, fraction, whole_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

pub type Vars = BTreeSet<VarId>;

#[derive(Default)]
pub struct Code {
    pub functions: BTreeMap<FunctionId, Function>,
    pub variables: Vec<Variable>,
    /// The methods of the classes that are traits.
    pub methods: BTreeMap<MethodId, TraitMethod>,
    pub traits: BTreeSet<ClassId>,
    /// The instances that are impls.
    pub impls: BTreeSet<InstanceId>,
    /// For each trait, the erased heads of its impls.
    pub impl_heads: BTreeMap<ClassId, Vec<(InstanceId, Vec<Type>)>>,
    pub main: Option<FunctionId>,
    /// How many ids of functions were given out.
    function_count: usize,
}

impl Code {
    /// Later than all others.
    pub fn new_function_id(&mut self) -> FunctionId {
        self.function_count += 1;
        FunctionId(self.function_count - 1)
    }

    pub fn add_function(&mut self, function: Function) -> FunctionId {
        let id = self.new_function_id();
        self.functions.insert(id, function);
        id
    }

    pub fn define(&mut self, id: FunctionId, params: Vec<VarId>, body: Body) {
        let function = self.functions.get_mut(&id).expect("it was declared");
        (function.params, function.body) = (params, body);
    }

    pub fn new_variable(&mut self, name: &str, ty: Type) -> VarId {
        self.variables.push(Variable {
            name: name.into(),
            ty,
            is_incidental: false,
            is_unlifted: false,
            comment: None,
        });
        VarId(self.variables.len() - 1)
    }

    pub fn variable(&self, id: VarId) -> &Variable {
        &self.variables[id.0]
    }
}

#[derive(Clone)]
pub struct Variable {
    /// Empty if the source gave it none.
    pub name: Arc<str>,
    pub ty: Type,
    /// Its name comes from inlined code, and means nothing to the reader.
    pub is_incidental: bool,
    /// A parameter that every caller has evaluated.
    pub is_unlifted: bool,
    /// What the source says of its binding.
    pub comment: Option<Arc<str>>,
}

impl Variable {
    /// Whether the reader knows it from the source.
    pub fn is_named(&self) -> bool {
        !self.name.is_empty() && !self.is_incidental
    }
}

pub struct TraitMethod {
    /// Its variables begin with the class's parameters.
    pub signature: Signature,
    pub bounds: Vec<Constraint>,
    pub default: Option<FunctionId>,
    pub implementations: BTreeMap<InstanceId, FunctionId>,
}

pub struct Function {
    pub role: Role,
    pub variant: Variant,
    pub signature: Signature,
    pub bounds: Vec<Constraint>,
    /// The type variables and bounds that its trait, impl or parent function has.
    pub outer: Outer,
    pub params: Vec<VarId>,
    /// The parameters that it is sure to evaluate. The `strictness` pass finds them.
    pub strict: Vars,
    pub body: Body,
}

impl Function {
    pub fn declared(role: Role, signature: Signature, bounds: Vec<Constraint>, outer: Outer) -> Function {
        let (variant, params, strict) = (Variant::default(), Vec::new(), Vars::new());
        Function { role, variant, signature, bounds, outer, params, strict, body: Body::Undefined }
    }
}

/// How a function that the `inline` pass made differs from its original.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Variant {
    /// It is for this monad only.
    pub monad: Option<TypeId>,
    /// It runs the action that the original gives.
    pub runs: bool,
}

#[derive(Clone, Default)]
pub struct Outer {
    pub vars: Vec<TypeVar>,
    pub bounds: Vec<Constraint>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A top-level value; its constraints are trait bounds.
    Global(GlobalId),
    /// The version of a value or method that takes dictionaries.
    Passing(GlobalId),
    /// Builds the dictionary of an instance.
    Dictionary(InstanceId),
    Default(MethodId),
    Implementation(InstanceId, MethodId),
    Local {
        parent: FunctionId,
        name: Arc<str>,
        doc: Option<String>,
    },
    /// Private to the crate: a variant of another function, or its local function with this name.
    Helper {
        of: FunctionId,
        local: Option<Arc<str>>,
    },
}

pub enum Body {
    /// The stage that declared the function has yet to define it.
    Undefined,
    Expr(Expr),
    /// Calls go straight to the runtime.
    Primitive(Primitive),
    Foreign(hs_to_rust_ir::Foreign),
    Rust {
        path: String,
        original: Option<FunctionId>,
    },
}

pub struct Primitive {
    pub path: String,
    pub builtin: Option<BuiltinPrimitive>,
    /// Cheap, pure, and never failing on evaluated arguments.
    pub total: bool,
    /// An `unsafe fn`.
    pub is_unsafe: bool,
    /// It takes its first argument by reference.
    pub borrows: bool,
    /// It starts a thread.
    pub forks: bool,
    pub strict: Vec<bool>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Var(VarId),
    Literal(Literal),
    /// Not empty.
    List(Vec<Expr>),
    Call(Call),
    /// Calls a function value. A deferred call is a thunk.
    Apply {
        function: Box<Expr>,
        arguments: Vec<Expr>,
        deferred: bool,
    },
    Lambda(Vec<VarId>, Box<Expr>),
    /// The field of a newtype.
    Unwrap(Box<Expr>),
    Cast(Box<Expr>, Type),
    /// Whether a string or an `Integer` matches a literal.
    Is(Box<Expr>, Literal),
    Fail(Failure, Type),
    Block(Vec<Stmt>, Box<Expr>),
    If(Vec<Test>, Box<Expr>, Box<Expr>),
    Switch(Box<Switch>),
    /// The first expression, unless that ends in [`Expr::FallThrough`]; then the second.
    Attempt(Box<Expr>, Box<Expr>),
    FallThrough,
    Lazy(Box<Expr>),
    /// Computed at once if these variables turn out to be evaluated, and otherwise lazy.
    Speculate(Vars, Box<Expr>),
    /// Lazy, and shared by all calls. It has no free variables.
    Constant(Box<Expr>),
    /// The value of a field that the `hide` pass has hidden.
    Reveal(Box<Expr>),
    /// A wide record with one field replaced.
    Update(Box<Update>),
    /// Runs an effect, and gives its result.
    Perform(Box<Expr>),
    /// A self tail call, with an argument for each parameter.
    Jump(Vec<Expr>),
    /// What [`Expr::take`] leaves behind. No stage's result holds one.
    Taken,
}

#[derive(Clone, Debug)]
pub struct Update {
    pub constructor: ConstructorId,
    pub field: usize,
    pub record: Expr,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub cause: Cause,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Source(FailureKind),
    Axiom,
    /// An arm that the inliner knows not to be taken, and is about to remove.
    RuledOut,
}

impl From<&hs_to_rust_ir::Failure> for Failure {
    fn from(failure: &hs_to_rust_ir::Failure) -> Failure {
        Failure { cause: Cause::Source(failure.kind), message: failure.message.clone() }
    }
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    pub types: Vec<Type>,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Function(FunctionId),
    /// With the function that runs, if the instance is known.
    Method(MethodId, Option<FunctionId>),
    Constructor(ConstructorId),
}

impl Callee {
    pub fn is_constructor(self) -> bool {
        matches!(self, Callee::Constructor(_))
    }

    pub fn function(self) -> Option<FunctionId> {
        match self {
            Callee::Function(function) => Some(function),
            Callee::Method(_, function) => function,
            Callee::Constructor(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Let(VarId, Expr),
    /// Names the fields of a tuple without evaluating it.
    Split(Vec<VarId>, Expr),
    /// Evaluates a value of a type with one constructor, and names its fields.
    Unpack(ConstructorId, Vec<VarId>, Expr),
    Force(Expr),
    /// `Let`s and `Split`s that may refer to each other. The `tidy` pass removes it.
    Group(Vec<Stmt>),
    Knot(VarId),
    /// The first expression is the variable of a `Knot`.
    Tie(Expr, Expr),
    /// Only the readable form has these.
    Comment(Arc<str>),
}

/// A link of a `let` chain.
#[derive(Clone, Debug)]
pub enum Test {
    Bool(Expr),
    Match(Head, Expr),
    /// Always succeeds.
    Do(Stmt),
}

#[derive(Clone, Debug)]
pub enum Head {
    Constructor(ConstructorId, Vec<VarId>),
    Literal(Literal),
}

#[derive(Clone, Debug)]
pub struct Switch {
    pub scrutinee: Expr,
    pub cases: Vec<Case>,
    /// Absent if the cases leave nothing over.
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub head: Head,
    pub guards: Vec<Test>,
    pub body: Expr,
}

impl Expr {
    pub fn block(mut stmts: Vec<Stmt>, body: Expr) -> Expr {
        match body {
            _ if stmts.is_empty() => body,
            Expr::Block(more, body) => {
                stmts.extend(more);
                Expr::Block(stmts, body)
            }
            _ => Expr::Block(stmts, Box::new(body)),
        }
    }

    pub fn construct(id: ConstructorId, types: Vec<Type>, arguments: Vec<Expr>) -> Expr {
        Expr::Call(Call { callee: Callee::Constructor(id), types, arguments })
    }

    pub fn boolean(value: bool) -> Expr {
        Expr::Literal(Literal::Bool(value))
    }

    pub fn as_var(&self) -> Option<VarId> {
        match self {
            Expr::Var(var) => Some(*var),
            _ => None,
        }
    }

    /// Moves the expression out of a place that is about to be overwritten or dropped.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::Taken)
    }

    /// Replaces the expression by a function of it.
    pub fn update(&mut self, change: impl FnOnce(Expr) -> Expr) {
        *self = change(self.take());
    }

    /// The value of a constant, to be computed each time.
    pub fn unshared(self) -> Expr {
        match self {
            Expr::Constant(value) => *value,
            other => other,
        }
    }

    pub fn suspend(&mut self) {
        self.update(|expr| Expr::Lazy(Box::new(expr)));
    }
}
