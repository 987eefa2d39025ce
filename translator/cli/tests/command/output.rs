//! Nothing is lost: not the old output, and not the user's files.

use std::fs;
use std::path::Path;

use crate::folder::{Folder, folder};
use crate::{LIBRARY, UNITS};

#[test]
fn only_our_own_files_are_replaced_and_only_when_they_change() {
    let folder = folder(&[("Shapes.hs", LIBRARY), ("Units.hs", UNITS), ("theirs/notes.txt", "mine")]);
    folder.run("translate Shapes.hs -o theirs").expect(1, &["holds files that hs-to-rust did not write"]);
    folder.run("translate Shapes.hs -o out").expect(0, &[]);
    folder.put("out/tests/mine.rs", "// mine");
    let before = folder.snapshot("out");
    folder.run("translate Shapes.hs -o out").expect(0, &["0 changed"]);
    assert!(folder.snapshot("out") == before);

    folder.put("Shapes.hs", "module Shapes where\narea :: Int -> Int\narea side = side * side\n");
    folder.run("translate Shapes.hs -o out").expect(0, &[]);
    let after = folder.snapshot("out");
    assert!(before.contains_key(Path::new("src/units.rs")) && !after.contains_key(Path::new("src/units.rs")));
    for kept in ["tests/mine.rs", "runtime/src/lib.rs"] {
        assert!(after[Path::new(kept)] == before[Path::new(kept)], "{kept}");
    }
}

fn shapes() -> Folder {
    folder(&[("Shapes.hs", LIBRARY), ("Units.hs", UNITS)])
}

/// Past a limit on the size of files, a write ends the process. If it ignores the signal, the write fails,
/// as on a full disk.
const CUT_SHORT: [(&str, i32); 2] = [("ulimit -c 0 -f 1", 128 + 25), ("ulimit -f 1; trap '' XFSZ", 1)];

#[test]
fn a_kill_or_a_full_disk_leaves_the_old_tree() {
    let folder = shapes();
    folder.run("translate Shapes.hs -o out").expect(0, &[]);
    let before = folder.snapshot("out");
    // The short module is written before the long one.
    folder.put("Shapes.hs", format!("{LIBRARY}one = 'x'\n"));
    folder.put("Units.hs", format!("{UNITS}-- | {}\nlong = ()\n", "word ".repeat(1000)));
    let command = "translate Shapes.hs Units.hs -o out";
    for (limit, status) in CUT_SHORT {
        folder.shell(&format!("{limit}; hs-to-rust {command}")).expect(status, &[]);
        assert!(folder.snapshot("out") == before);
    }
    folder.run(command).expect(0, &[]);
    assert_eq!(folder.shell("LC_ALL=C ls -A").stdout, "Shapes.hs\nUnits.hs\nout\n");
}

#[test]
fn runs_at_once_leave_the_whole_tree_of_one() {
    let folder = shapes();
    folder
        .shell("hs-to-rust translate Shapes.hs -o shapes && hs-to-rust translate Units.hs -o units")
        .expect(0, &[]);
    let both = "hs-to-rust translate Shapes.hs -o out & hs-to-rust translate Units.hs -o out && wait $!";
    for _ in 0..8 {
        folder.shell(both).expect(0, &[]);
        assert!([folder.contents("shapes"), folder.contents("units")].contains(&folder.contents("out")));
    }
}

#[test]
fn a_shell_in_the_folder_sees_the_new_tree() {
    let script = "hs-to-rust translate Shapes.hs -o out && cd out/src && hs-to-rust translate ../../Units.hs -o .. && ls";
    let listing = shapes().shell(script).expect(0, &[]).stdout;
    assert!(listing.contains("units.rs") && !listing.contains("shapes.rs"), "{listing}");
}

#[test]
fn files_of_others_are_neither_overwritten_nor_deleted() {
    let folder = shapes();
    folder.run("translate Units.hs -o out").expect(0, &[]);
    folder.put("out/src/shapes.rs", "// mine");
    folder.run("translate Shapes.hs -o out").expect(1, &["shapes.rs is in the way"]);
    fs::remove_file(folder.path("out/src/shapes.rs")).unwrap();

    let foreign = format!("files = [{:?}, \"../../Units.hs\",", folder.path("Units.hs"));
    folder.put("out/.hs-to-rust-files", folder.read("out/.hs-to-rust-files").replace("files = [", &foreign));
    folder.run("translate Shapes.hs -o out").expect(0, &[]);
    folder.run("audit Shapes.hs -o Units.hs").expect(1, &["Units.hs is in the way"]);
    assert_eq!(folder.read("Units.hs"), UNITS);
}

#[test]
fn an_audit_replaces_another_all_at_once() {
    let folder = shapes();
    for format in ["html", "json", "text", "html"] {
        folder.run(&format!("audit Shapes.hs --format {format} -o audit")).expect(0, &[]);
    }
    let before = folder.read("audit");
    for (limit, status) in CUT_SHORT {
        folder
            .shell(&format!("{limit}; hs-to-rust audit Units.hs --format html -o audit"))
            .expect(status, &[]);
        assert!(folder.read("audit") == before);
    }
}
