//! `base` has each built-in, in the shape that the back end takes for granted.

use hs_to_rust_front::Root;
use hs_to_rust_ir::{Body, ConstructorId, PRIMITIVE_MODULE, Program, TypeBody};

use super::{typed, typed_from};
use crate::types::*;

fn whole(modules: &[&str]) -> Program {
    typed_from(modules.iter().map(|module| Root::Module(module.to_string())).collect(), "")
}

#[test]
fn base_has_each_type() {
    let program = crate::unlift::unlift(&whole(&[PRIMITIVE_MODULE]));
    let builtins = Builtins::find(&program);
    let find = |wanted| {
        let found = program.types.iter().find(|(id, _)| builtins.ty(**id) == Some(wanted));
        let (id, def) = found.unwrap_or_else(|| panic!("base lacks the type {wanted:?}"));
        let TypeBody::Data(constructors) = &def.body else { panic!("{wanted:?} is no data type") };
        (*id, constructors)
    };
    for builtin in BuiltinType::ALL {
        find(*builtin);
    }
    let (ty, constructors) = find(BuiltinType::Bool);
    let truths = constructors
        .iter()
        .enumerate()
        .map(|(index, each)| (&*each.name, builtins.truth(ConstructorId { ty, index })));
    assert_eq!(Vec::from_iter(truths), [("False", Some(false)), ("True", Some(true))]);
    assert_eq!(Vec::from_iter(find(BuiltinType::Outcome).1.iter().map(|each| each.fields.len())), [1]);
}

#[test]
fn base_has_each_function() {
    let mut program = whole(&[FUNCTION_MODULE]);
    let types = Types::new(&mut program);
    for builtin in BuiltinFunction::ALL {
        let found =
            types.program.globals.iter().find(|(id, _)| types.builtins.function(**id) == Some(*builtin));
        let (_, global) = found.unwrap_or_else(|| panic!("base lacks the function {builtin:?}"));
        assert_eq!(types.arrows(&global.scheme.ty), builtin.arity(), "{builtin:?}");
    }
}

#[test]
fn base_has_each_method() {
    let program = whole(&Vec::from_iter(BuiltinMethod::ALL.iter().map(|method| method.spelling().0)));
    let builtins = Builtins::find(&program);
    for builtin in BuiltinMethod::ALL {
        assert!(
            program.methods.keys().any(|id| builtins.method(*id) == Some(*builtin)),
            "base lacks {builtin:?}"
        );
    }
}

#[test]
fn base_has_each_function_that_runs_an_effect() {
    let program = whole(&Vec::from_iter(EffectFunction::ALL.iter().map(|function| function.spelling().0)));
    let found = Vec::from_iter(program.globals.values().filter_map(|it| EffectFunction::of(&it.origin)));
    assert!(EffectFunction::ALL.iter().all(|function| found.contains(function)), "base has only {found:?}");
}

#[test]
fn base_has_each_primitive() {
    let modules = hs_to_rust_base::modules()
        .filter(|name| hs_to_rust_base::source(name).unwrap().contains("foreign import prim"));
    let program = whole(&Vec::from_iter(modules));
    let found = Vec::from_iter(program.globals.values().filter_map(|global| match &global.body {
        Body::Primitive(entity) => BuiltinPrimitive::at(entity.split_whitespace().next()?),
        _ => None,
    }));
    assert!(found.contains(&BuiltinPrimitive::Error), "base lacks the primitive of `error`");
    for operator in Operator::ALL.iter().copied() {
        let numbers = match operator {
            Operator::Divide | Operator::Abs | Operator::Sqrt => {
                [BuiltinType::Double, BuiltinType::Float].to_vec()
            }
            Operator::Div | Operator::Modulo => vec![BuiltinType::Int],
            Operator::Unequal
            | Operator::Quot
            | Operator::Rem
            | Operator::And
            | Operator::Or
            | Operator::Xor
            | Operator::Complement
            | Operator::ToInteger => vec![BuiltinType::Int, BuiltinType::Word],
            _ => BuiltinType::ALL.iter().copied().filter(|ty| ty.is_number()).collect(),
        };
        for number in numbers {
            assert!(
                found.contains(&BuiltinPrimitive::Numeric(number, operator)),
                "base lacks {operator:?} on {number:?}"
            );
        }
    }
}

#[test]
fn a_method_of_another_class_is_not_built_in() {
    let program = typed(
        "module M where\nimport Prelude (Int)\nclass C a where fromInteger :: Int -> a\nf x = fromInteger x\n",
    );
    let (own, _) = program.methods.iter().find(|(_, method)| method.origin.module == "M").unwrap();
    assert_eq!(Builtins::find(&program).method(*own), None);
}
