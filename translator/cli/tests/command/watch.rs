//! `--watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::folder::{Folder, folder};

struct Watcher(Child, Receiver<String>);

impl Watcher {
    fn start(folder: &Folder, arguments: &str) -> Watcher {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hs-to-rust"));
        command.args(arguments.split(' ')).current_dir(folder.path("")).stderr(Stdio::piped());
        let (mut child, (sender, receiver)) = (command.spawn().unwrap(), channel());
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Watcher(child, receiver)
    }

    /// Up to the end of the first answer that has the text.
    fn wait_for(&self, text: &str) {
        let mut printed = String::new();
        while !printed.contains(text) || !printed.ends_with("watching for changes") {
            printed += &self
                .1
                .recv_timeout(Duration::from_secs(120))
                .unwrap_or_else(|_| panic!("no {text} in {printed}"));
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn check_answers_for_each_kind_of_input() {
    let folder = folder(&[
        ("hs-to-rust.toml", "files = ['M.hs']\nedits = ['m.edits']\n"),
        ("M.hs", "module M where\nimport Other\nf = other\n"),
        ("m.edits", ""),
    ]);
    let watcher = Watcher::start(&folder, "check --watch");
    watcher.wait_for("Other");
    folder.put("Other.hs", "module Other where\nother = 'a'\n");
    watcher.wait_for("no errors");
    folder.put("m.edits", "skip Other.otter\n");
    watcher.wait_for("otter");
    folder.put("hs-to-rust.toml", "flies = []\n");
    watcher.wait_for("unknown key `flies`");
    folder.put("hs-to-rust.toml", "files = ['M.hs']\n");
    watcher.wait_for("no errors");
    folder.put("Other.hs", "module Other where\nother = missing\n");
    watcher.wait_for("missing");
}

#[test]
fn translate_writes_again_and_is_not_woken_by_that() {
    let folder = folder(&[("M.hs", "module M where\nfirst = 'a'\n")]);
    let watcher = Watcher::start(&folder, "translate M.hs --watch -o out");
    watcher.wait_for("wrote");
    folder.put("M.hs", "module M where\nsecond = 'a'\n");
    while !folder.read("out/src/m.rs").contains("fn second") {
        watcher.wait_for("wrote");
    }
    // One more answer may be under way.
    let more = std::iter::from_fn(|| watcher.1.recv_timeout(Duration::from_secs(2)).ok());
    assert!(more.take(8).count() < 8);
}
