//! The state of one run. Each stage keeps its own tables, and adds its methods to [`Checker`].

use crate::Loader;
use crate::edits::Edits;
use crate::infer::{Inference, Values};
use crate::names::{Definitions, Names};
use crate::types::{Declarations, Instances, Kinds, Variables};
use hs_to_rust_edit_syntax::Edit;
use hs_to_rust_syntax::{Parsed, SourceMap};
use std::sync::Arc;
use typed_arena::Arena;

pub struct Checker<'a> {
    pub loader: &'a mut dyn Loader,
    pub sources: &'a SourceMap,
    pub syntax_trees: &'a Arena<Arc<Parsed>>,
    pub defs: Definitions<'a>,
    pub names: Names<'a>,
    pub edits: Edits<'a>,
    pub kinds: Kinds,
    pub variables: Variables,
    pub declarations: Declarations,
    pub instances: Instances,
    pub values: Values<'a>,
    /// The state of the definition being inferred. It is set aside while another one is.
    pub inference: Inference,
}

impl<'a> Checker<'a> {
    pub fn new(
        loader: &'a mut dyn Loader,
        sources: &'a SourceMap,
        syntax_trees: &'a Arena<Arc<Parsed>>,
        edits: &'a [Edit],
    ) -> Self {
        Self {
            loader,
            sources,
            syntax_trees,
            defs: Definitions::new(),
            names: Names::new(),
            edits: Edits::new(edits),
            kinds: Kinds::default(),
            variables: Variables::default(),
            declarations: Declarations::default(),
            instances: Instances::default(),
            values: Values::default(),
            inference: Inference::default(),
        }
    }
}
