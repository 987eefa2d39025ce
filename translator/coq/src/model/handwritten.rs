//! The Gallina that a `bind` edit names.

use super::Model;
use crate::problem::{Problem, Result};
use crate::term::Term;

impl Model<'_> {
    /// `finite_map::insert` is `insert` of `FiniteMap.v`.
    pub fn bound(&self, path: &str) -> Result<Term> {
        let (first, rest) = path.split_once("::").unwrap_or((path, ""));
        let plain = |name: &str| name.replace('_', "").to_lowercase();
        let Some((module, text)) = self.handwritten.iter().find(|(name, _)| plain(name) == plain(first))
        else {
            let file = crate::module_name(first) + ".v";
            return Err(Problem::NoModule { path: path.to_string(), file });
        };
        let name = rest.rsplit("::").next().unwrap_or(rest);
        // What an `Include` brings, only Coq can tell.
        let mut words = text.split(|each: char| !each.is_alphanumeric() && !"_'".contains(each));
        if !words.any(|word| word == name || word == "Include") {
            return Err(Problem::NotDeclared { name: name.to_string(), module: module.clone() });
        }
        Ok(Term::library(&format!("{module}.{}", rest.replace("::", "."))))
    }
}
