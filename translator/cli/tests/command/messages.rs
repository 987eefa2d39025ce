//! `--quiet`, colour, and JSON for editors.

use serde_json::{Value, json};

use crate::UNITS;
use crate::folder::{Folder, folder};

fn project() -> Folder {
    folder(&[
        ("Units.hs", UNITS),
        ("idle.edits", "rewrite forall x, abs x = x\n"),
        ("Bad.hs", "module Bad where\né =\tmpa\n"),
    ])
}

#[test]
fn quiet_leaves_only_errors() {
    let folder = project();
    let command = "translate Units.hs -e idle.edits -o out";
    folder.run(command).expect(0, &["warning", "wrote the crate"]);
    assert_eq!(folder.run(&format!("{command} --quiet")).expect(0, &[]).stderr, "");
    folder.run("-q check Bad.hs").expect(1, &["Bad.hs:2:"]);
}

#[test]
fn only_a_terminal_gets_colour() {
    let is_coloured = |script: &str| project().shell(script).expect(1, &[]).stdout.contains('\x1b');
    let on_terminal = "script --quiet --return --command 'hs-to-rust check Bad.hs' /dev/null";
    assert!(is_coloured(on_terminal));
    assert!(!is_coloured(&format!("NO_COLOR=1 {on_terminal}")));
    assert!(!is_coloured("hs-to-rust check Bad.hs 2>&1"));
}

fn json_messages(arguments: &str, status: i32) -> Vec<Value> {
    let outcome = project().run(&format!("{arguments} --message-format json")).expect(status, &[]);
    outcome.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn json_is_what_the_manual_shows() {
    let page = include_str!("../../../../docs/formats.md");
    let shown = page.split_once("```json\n").unwrap().1.split_once("```").unwrap().0;
    assert_eq!(json_messages("check Bad.hs", 1), [serde_json::from_str::<Value>(shown).unwrap()]);
}

#[test]
fn with_json_every_message_is_json() {
    let [warning] = &json_messages("translate Units.hs -e idle.edits -o out", 0)[..] else { panic!() };
    assert_eq!([&warning["severity"], &warning["place"]["file"]], [&json!("warning"), &json!("idle.edits")]);
    for command in ["check Absent.hs", "audit Units.hs --baseline absent", "audit Units.hs -o no/folder"] {
        assert_eq!(json_messages(command, 1)[0]["place"], Value::Null);
    }
    assert_eq!(json_messages("check Units.hs ./Units.hs", 1)[0]["related"][0]["label"], "the other");
}

#[test]
fn output_that_cannot_be_written_is_an_error() {
    project().run("edits idle.edits > /dev/full").expect(1, &["cannot write to standard output"]);
    project().run("translate Units.hs -o out 2> /dev/full").expect(0, &[]);
}
