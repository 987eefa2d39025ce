//! Types as Haskell text, for dumps and faults.

use hs_to_rust_ir::{Constraint, ConstructorId, Program, Type, TypeId, TypeVar};

use super::Types;

/// Where a type stands.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Whole,
    Parameter,
    Argument,
}

/// What is unknown or erased reads `_`.
pub fn type_text(program: &Program, ty: &Type) -> String {
    text(program, ty, Position::Whole)
}

/// With parentheses, if it needs them as an argument.
pub fn argument_text(program: &Program, ty: &Type) -> String {
    text(program, ty, Position::Argument)
}

pub fn constraint_text(program: &Program, constraint: &Constraint) -> String {
    applied(program, &program.classes[&constraint.class].origin.name, &constraint.types, Position::Whole)
}

/// `forall a. Eq a => `, or as much of that as there is.
pub fn quantifier_text<'a>(
    program: &Program,
    vars: &[TypeVar],
    constraints: impl IntoIterator<Item = &'a Constraint>,
) -> String {
    let names: Vec<&str> = vars.iter().map(|var| &*var.name).collect();
    let forall = if names.is_empty() { String::new() } else { format!("forall {}. ", names.join(" ")) };
    constraints.into_iter().fold(forall, |text, each| text + &constraint_text(program, each) + " => ")
}

pub fn constructor_text(types: &Types, id: ConstructorId) -> String {
    match id.ty {
        TypeId::List => ["[]", "(:)"][id.index].to_string(),
        TypeId::Tuple(_) | TypeId::Function => name(types.program, id.ty),
        TypeId::Defined(_) => types.constructors(id.ty)[id.index].name.clone(),
    }
}

fn name(program: &Program, id: TypeId) -> String {
    match id {
        TypeId::Function => "(->)".to_string(),
        TypeId::List => "[]".to_string(),
        TypeId::Tuple(size) => format!("({})", ",".repeat(usize::from(size).saturating_sub(1))),
        TypeId::Defined(_) => program.types[&id].origin.name.clone(),
    }
}

fn text(program: &Program, ty: &Type, position: Position) -> String {
    let loose = |text: String| if position == Position::Whole { text } else { format!("({text})") };
    match ty {
        Type::Con(TypeId::Function, parts) if let [param, result] = &parts[..] => {
            loose(format!("{} -> {}", text(program, param, Position::Parameter), type_text(program, result)))
        }
        Type::Con(TypeId::List, parts) if let [element] = &parts[..] => {
            format!("[{}]", type_text(program, element))
        }
        Type::Con(TypeId::Tuple(size), parts) if parts.len() == usize::from(*size) => {
            format!("({})", Vec::from_iter(parts.iter().map(|part| type_text(program, part))).join(", "))
        }
        Type::Con(id, arguments) => applied(program, &name(program, *id), arguments, position),
        Type::Var(var, arguments) => applied(program, &var.name, arguments, position),
        Type::Forall(scheme) => {
            let constraints = scheme.generics.givens.iter().map(|given| &given.constraint);
            loose(
                quantifier_text(program, &scheme.generics.vars, constraints)
                    + &type_text(program, &scheme.ty),
            )
        }
        Type::Unknown => "_".to_string(),
    }
}

fn applied(program: &Program, head: &str, arguments: &[Type], position: Position) -> String {
    let text =
        arguments.iter().fold(head.to_string(), |text, each| text + " " + &argument_text(program, each));
    if position == Position::Argument && !arguments.is_empty() { format!("({text})") } else { text }
}
