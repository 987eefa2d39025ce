//! `hs-to-rust audit`, as a user meets it.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const HASKELL: &str = "module M where\na, b, c :: Int\na = abs b\nb = 1\nc = negate 2\n";
const MANIFEST: &str = "files = [\"M.hs\"]\nedits = [\"m.edits\"]\n";

struct Model(TempDir);

fn model(edits: &str) -> Model {
    let model = Model(tempfile::tempdir().unwrap());
    [("M.hs", HASKELL), ("hs-to-rust.toml", MANIFEST), ("m.edits", edits)]
        .iter()
        .for_each(|(name, text)| model.put(name, text));
    model
}

impl Model {
    fn put(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Gives standard output, once the status is as expected and standard error holds `message`.
    #[track_caller]
    fn audit(&self, arguments: &str, status: i32, message: &str) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hs-to-rust"));
        let output =
            command.arg("audit").args(arguments.split_whitespace()).current_dir(&self.0).output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(status) && errors.contains(message),
            "{}: {errors}",
            output.status
        );
        String::from_utf8(output.stdout).unwrap()
    }
}

#[test]
fn deny_fails_on_findings_unless_the_manifest_allows_them() {
    let model = model("# Hard.\naxiomatize definition M.b\n");
    assert!(model.audit("", 0, "").contains("Findings: 1 open, 0 allowed"));
    model.audit("--deny", 1, "error: m.edits:2: reachable-axiom `M.b`");
    model.audit("--deny --of M.c", 0, "");
    let allow = |subjects: &str, reason: &str| {
        let table = format!(
            "[[audit.allow]]\nfinding = \"reachable-axiom\"\nsubjects = [{subjects}]\nreason = \"{reason}\"\n"
        );
        model.put("hs-to-rust.toml", &(MANIFEST.to_string() + &table));
    };
    allow("\"M.*\"", "Never evaluated.");
    assert!(model.audit("--deny", 0, "").contains("Never evaluated."));
    allow("\"M.b\", \"M.gone\"", "Never evaluated.");
    model.audit("--deny", 1, "unused-allowance `M.gone`");
    allow("\"M.b\"", " ");
    model.audit("", 1, "an allowance needs a reason");
}

#[test]
fn a_baseline_catches_a_gained_assumption_and_nothing_else() {
    let model = model("in M.a rewrite forall x, abs x = x\n");
    model.audit("-o old.json", 0, "");
    model.put("m.edits", "# Moved.\n\nin M.a rewrite forall x,  abs x = x\n");
    model.put("M.hs", &(HASKELL.to_string() + "d :: Int\nd = a\n"));
    model.audit("--baseline old.json", 0, "");

    model.put("M.hs", &HASKELL.replace("negate 2", "a"));
    model.audit("--baseline old.json", 1, "M.c gained the edit m.edits:3  in M.a rewrite");
    model.put("M.hs", HASKELL);
    model.put("m.edits", "skip M.a\naxiomatize definition M.b\n");
    let old = model.read("old.json");
    model.audit("--baseline old.json -o old.json", 1, "M.b gained the axiom M.b :: Int");
    assert_eq!(model.read("old.json"), old);
}

#[test]
fn a_faulty_baseline_is_explained() {
    let model = model("");
    model.audit("--baseline absent.json", 1, "cannot use absent.json as a baseline");
    model.audit("--baseline M.hs", 1, "it is not an audit in JSON");
    model.put("new.json", "{\"version\": 2}");
    model.audit("--baseline new.json", 1, "it has version 2");
    let json = model.audit("--format json", 0, "");
    model.put("damaged.json", &json.replacen("\"axioms\":[]", "\"axioms\":[99999]", 1));
    model.audit("--baseline damaged.json", 1, "that it does not list");
}

#[test]
fn a_wrong_name_is_explained() {
    let model = model("skip M.c\n");
    model.audit("--of M.aa", 1, "did you mean `M.a`?");
    model.audit("--of c", 1, "remove the edit at m.edits:1");
    model.audit("--of Elsewhere.function", 1, "add `--root`");
    model.audit("--format yaml", 2, "possible values: text, json, html");
    model.audit("-o no/such/folder.html", 1, "cannot write no/such/folder.html");
}

#[test]
fn each_format_is_the_same_on_every_run() {
    let model = model("# Why.\nrewrite forall x, abs x = x\n");
    for format in ["text", "json", "html"] {
        model.audit(&format!("-o audit.{format}"), 0, "");
        assert_eq!(model.audit(&format!("--format {format}"), 0, ""), model.read(&format!("audit.{format}")));
    }
}

#[test]
fn the_documented_schema_has_every_field() {
    fn keys(value: &serde_json::Value, found: &mut Vec<String>) {
        found.extend(value.as_object().into_iter().flat_map(|object| object.keys().cloned()));
        let parts = value.as_object().into_iter().flat_map(|object| object.values());
        parts.chain(value.as_array().into_iter().flatten()).for_each(|part| keys(part, found));
    }
    let json = model("axiomatize definition M.b\n").audit("--format json", 0, "");
    let (audit, mut found): (serde_json::Value, _) = (serde_json::from_str(&json).unwrap(), Vec::new());
    keys(&audit, &mut found);
    let page = fs::read_to_string("../../docs/audit.md").unwrap();
    let schema = page.split_once("## The JSON schema").unwrap().1;
    found.retain(|key| !schema.contains(&format!(" {key}:")) && !schema.contains(&format!(" {key}?:")));
    assert_eq!((&audit["version"], found), (&1.into(), Vec::new()));
}
