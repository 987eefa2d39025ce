//! Succeeds if both ways of checking find that this variant of the model breaks a theorem.

use std::process::ExitCode;

use checks::property::Property;
use checks::search::{Search, search};

fn main() -> ExitCode {
    let searches = [Search::Exhaustive { size: 7 }, Search::Random { cases: 10_000, seed: 0 }];
    let found = searches.map(|how| {
        let outcome = search(Property::Exitify, None, how);
        match &outcome.counterexample {
            Some(example) => println!("old bug, {how}: caught at case {}\n{example}", outcome.cases),
            None => println!("old bug, {how}: MISSED in {} cases", outcome.cases),
        }
        outcome.counterexample.is_some()
    });
    ExitCode::from(u8::from(found.contains(&false)))
}
