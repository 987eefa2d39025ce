//! Supplied headers, the differences of `base`, and baselines across releases.

use std::fs;

use hs_to_rust::{Audit, Project};
use hs_to_rust_base::DIFFERENCES;
use serde_json::Value;

const HASKELL: &str = r#"{-# LANGUAGE CPP #-}
module M where
#ifdef EARLY
early = 0
#else
early = 1
#endif
#include "config.h"
#define TWICE (2 * LIMIT)
direct = LIMIT
indirect = TWICE
caller = direct + 1
plain = 3
#if FEATURE
chosen = 1
#else
chosen = 2
#endif
apart = 4
signed :: NUMBER
signed = 5
#include "table.h"
user = fromTable
"#;

fn audit_with(haskell: &str, config: &str) -> Audit {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("M.hs"), haskell).unwrap();
    let mut project = Project::default();
    project.files.push(folder.path().join("M.hs"));
    project.headers.insert("config.h".into(), format!("#define NUMBER Int\n{config}\n"));
    project.headers.insert("table.h".into(), "fromTable = 'x'\n".into());
    hs_to_rust::translate(&project).unwrap().audit(&[]).unwrap()
}

fn dependents(audit: &Audit, name: &str) -> String {
    let dependents =
        audit.caveats.iter().filter(|caveat| caveat.name == name).flat_map(|caveat| &caveat.dependents);
    let mut names =
        Vec::from_iter(dependents.map(|each| &audit.definitions[each.definition].name["M.".len()..]));
    names.sort();
    names.join(" ")
}

#[test]
fn a_header_is_an_assumption_of_what_it_can_change() {
    let audit = audit_with(HASKELL, "#define LIMIT 7");
    assert_eq!(dependents(&audit, "config.h"), "caller chosen direct indirect signed");
    assert_eq!(dependents(&audit, "table.h"), "fromTable user");
}

#[test]
fn a_baseline_notices_a_header_that_changes_or_spreads() {
    let old = audit_with(HASKELL, "#define LIMIT 7").json();
    let spread = audit_with(&HASKELL.replace("plain = 3", "plain = LIMIT"), "#define LIMIT 7");
    assert_eq!(spread.gains_since(&old).unwrap(), ["M.plain gained the header config.h"]);
    assert_eq!(audit_with(HASKELL, "#define LIMIT 8").gains_since(&old).unwrap().len(), 5);
}

#[test]
fn a_baseline_passes_when_only_the_translator_has_changed() {
    let haskell = "{-# LANGUAGE RankNTypes #-}\nmodule M where\nimport Data.Typeable\n\
                   both :: (forall a. a -> a) -> (Int, Maybe Char)\nboth f = (f 1 + 1, cast (f 'x'))\n";
    let audit = audit_with(haskell, "");
    // As from a release that needed no cast and no primitive.
    let mut old: Value = serde_json::from_str(&audit.json()).unwrap();
    for kind in ["casts", "primitives"] {
        assert_ne!(old["entry_points"][0][kind].take(), Value::Array(Vec::new()));
        old["entry_points"][0][kind] = Value::Array(Vec::new());
    }
    assert_eq!(audit.gains_since(&old.to_string()).unwrap(), [""; 0]);
    let gains = audit_with(&format!("{haskell}-- Changed.\n"), "").gains_since(&old.to_string()).unwrap();
    assert!(matches!(&gains[..], [only] if only.starts_with("M.both gained the cast M.both")), "{gains:?}");
}

#[test]
fn a_difference_is_listed_for_what_can_meet_it() {
    let haskell = "import Data.Typeable\nsame = typeOf 'a' == typeOf ()\nless = typeOf 'a' < typeOf ()\nsay = print less";
    let audit = crate::audit(haskell, "", &[]);
    assert_eq!([dependents(&audit, "type-order"), dependents(&audit, "locale")], ["less say", "say"]);
    assert!(
        crate::audit(haskell, "", &["say"])
            .text()
            .contains("Differences of base (2)\n  locale: Text is UTF-8")
    );
}

#[test]
fn each_difference_is_documented_and_names_definitions_that_exist() {
    let names = || DIFFERENCES.iter().flat_map(|difference| difference.definitions);
    let mut project = Project::default();
    project.roots.extend(names().map(|name| name.to_string()));
    let audit = hs_to_rust::translate(&project).unwrap().audit(&[]).unwrap();
    let page = fs::read_to_string("../../docs/base.md").unwrap();
    for difference in DIFFERENCES {
        assert!(
            page.contains(&format!("| `{}` | {} |", difference.name, difference.text)),
            "{}",
            difference.name
        );
        let caveat = audit.caveats.iter().find(|caveat| caveat.name == difference.name).unwrap();
        let found = Vec::from_iter(caveat.definitions.iter().map(|id| audit.definitions[*id].name.as_str()));
        assert!(difference.definitions.iter().all(|name| found.contains(name)), "{found:?}");
    }
}

#[test]
fn foreign_calls_and_unchecked_operations_are_listed_for_what_reaches_them() {
    let haskell = "module M (wave, plain, byte) where\nimport Foreign\n\
                   foreign import ccall \"sin\" sine :: Double -> Double\n\
                   wave x = sine x + 1\nplain x = x + (1 :: Double)\nbyte p = peek p :: IO Word8\n";
    let audit = audit_with(haskell, "");
    assert_eq!(dependents(&audit, "M.sine"), "sine wave");
    let mut unchecked = audit.caveats.iter().filter(|caveat| caveat.kind.word() == "unchecked");
    assert!(unchecked.any(|caveat| dependents(&audit, &caveat.name) == "byte"));
    let spread = audit_with(&haskell.replace("plain x = x", "plain x = sine x"), "");
    assert_eq!(spread.gains_since(&audit.json()).unwrap(), ["M.plain gained the foreign call M.sine"]);
}
