//! Turns monadic code into direct code, by inlining its plumbing.
//!
//! An *action* is a function inside newtypes, such as `IO a` or `StateT s m a`. Taken literally, each step
//! of a `do` block builds a closure and a thunk. Here `>>=` and its kin are inlined, so the steps become
//! statements, and a function whose action is run on the spot gets a twin that takes the action's
//! arguments too:
//!
//! ```text
//! count n = do                    fn count_now(n, s) {
//!   total <- get                      let (_, s) = step_now(s + n, s);
//!   step (total + n)                  count_now(n - 1, s)
//!   count (n - 1)                 }
//! ```
//!
//! The method is the simplifier of Peyton Jones and Marlow, "Secrets of the Glasgow Haskell Compiler
//! inliner". It inlines much less, so that each function of the source stays one in the Rust.

mod action;
mod binding;
mod branch;
mod call;
mod copy;
mod fusion;
mod home;
mod instance;
mod loops;
mod numeric;
mod policy;
mod sequence;
mod simplify;
mod summary;
mod variant;
mod wrapper;

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Body, Code, Expr, FunctionId, VarId};
use crate::types::Types;
use binding::Binding;
use call::Ancestry;
use summary::Summary;
use variant::Request;

/// Each round takes apart one more level of the values that a step hands to the next.
const MAX_ROUNDS: usize = 16;

/// A function may grow by so much for each of its nodes. Plumbing that calls other plumbing twice would
/// otherwise double it with each level.
const FUEL_PER_NODE: usize = 200;

/// Takes lifted and tidy code, and gives the functions that need tidying again.
pub fn inline(code: &mut Code, types: &Types) -> Vec<FunctionId> {
    let mut inliner = Inliner {
        next_function: code.functions.keys().next_back().map_or(0, |last| last.0 + 1),
        code,
        types,
        summaries: FxHashMap::default(),
        variants: BTreeMap::new(),
        shell_counts: FxHashMap::default(),
        requests: VecDeque::new(),
        bindings: FxHashMap::default(),
        uses: FxHashMap::default(),
        incidental: FxHashSet::default(),
        site: Site::default(),
        current: FunctionId(0),
        in_library_formula: false,
        fuel: 0,
        progress: false,
    };
    inliner.summarize();
    // The originals stay in place meanwhile: they are what is inlined.
    let mut rewritten = BTreeMap::new();
    for id in Vec::from_iter(inliner.code.functions.keys().copied()) {
        (inliner.current, inliner.in_library_formula) = (id, inliner.is_library_formula(id));
        if inliner.has_plumbing(id) {
            let (params, body) = inliner.copy_function(id, &[], &[]);
            rewritten.insert(id, (params, inliner.simplify_body(body)));
        }
    }
    inliner.in_library_formula = false;
    while let Some(request) = inliner.requests.pop_front() {
        inliner.current = request.id;
        rewritten.insert(request.id, inliner.define_variant(&request));
    }
    let mut changed = Vec::from_iter(rewritten.keys().copied());
    for (id, (params, body)) in rewritten {
        let function = inliner.code.functions.get_mut(&id).expect("it was declared");
        (function.params, function.body) = (params, Body::Expr(body));
    }
    changed.extend(inliner.delegate_to_twins());
    for id in &changed {
        if let Some(body) = code.functions.get_mut(id).and_then(|function| function.expr_mut()) {
            sequence::branch_as_statements(body, types);
        }
    }
    changed
}

pub use home::settle_helpers;

struct Inliner<'a> {
    code: &'a mut Code,
    types: &'a Types<'a>,
    next_function: usize,
    /// Of the functions that may be inlined or given variants.
    summaries: FxHashMap<FunctionId, Summary>,
    variants: BTreeMap<variant::Key, FunctionId>,
    /// How many newtypes each variant leaves off its result.
    shell_counts: FxHashMap<FunctionId, usize>,
    requests: VecDeque<Request>,
    bindings: FxHashMap<VarId, Binding>,
    /// How often each variable occurs in the code that is still to be simplified.
    uses: FxHashMap<VarId, usize>,
    /// Variables whose names come from inlined code, and mean nothing to the reader.
    incidental: FxHashSet<VarId>,
    site: Site,
    /// The function being simplified.
    current: FunctionId,
    in_library_formula: bool,
    /// How much more may be inlined into it.
    fuel: usize,
    /// Whether another round may find more to do.
    progress: bool,
}

/// Where an expression stands.
#[derive(Clone, Default)]
struct Site {
    /// How many closures are around it.
    depth: usize,
    /// The inlined calls that it comes from.
    ancestry: Option<Rc<Ancestry>>,
}

impl Inliner<'_> {
    fn new_function_id(&mut self) -> FunctionId {
        self.next_function += 1;
        FunctionId(self.next_function - 1)
    }

    fn simplify_body(&mut self, mut body: Expr) -> Expr {
        self.fuel = FUEL_PER_NODE * summary::size(&body);
        for _ in 0..MAX_ROUNDS {
            self.progress = false;
            body = self.simplify(body, Vec::new());
            self.bindings.clear();
            self.uses.clear();
            if !self.progress {
                break;
            }
            self.count_uses(&body);
        }
        self.uses.clear();
        self.specialize_actions(&mut body);
        body
    }
}
