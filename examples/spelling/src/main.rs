//! Corrects the names of planets, with the Haskell library edit-distance.

use edit_distance::text::edit_distance::{default_edit_costs, levenshtein_distance};

const PLANETS: [&str; 8] = ["Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"];

fn distance(left: &str, right: &str) -> i64 {
    levenshtein_distance(default_edit_costs(), left.into(), right.into()).into()
}

fn main() {
    for word in std::env::args().skip(1) {
        if let Some(planet) = PLANETS.into_iter().min_by_key(|planet| distance(&word, planet)) {
            println!("{word} is {} away from {planet}", distance(&word, planet));
        }
    }
}
