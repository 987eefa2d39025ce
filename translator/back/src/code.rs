//! The program between lowering and emission: Haskell's meaning in Rust's shapes.
//!
//! Types are erased, calls saturated, casts explicit, and patterns flat. Arguments and `let`s are lazy
//! until the `suspend` pass says which need an [`Expr::Lazy`]; from then on evaluation is Rust's.
//!
//! Any expression may yield a handle that is still a thunk. It is evaluated only when its value is needed.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use hs_to_rust_ir::{
    ClassId, Constraint, ConstructorId, FailureKind, GlobalId, InstanceId, MethodId, Type, TypeId, TypeVar,
};
use num_bigint::BigInt;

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
}

impl Code {
    pub fn new_variable(&mut self, name: &str, ty: Type) -> VarId {
        self.variables.push(Variable { name: name.into(), ty });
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
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub vars: Vec<TypeVar>,
    pub params: Vec<Type>,
    pub result: Type,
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
    /// The parameters that it is sure to evaluate. The `suspend` pass finds them.
    pub strict: Vars,
    pub body: Body,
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
    Expr(Expr),
    /// Calls go straight to the runtime.
    Primitive(Primitive),
    Rust {
        path: String,
        original: Option<FunctionId>,
    },
}

pub struct Primitive {
    pub path: String,
    /// Cheap, pure, and never failing on evaluated arguments.
    pub total: bool,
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
    /// Runs an effect, and gives its result.
    Perform(Box<Expr>),
    /// A self tail call, with an argument for each parameter.
    Jump(Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    Word(u64),
    Integer(BigInt),
    Double(f64),
    Float(f32),
    Char(u32),
    String(String),
    Bool(bool),
}

#[derive(Clone, Debug)]
pub struct Failure {
    /// `None` for an axiom.
    pub kind: Option<FailureKind>,
    pub message: String,
}

impl From<&hs_to_rust_ir::Failure> for Failure {
    fn from(failure: &hs_to_rust_ir::Failure) -> Failure {
        Failure { kind: Some(failure.kind), message: failure.message.clone() }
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
    /// `Let`s and `Split`s that may refer to each other. The `order` pass removes it.
    Group(Vec<Stmt>),
    Knot(VarId),
    /// The first expression is the variable of a `Knot`.
    Tie(Expr, Expr),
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

    pub fn boolean(value: bool) -> Expr {
        Expr::Literal(Literal::Bool(value))
    }

    pub fn as_var(&self) -> Option<VarId> {
        match self {
            Expr::Var(var) => Some(*var),
            _ => None,
        }
    }

    /// Replaces the expression by a function of it.
    pub fn update(&mut self, change: impl FnOnce(Expr) -> Expr) {
        *self = change(std::mem::replace(self, Expr::FallThrough));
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
