//! Lowered code as text. A strict parameter has a `!`, and a call has its type arguments in `<>`.

use std::collections::BTreeMap;

use hs_to_rust_ir::{ConstructorId, Type, TypeId};

use super::page::{Distinct, Selection, below, character_text, definitions, hang, listed, prefix};
use crate::code::{
    Body, Call, Callee, Code, Expr, FunctionId, Head, Literal, Role, Stmt, Switch, Test, VarId,
};
use crate::types::{Types, constructor_text, quantifier_text, type_text};

pub fn code_text(code: &Code, types: &Types, selection: Selection) -> String {
    // The functions of one definition share their variables until they are lifted.
    let mut groups: BTreeMap<FunctionId, Vec<FunctionId>> = BTreeMap::new();
    for id in code.functions.keys().filter(|id| selection.has(code.origin(**id, types))) {
        groups.entry(code.outermost(*id)).or_default().push(*id);
    }
    let texts = groups.into_iter().map(|(outermost, group)| {
        let mut printer = Printer { code, types, variables: Distinct::new() };
        let functions = group.into_iter().map(|id| {
            if !code.functions[&id].is_local() {
                printer.variables = Distinct::new();
            }
            printer.function(id)
        });
        (code.origin(outermost, types), Vec::from_iter(functions).join("\n"))
    });
    definitions(texts.collect())
}

struct Printer<'a> {
    code: &'a Code,
    types: &'a Types<'a>,
    variables: Distinct<VarId>,
}

