//! The fifth layer of the front end: type inference, after "OutsideIn(X)" (Vytiniotis, Peyton Jones, Schrijvers and Sulzmann, 2011) and
//! "Practical type inference for arbitrary-rank types" (Peyton Jones, Vytiniotis, Weirich and Shields, 2007).
//!
//! A term is checked against a type, which may be a meta. Equalities are solved at once where they can be.
//! Other constraints wait, each with the givens of its place, until a binding is generalized or the
//! definition ends. In `f x = show [x]`, `Show [t0]` waits, becomes `Show t0` by the instance for lists, and
//! is then made part of `f`'s type.
//!
//! [`Inference`] keeps only results. Each definition gets a checker and a solver of its own, which end with
//! it. Each folder uses only those before it:
//!
//! | Folder | Job |
//! |---|---|
//! | `solve` | Constraints: unification, givens, instances, defaulting, generalization |
//! | `check` | From a term to a draft of its typed expression, and from that to the expression |
//! | `order` | Which definitions are inferred together, and when |

mod check;
mod order;
mod solve;

pub use check::Elaborated;
pub use order::Inference;
