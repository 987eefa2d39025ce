//! Edits that come with hs-to-rust. They leave out a package's helpers for Template Haskell, which only a splice
//! could use. The audit lists them like any others.

use super::{OWN, Packages};

struct Shipped {
    package: &'static str,
    /// The modules that re-export the helpers.
    faces: &'static [&'static str],
    text: &'static str,
}

const SHIPPED: &[Shipped] = &[
    Shipped { package: "aeson", faces: &[], text: include_str!("edits/aeson.edits") },
    Shipped {
        package: "QuickCheck",
        faces: &["Test.QuickCheck"],
        text: include_str!("edits/QuickCheck.edits"),
    },
];

impl Packages<'_> {
    /// The name and text of each file that the roots need. `whole` has the roots that stand for whole libraries.
    pub fn shipped_edits(&self, whole: &[(usize, String)]) -> Vec<(String, &'static str)> {
        let is_needed = |it: &&Shipped| {
            let is_named =
                self.units[OWN].component.dependencies.iter().any(|named| named.package == it.package);
            whole.iter().any(|(unit, _)| self.units[*unit].name == it.package)
                || is_named && self.catalog.project.roots.iter().any(|root| it.faces.contains(&root.as_str()))
        };
        SHIPPED
            .iter()
            .filter(is_needed)
            .map(|it| (format!("shipped/{}.edits", it.package), it.text))
            .collect()
    }
}
