//! Headers that a project's own tools write, and the size of what is inlined.

use crate::folder::folder;

const TOOL: &str = "import System.Environment\nimport System.Exit\nmain = getArgs >>= \\arguments -> case arguments of\n  \
    [\"sum\"] -> getContents >>= \\text -> putStrLn (\"total = \" ++ show (sum (map read (words text))))\n  \
    [\"name\", file] -> writeFile file \"name = \\\"table\\\"\\n\"\n  \
    _ -> die \"no such table\"\n";
const MANIFEST: &str = "files = [\"Main.hs\"]\ndefines = [\"SEED=40\"]\n\
    [[generate]]\ntool = \"tool\"\ninput = \"numbers.txt\"\ncpp = true\n\
    headers = { \"total.h\" = [\"sum\"], \"name.h\" = [\"name\", \"$OUT\"] }\n";

#[test]
fn a_tool_writes_headers_from_its_input() {
    let folder = folder(&[
        (
            "tool/tables.cabal",
            "name: tables\nversion: 1\nexecutable tables\n  main-is: Main.hs\n  build-depends: base\n",
        ),
        ("tool/Main.hs", TOOL),
        ("numbers.txt", "#if SEED\nSEED 2\n#else\n1000\n#endif\n"),
        (
            "Main.hs",
            "{-# LANGUAGE CPP #-}\n#include \"total.h\"\n#include \"name.h\"\nmain = print (name, total)\n",
        ),
        ("hs-to-rust.toml", MANIFEST),
    ]);
    assert_eq!(folder.run("run").expect(0, &[]).stdout, "(\"table\",42)\n");
    // The tool is not needed again, and what it wrote is no assumption.
    let audit = folder.run("audit --format json").expect(0, &[]);
    assert!(audit.stderr.is_empty() && audit.stdout.contains("\"supplied_headers\":[]"), "{}", audit.stderr);

    folder.put("numbers.txt", "7");
    folder.run("translate -o out").expect(0, &[]);
    assert!(folder.read("out/src/main/mod.rs").contains("from(7)"));
    folder.put("numbers.txt", "#error out of date\n");
    folder.run("check").expect(1, &["out of date", "numbers.txt:1"]);
    folder.put("numbers.txt", "7");
    folder.put("hs-to-rust.toml", MANIFEST.replace("\"sum\"", "\"product\""));
    folder.run("check").expect(1, &["fails to write total.h", "no such table"]);
    folder.put("hs-to-rust.toml", MANIFEST.replace("cpp =", "ccp ="));
    folder.run("check").expect(1, &["hs-to-rust.toml:6", "did you mean `cpp`?"]);
}

#[test]
fn small_functions_that_call_each_other_are_not_inlined_without_end() {
    let mut library = "{-# LANGUAGE MagicHash #-}\nmodule Bytes where\nimport GHC.Exts\n\
        data Bytes = Bytes ByteArray#\nlevel0 (Bytes bytes) = I# (sizeofByteArray# bytes)\n"
        .to_string();
    library.extend(
        (1..=12).map(|level| format!("level{level} bytes = level{0} bytes * level{0} bytes\n", level - 1)),
    );
    let folder =
        folder(&[("lib/Bytes.hs", &library), ("Top.hs", "module Top where\nimport Bytes\ntop = level12\n")]);
    folder.run("translate Top.hs -i lib -o out").expect(0, &[]);
    let copies = folder.read("out/src/bytes.rs").matches("::size(").count();
    assert!((1..300).contains(&copies), "{copies}");
}

#[test]
fn an_hsc_file_gets_the_header_in_its_folders_before_ours() {
    let folder = folder(&[
        ("include/Rts.h", "#define ANSWER 4242\n"),
        (
            "lib/Answer.hsc",
            "module Answer where\n#include \"Rts.h\"\nanswer :: Int\nanswer = #const ANSWER\n",
        ),
    ]);
    folder.run("translate --root Answer -i lib -I include -o out").expect(0, &[]);
    assert!(folder.read("out/src/answer.rs").contains("4242"));
}