impl Printer<'_> {
    fn function(&mut self, id: FunctionId) -> String {
        let (function, program) = (&self.code.functions[&id], self.types.program);
        let params = function.params.iter().map(|param| {
            let mark = if function.strict.contains(param) { "!" } else { "" };
            format!("{mark}{}", self.binder(*param))
        });
        let params = Vec::from_iter(params);
        let outer = Some(&function.outer).filter(|_| !function.is_local());
        let vars = if outer.is_some() { function.all_type_vars() } else { function.signature.vars.clone() };
        let bounds = outer.into_iter().flat_map(|outer| &outer.bounds).chain(&function.bounds);
        let start = format!("{}fn {}(", quantifier_text(program, &vars, bounds), self.function_name(id));
        let head = listed(&start, &params, &format!(") -> {} =", self.ty(&function.signature.result)));
        let body = match &function.body {
            Body::Expr(body) => self.expr(body),
            Body::Primitive(primitive) => format!("primitive {}", primitive.path),
            Body::Foreign(foreign) => format!("foreign {}", foreign.target.name()),
            Body::Rust { path, .. } => format!("handwritten {path}"),
            Body::Undefined => "undefined".to_string(),
        };
        below(&head, &body)
    }

    fn function_name(&self, id: FunctionId) -> String {
        let (Some(function), program) = (self.code.functions.get(&id), self.types.program) else {
            return "dropped".to_string();
        };
        let method = |id| prefix(&program.methods[id].origin.name);
        let name = match &function.role {
            Role::Global(global) => prefix(&program.globals[global].origin.name),
            Role::Passing(global) => prefix(&program.globals[global].origin.name) + ".with",
            Role::Dictionary(instance) => format!("{{{}}}", program.instances[instance].origin.name),
            Role::Default(id) => format!("{{default}}.{}", method(id)),
            Role::Implementation(instance, id) => {
                format!("{{{}}}.{}", program.instances[instance].origin.name, method(id))
            }
            Role::Local { name, .. } => format!("local.{}", prefix(name)),
            Role::Helper { of, local: None } => self.function_name(*of),
            Role::Helper { of, local: Some(name) } => format!("{}.{}", self.function_name(*of), prefix(name)),
        };
        let monad = function.variant.monad.map(|monad| format!(".{}", program.types[&monad].origin.name));
        name + &monad.unwrap_or_default() + if function.variant.runs { ".now" } else { "" }
    }

    fn ty(&self, ty: &Type) -> String {
        type_text(self.types.program, ty)
    }

    fn variable(&mut self, var: VarId) -> String {
        self.variables.name(var, &self.code.variable(var).name)
    }

    fn variables<'v>(&mut self, vars: impl IntoIterator<Item = &'v VarId>) -> String {
        Vec::from_iter(vars.into_iter().map(|var| self.variable(*var))).join(", ")
    }

    fn binder(&mut self, var: VarId) -> String {
        format!("{}: {}", self.variable(var), self.ty(&self.code.variable(var).ty))
    }

    fn applied(&mut self, name: &str, arguments: &[Expr]) -> String {
        listed(&format!("{name}("), &self.exprs(arguments), ")")
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<String> {
        exprs.iter().map(|each| self.expr(each)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> String {
        let only = std::slice::from_ref;
        match expr {
            Expr::Var(var) => self.variable(*var),
            Expr::Literal(literal) => literal_text(literal),
            Expr::List(items) => listed("[", &self.exprs(items), "]"),
            Expr::Call(call) => self.call(call),
            Expr::Apply { function, arguments, deferred } => {
                let parts = [vec![self.expr(function)], self.exprs(arguments)].concat();
                listed(if *deferred { "defer(" } else { "apply(" }, &parts, ")")
            }
            Expr::Lambda(params, body) => {
                let params = Vec::from_iter(params.iter().map(|param| self.binder(*param)));
                hang(&format!("|{}|", params.join(", ")), &self.expr(body))
            }
            Expr::Unwrap(inner) => self.applied("unwrap", only(inner)),
            Expr::Lazy(inner) => self.applied("lazy", only(inner)),
            Expr::Constant(inner) => self.applied("constant", only(inner)),
            Expr::Reveal(inner) => self.applied("reveal", only(inner)),
            Expr::Update(update) => {
                format!("{} {{ {} = {} }}", self.expr(&update.record), update.field, self.expr(&update.value))
            }
            Expr::Perform(inner) => self.applied("perform", only(inner)),
            Expr::Cast(inner, ty) => self.applied(&format!("cast<{}>", self.ty(ty)), only(inner)),
            Expr::Speculate(needs, inner) => {
                let name = format!("speculate[{}]", self.variables(needs));
                self.applied(&name, only(inner))
            }
            Expr::Is(value, literal) => format!("{} is {}", self.expr(value), literal_text(literal)),
            Expr::Fail(failure, ty) => format!("fail<{}>({:?})", self.ty(ty), failure.message),
            Expr::Block(stmts, body) => {
                let lines: String = stmts.iter().map(|stmt| self.statement(stmt) + "\n").collect();
                lines + &self.expr(body)
            }
            Expr::If(tests, then, otherwise) => {
                let first = hang(&format!("if {} then", self.tests(tests)), &self.expr(then));
                format!("{first}\n{}", hang("else", &self.expr(otherwise)))
            }
            Expr::Switch(switch) => self.switch(switch),
            Expr::Attempt(first, second) => {
                format!(
                    "{}\n{}",
                    below("attempt", &self.expr(first)),
                    hang("on fall-through", &self.expr(second))
                )
            }
            Expr::FallThrough => "fall through".to_string(),
            Expr::Jump(arguments) => self.applied("jump", arguments),
            Expr::Taken => "taken".to_string(),
        }
    }

    fn call(&mut self, call: &Call) -> String {
        let name = match call.callee {
            Callee::Function(id) => self.function_name(id),
            Callee::Method(id, _) => prefix(&self.types.program.methods[&id].origin.name),
            Callee::Constructor(ConstructorId { ty: TypeId::Tuple(_), .. }) => {
                return self.applied("", &call.arguments);
            }
            Callee::Constructor(id) => prefix(&constructor_text(self.types, id)),
        };
        // A constructor's fields show its types.
        if call.types.is_empty() || call.callee.is_constructor() && !call.arguments.is_empty() {
            return self.applied(&name, &call.arguments);
        }
        let types = Vec::from_iter(call.types.iter().map(|ty| self.ty(ty))).join(", ");
        self.applied(&format!("{name}<{types}>"), &call.arguments)
    }

    fn switch(&mut self, switch: &Switch) -> String {
        let (head, mut arms) = (hang("match", &self.expr(&switch.scrutinee)), Vec::new());
        for case in &switch.cases {
            let pattern = self.head(&case.head);
            let guards = if case.guards.is_empty() {
                String::new()
            } else {
                format!(" if {}", self.tests(&case.guards))
            };
            arms.push(hang(&format!("{pattern}{guards} ->"), &self.expr(&case.body)));
        }
        arms.extend(switch.default.iter().map(|default| hang("_ ->", &self.expr(default))));
        below(&head, &arms.join("\n"))
    }

    fn head(&mut self, head: &Head) -> String {
        match head {
            Head::Constructor(ConstructorId { ty: TypeId::Tuple(_), .. }, fields) => {
                format!("({})", self.variables(fields))
            }
            Head::Constructor(id, fields) => {
                format!("{}({})", prefix(&constructor_text(self.types, *id)), self.variables(fields))
            }
            Head::Literal(literal) => literal_text(literal),
        }
    }

    fn tests(&mut self, tests: &[Test]) -> String {
        let links = tests.iter().map(|test| match test {
            Test::Bool(condition) => self.expr(condition),
            Test::Match(head, value) => hang(&format!("{} <-", self.head(head)), &self.expr(value)),
            Test::Do(stmt) => self.statement(stmt),
        });
        Vec::from_iter(links).join("; ")
    }

    fn statement(&mut self, stmt: &Stmt) -> String {
        let (head, value) = match stmt {
            Stmt::Let(var, value) => (format!("let {} =", self.binder(*var)), value),
            Stmt::Split(fields, value) => (format!("let ~({}) =", self.variables(fields)), value),
            Stmt::Unpack(id, fields, value) => {
                (format!("let !{} =", self.head(&Head::Constructor(*id, fields.clone()))), value)
            }
            Stmt::Force(value) => ("force".to_string(), value),
            Stmt::Tie(knot, value) => (format!("tie {} =", self.expr(knot)), value),
            Stmt::Comment(text) => return format!("comment {text:?}"),
            Stmt::Knot(var) => return format!("knot {}", self.binder(*var)),
            Stmt::Group(stmts) => {
                return below(
                    "group",
                    &Vec::from_iter(stmts.iter().map(|stmt| self.statement(stmt))).join("\n"),
                );
            }
        };
        hang(&head, &self.expr(value))
    }
}

fn literal_text(literal: &Literal) -> String {
    match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Word(value) => format!("Word({value})"),
        Literal::Integer(value) => format!("Integer({value})"),
        Literal::Double(value) => format!("{value:?}"),
        Literal::Float(value) => format!("Float({value:?})"),
        Literal::Char(code) => character_text(*code),
        Literal::Address(bytes) => format!("\"{}\"#", bytes.escape_ascii()),
        Literal::String(text) => format!("{text:?}"),
        Literal::Bool(value) => if *value { "True" } else { "False" }.to_string(),
    }
}
