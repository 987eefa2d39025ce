//! Types as Haskell text.

use hs_to_rust_ir::{Program, Scheme, Type, TypeId};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    Parameter,
    Argument,
}

pub fn scheme(program: &Program, scheme: &Scheme) -> String {
    let names: Vec<_> = scheme.generics.vars.iter().map(|var| &*var.name).collect();
    let givens = scheme.generics.givens.iter().map(|given| &given.constraint);
    let context: Vec<_> =
        givens.map(|each| applied(program, &program.classes[&each.class].origin.name, &each.types)).collect();
    let quantifier = if names.is_empty() { String::new() } else { format!("forall {}. ", names.join(" ")) };
    let context = match &context[..] {
        [] => String::new(),
        [only] => format!("{only} => "),
        several => format!("({}) => ", several.join(", ")),
    };
    quantifier + &context + &at(program, &scheme.ty, Position::Top)
}

fn applied(program: &Program, head: &str, arguments: &[Type]) -> String {
    arguments.iter().fold(head.to_string(), |text, each| text + " " + &at(program, each, Position::Argument))
}

fn at(program: &Program, ty: &Type, position: Position) -> String {
    let group = |text: String, from: Position| if position >= from { format!("({text})") } else { text };
    let top = |ty| at(program, ty, Position::Top);
    let (head, arguments) = match ty {
        Type::Unknown => return "_".to_string(),
        Type::Forall(inner) => return group(scheme(program, inner), Position::Parameter),
        Type::Var(var, arguments) => (var.name.to_string(), arguments),
        Type::Con(id, arguments) => match (id, &arguments[..]) {
            (TypeId::Function, [from, to]) => {
                let text = format!("{} -> {}", at(program, from, Position::Parameter), top(to));
                return group(text, Position::Parameter);
            }
            (TypeId::List, [element]) => return format!("[{}]", top(element)),
            (TypeId::Tuple(size), parts) if parts.len() == usize::from(*size) => {
                return format!("({})", parts.iter().map(top).collect::<Vec<_>>().join(", "));
            }
            (TypeId::Function, _) => ("(->)".to_string(), arguments),
            (TypeId::List, _) => ("[]".to_string(), arguments),
            (TypeId::Tuple(size), _) => {
                (format!("({})", ",".repeat(usize::from(*size).saturating_sub(1))), arguments)
            }
            (TypeId::Defined(_), _) => (program.types[id].origin.name.clone(), arguments),
        },
    };
    if arguments.is_empty() { head } else { group(applied(program, &head, arguments), Position::Argument) }
}
