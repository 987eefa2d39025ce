//! What `cargo xtask regen` ends with: two passes of GHC, as Rust, each on one term.

use checks::term::File;
use checks::{answer, text};

fn main() {
    show("exitify_program", include_str!("../../examples/loop.core"), answer::exitify);
    show("subst_expr", include_str!("../../examples/capture.core"), answer::substitute);
}

fn show(name: &str, source: &str, pass: fn(&File) -> File) {
    let before = text::parse(source).expect("the examples are well formed");
    for (moment, file) in [("before", &before), ("after", &pass(&before))] {
        println!("{name}, {moment}:");
        file.to_string().lines().skip(1).for_each(|line| println!("    {line}"));
        println!();
    }
}
