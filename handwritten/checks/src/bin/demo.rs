//! What `cargo xtask regen` ends with: two passes of GHC, as Rust, each on one term.

use checks::{examples, print};
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::ghc::core::subst::subst_expr;
use ghc_model::runtime::{Error, catch};

fn main() -> Result<(), Error> {
    catch(|| {
        let program = examples::loop_with_an_exit();
        show("exitify_program", &print::program(&program), &print::program(&exitify_program(program)));
        let (subst, term) = examples::substitution_that_would_capture();
        show("subst_expr [x_s1 := y_s2]", &print::expr(&term), &print::expr(&subst_expr(subst, term)));
    })
}

fn show(pass: &str, before: &str, after: &str) {
    for (moment, text) in [("before", before), ("after", after)] {
        println!("{pass}, {moment}:\n    {}\n", text.replace('\n', "\n    "));
    }
}
