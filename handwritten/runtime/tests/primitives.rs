//! Primitives at their edges. The expected values are GHC 9.0.2's.

use hs_to_rust_runtime::prim::{character, double, float, handle, int, integer};
use hs_to_rust_runtime::{Char, Double, Failure, Float, Int, Integer, List, catch};

fn big(digits: &str) -> Integer {
    Integer::literal(digits)
}

#[test]
fn floating_numbers_show_their_shortest_digits() {
    let values = [0.0, -0.0, 0.1, 0.01, 12.5, 1e6, 1e7, 1e23, 5e-324, f64::NEG_INFINITY];
    let shown = values.map(|value| double::show(Double::from(value)).to_string()).join(" ");
    assert_eq!(shown, "0.0 -0.0 0.1 1.0e-2 12.5 1000000.0 1.0e7 9.999999999999999e22 5.0e-324 -Infinity");
    assert_eq!(float::show(Float::from(0.3)).to_string(), "0.3");
}

#[test]
fn fractions_round_and_large_integers_are_cut_off() {
    assert_eq!(double::from_ratio(big("1"), big(&format!("1{}", "0".repeat(310)))).get(), 1e-310);
    assert_eq!(double::from_ratio(big("9007199254740993"), big("1")).get(), 9_007_199_254_740_992.0);
    assert_eq!(double::from_integer(big("18446744073709553665")).get(), 18_446_744_073_709_551_616.0);
    assert_eq!(double::round(Double::from(2.5)).small(), Some(2));
}

#[test]
fn division_rounds_down_and_raises() {
    let divide =
        |left: i64, right: i64| catch(|| int::div(left.into(), right.into()).get()).map_err(|e| e.failure());
    assert_eq!(divide(-7, 2), Ok(-4));
    assert_eq!(divide(1, 0), Err(Some(Failure::DivideByZero)));
    assert_eq!(divide(i64::MIN, -1), Err(Some(Failure::Overflow)));
    assert_eq!(int::modulo(i64::MIN.into(), Int::from(-1)).get(), 0);
}

#[test]
fn integers_grow_and_wrap() {
    let square = integer::multiply(big("4294967296"), big("-4294967297"));
    assert_eq!(integer::show(square.clone(), List::nil()).to_string(), "-18446744078004518912");
    assert_eq!(int::from_integer(square).get(), -4_294_967_296);
}

#[test]
fn case_changes_one_character_to_one() {
    let upper = |letter: char| character::to_upper(Char::from(letter)).get();
    assert_eq!(['é', 'ß', 'ᾀ'].map(upper), ['É', 'ß', 'ᾈ']);
    assert_eq!(character::to_title('ǆ'.into()).get(), 'ǅ');
}

#[test]
fn a_missing_file_is_reported_in_ghcs_words() {
    let error = catch(|| handle::open("no/such/file".into(), Int::from(0))).unwrap_err();
    assert_eq!(error.to_string(), "no/such/file: openFile: does not exist (No such file or directory)");
}
