//! Stages that are broken on purpose are caught, and named.

use std::sync::Arc;

use hs_to_rust_ir::{self as ir, Program};

use super::typed;
use crate::code::{Code, Expr, Literal, Stmt};
use crate::passes::PASSES;
use crate::types::Types;
use crate::{Optimization, Options, Stage, generate, transform};

const HASKELL: &str = "module M where
count :: Int -> [Bool] -> Int
count n [] = n
count n (b : bs) | b = let m = n + 1 in count (m * m) bs
count n (_ : bs) = count n bs
";

fn linted() -> Options {
    Options { lint: true, ..Options::default() }
}

/// What the lint says if the pass of this stage is `run`.
fn fault_with(stage: Stage, run: fn(&mut Code, &Types, &[Optimization])) -> String {
    let (mut program, mut passes) = (typed(HASKELL), PASSES);
    let types = Types::new(&mut program);
    assert!(transform(&types, &passes, &linted()).is_ok());
    passes.iter_mut().find(|pass| pass.stage == stage).unwrap().run = run;
    transform(&types, &passes, &linted()).err().expect("the lint has found nothing").to_string()
}

fn change_count(code: &mut Code, types: &Types, change: &mut dyn FnMut(&mut Expr)) {
    let id = *code.functions.keys().find(|id| code.origin(**id, types).name == "count").unwrap();
    code.functions.get_mut(&id).unwrap().expr_mut().unwrap().walk_mut(change);
}

#[test]
fn a_pass_that_drops_a_binding() {
    let fault = fault_with(Stage::Inline, |code, types, _| {
        change_count(code, types, &mut |expr| {
            if let Expr::Block(stmts, _) = expr {
                stmts.retain(|stmt| !matches!(stmt, Stmt::Let(..)));
            }
        })
    });
    assert_eq!(
        fault,
        "the stage `inline` went wrong in `M.count` (M.hs:2): the variable `m` is not in scope"
    );
}

#[test]
fn a_pass_that_swaps_arguments() {
    let fault = fault_with(Stage::Polish, |code, types, _| {
        change_count(code, types, &mut |expr| {
            if let Expr::Jump(arguments) = expr {
                arguments.reverse();
            }
        })
    });
    let problem = "a value of type `[Bool]` stands where `Int` is expected";
    assert_eq!(fault, format!("the stage `polish` went wrong in `M.count` (M.hs:2): {problem}"));
}

#[test]
fn a_pass_that_forgets_to_put_an_expression_back() {
    let fault = fault_with(Stage::Suspend, |code, types, _| {
        change_count(code, types, &mut |expr| {
            if matches!(expr, Expr::Literal(Literal::Int(_))) {
                expr.take();
            }
        })
    });
    assert!(fault.ends_with("the gap of a moved expression stands where none can"), "{fault}");
}

#[test]
fn a_pass_that_does_nothing() {
    assert!(fault_with(Stage::Tidy, |_, _, _| {}).ends_with("an unordered group stands where none can"));
}

/// `yes :: Int` with a body of type `Bool`.
fn ill_typed() -> Program {
    let mut program = typed("module M where\nyes = True\none :: Int\none = 1\n");
    let named = |name: &str| *program.globals.iter().find(|(_, each)| each.origin.name == name).unwrap().0;
    let (yes, scheme) = (named("yes"), program.globals[&named("one")].scheme.clone());
    program.globals.insert(yes, Arc::new(ir::Global { scheme, ..ir::Global::clone(&program.globals[&yes]) }));
    program
}

#[test]
fn a_front_end_that_infers_a_wrong_type() {
    let fault = generate(&ill_typed(), &linted()).err().unwrap();
    assert_eq!((fault.stage, &*fault.definition), (Stage::Inference, "M.yes"));
}

#[test]
fn a_difference_that_the_source_does_not_account_for_is_no_cast() {
    let fault = generate(&ill_typed(), &Options::default()).err().unwrap();
    let problem = "a value of type `Bool` stands where `Int` is expected";
    assert_eq!(fault.to_string(), format!("the stage `lowering` went wrong in `M.yes` (M.hs:2): {problem}"));
}
