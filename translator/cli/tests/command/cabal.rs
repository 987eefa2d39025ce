//! Packages in folders, and cabal projects.

use crate::folder::{Folder, folder};

fn library(name: &str, fields: &str) -> String {
    format!("cabal-version: 3.0\nname: {name}\nversion: 1.0\nlibrary\n  {}\n", fields.replace("; ", "\n  "))
}

/// Two packages, each with a hidden `Util` and an exposed `Config`.
fn twins() -> Folder {
    let folder = folder(&[]);
    for (name, module, limit) in [("alpha", "Alpha", 1), ("beta", "Beta", 2)] {
        let fields = format!("exposed-modules: {module}, Config; other-modules: Util; build-depends: base");
        folder.put(&format!("{name}/{name}.cabal"), library(name, &fields));
        folder.put(
            &format!("{name}/{module}.hs"),
            format!("module {module} where\nimport Util\n{name} = limit\n"),
        );
        folder.put(
            &format!("{name}/Util.hs"),
            format!("module Util where\nlimit :: Int\nlimit = {limit}\ntwice = Util.limit * 2\n"),
        );
        folder.put(&format!("{name}/Config.hs"), format!("module Config where\nname = {name:?}\n"));
    }
    folder
}

#[test]
fn a_project_runs_as_under_cabal() {
    let folder = twins();
    let app = "cabal-version: 3.0\nname: my-app\nversion: 1.20\ndata-dir: share\nflag loud { default: False }\n\
        library core {\n hs-source-dirs: core\n exposed-modules: Core, Sizes\n build-depends: base, alpha\n\
        \x20reexported-modules: Data.List as Lists, alpha:Config as First\n}\n\
        executable demo\n  main-is: Demo.hs\n  other-modules: Paths_my_app, Util\n  default-extensions: CPP, PackageImports\n\
        \x20 ghc-options: -main-is Demo.start -fno-ignore-asserts\n  build-depends: base, core, alpha, beta ^>= 1.0\n\
        \x20 mixins: alpha (Alpha as A), beta\n  if flag(loud)\n    cpp-options: \"-DGREETING=\\\"HI, ALL\\\"\"\n";
    let demo = "module Demo where\nimport A\nimport Beta\nimport Core\nimport Lists\nimport Paths_my_app\nimport Sizes\nimport Util\n\
        import Control.Exception\nimport System.Environment\nimport qualified First\nimport \"beta\" Config\nstart = do\n\
        \x20 print (alpha, beta, limit, core, First.name, name, sort GREETING, CURRENT_PACKAGE_VERSION, MINE)\n\
        \x20 print (sizes, errorNames, fifth) >> getProgName >>= putStrLn\n  getDataFileName \"motto\" >>= readFile >>= putStrLn\n\
        \x20 assert False (return ()) `catch` \\(AssertionFailed _) -> putStrLn \"checked\"\n\
        #if !MIN_VERSION_beta(1,0,0) || MIN_VERSION_beta(1,1,0)\n#error\n#endif\n";
    let sizes = "module Sizes where\n#include <errno.h>\n#include <stdint.h>\nimport Data.Word\n#define WORDS \"a\\\"b\"\n\
        #ifndef LATER\n#define LATER -5\nsizes = (#{size int64_t}, (#const LATER), #const_str WORDS\n  , maxBound :: #{type uint16_t}, '#', \"#x\") -- #y\n\
        #else\nsizes = #{const missing}\n#endif\nfifth = #{offset struct { char a; int b; }, b}\n\
        #{enum Int, negate, ENOENT, denied = EACCES}\nerrorNames = [enoent, denied]\n";
    for (name, text) in [
        (
            "cabal.project",
            "packages: app, [ab]*a/*.cabal\npackage my-app\n  flags: +loud\n  ghc-options: -DMINE=7\n",
        ),
        ("app/app.cabal", app),
        ("app/Demo.hs", demo),
        ("app/Util.hs", "module Util where\nlimit = 'u'\n"),
        ("app/core/Core.hs", "module Core where\nimport Alpha\ncore = alpha + 40\n"),
        ("app/core/Sizes.hsc", sizes),
        ("app/share/motto", "no gap"),
    ] {
        folder.put(name, text);
    }
    let expected = "(1,2,'u',41,\"alpha\",\"beta\",\" ,AHILL\",\"1.20\",7)\n((8,-5,\"a\\\"b\",65535,'#',\"#x\"),[-2,-13],4)\ndemo\nno gap\nchecked\n";
    assert_eq!(folder.run("run demo").expect(0, &[]).stdout, expected);
    folder
        .shell("cd app && hs-to-rust init && hs-to-rust translate -o out")
        .expect(0, &["wrote the crate demo"]);
    folder.shell("cd app && hs-to-rust check --flag my-app:-loud").expect(1, &["`GREETING` is not in scope"]);
    folder.shell("cd app && hs-to-rust check --flag my-app:lout").expect(1, &["did you mean `loud`?"]);
    folder.run("run dmeo").expect(1, &["there is no executable `dmeo`", "did you mean `demo`?"]);
}

#[test]
fn modules_of_one_name_are_told_apart() {
    let folder = twins();
    folder.put("M.hs", "module M where\nimport Beta\nimport Alpha\nboth = (beta, alpha)\n");
    folder.put("m.edits", "redefine Definition Beta.Util.limit : GHC.Num.Int := 77.\n");
    folder.run("translate M.hs --package alpha --package beta -e m.edits -o out").expect(0, &[]);
    assert!(
        folder.read("out/src/beta/util.rs").contains("77") && !folder.read("out/src/util.rs").contains("77")
    );

    folder.put("M.hs", "module M where\nimport Config\nmine = name\n");
    folder
        .run("check M.hs --package alpha --package beta")
        .expect(1, &["both `alpha` and `beta` have a module `Config`", "M.hs:2:8"]);
    folder.put("M.hs", "module M where\nimport Util\nmine = limit\n");
    folder.run("check M.hs --package alpha").expect(0, &["warning: the module `Util` is hidden in `alpha`"]);
}

#[test]
fn a_module_that_a_package_does_not_list_hides_nothing() {
    let folder = twins();
    folder.put("alpha/Numeric/Natural.hs", "module Numeric.Natural where\n");
    folder.put("M.hs", "module M where\nimport Numeric.Natural\none = 1 :: Natural\n");
    assert_eq!(folder.run("check M.hs --package alpha").expect(0, &[]).stderr, "");
}

#[test]
fn a_file_of_a_package_has_its_options_wherever_it_is_found() {
    let folder = folder(&[
        ("Demo.hs", "module Demo where\nmode = MODE\n"),
        ("Main.hs", "import Demo\nmain = print mode\n"),
    ]);
    folder.put(
        "demo.cabal",
        library("demo", "exposed-modules: Demo; default-extensions: CPP; cpp-options: -DMODE=1"),
    );
    folder.run("check Main.hs --package .").expect(0, &[]);
    folder.run("check Demo.hs --package .").expect(0, &[]);
}

#[test]
fn a_root_module_means_its_export_list() {
    let folder = folder(&[
        (
            "Face.hs",
            "module Face (module Inner, sortOn) where\nimport Inner hiding (secret)\nimport Data.List\n",
        ),
        (
            "Inner.hs",
            "module Inner where\ndata T = T { size :: Int }\nclass C a where c :: a\nsecret = 'x'\nbroken = secret + missing\n",
        ),
    ]);
    folder.run("check -i . --root Face").expect(1, &["`missing` is not in scope"]);
    folder.put("Face.hs", folder.read("Face.hs") + "own = ()\n");
    folder
        .run("translate -i . --root Face -o out")
        .expect(0, &["some of what `Face` re-exports is left out (`broken`)"]);
    let face = folder.read("out/src/face.rs");
    assert!(
        face.contains("pub use crate::inner::{C, T, TKind, size};") && face.contains("::sort_on;"),
        "{face}"
    );
    assert!(!folder.read("out/src/inner.rs").contains("secret"));
}

#[test]
fn faulty_dependencies_name_who_needs_them() {
    let folder = twins();
    folder.put("p/P.hs", "module P where\nimport Alpha\nimport Gone\np = alpha\nq = gone\n");
    folder.put(
        "p/p.cabal",
        library("p", "exposed-modules: P; build-depends: alpha < 1; build-depends: contianers"),
    );
    let check = |more: &str| folder.run(&format!("check --package p --package alpha {more}"));
    check("--root P.p")
        .expect(1, &["error: `p` needs `alpha < 1`, but the version here is 1.0", "p.cabal:6:18"]);
    check("--root P.p --allow-newer")
        .expect(0, &["warning: `p` needs the package `contianers`", "`containers`?"]);
    check("--root P.q --allow-newer").expect(1, &["`p` needs `contianers`, which is unknown"]);
    check("--allow-newer").expect(1, &["error: `p` needs the package `contianers`"]);
}

#[test]
fn a_missing_module_names_its_true_cause() {
    let folder = folder(&[("M.hs", "module M where\nimport GHC.Exts.Heap\nimport Data.Aeson\nm = encode\n")]);
    folder
        .run("check M.hs")
        .expect(1, &["`GHC.Exts.Heap` or `Data.Aeson`", "GHC's `ghc-heap` that hs-to-rust does not have"]);
    folder.put("M.hs", "module M where\nimport Data.Aeson\nm = encode\n");
    folder.run("check M.hs").expect(1, &["add `--package aeson`"]);
    folder.put("p.cabal", library("p", "exposed-modules: M"));
    folder.run("check").expect(1, &["add that to the `build-depends` of `p`"]);
    for (code, hint) in [
        ("#include \"config.h\"", "no `configure` is run"),
        ("#if MIN_VERSION_text(1,0,0)\n#endif", "add its package to `build-depends`"),
        ("import GHC.Conc\nm = neverWritten", "the built-in `base` lacks it"),
    ] {
        folder.put("M.hs", format!("{{-# LANGUAGE CPP #-}}\nmodule M where\n{code}\n"));
        folder.run("check").expect(1, &[hint]);
    }
}

#[test]
fn init_reports_a_cabal_file_that_it_cannot_read() {
    let folder = folder(&[("p.cabal", "name: p\nlibrary {\n"), ("P.hs", "module P where\n")]);
    folder.run("init").expect(1, &["p.cabal:2:1", "never closed"]);
    assert!(!folder.path("hs-to-rust.toml").exists());
}

#[test]
fn whole_libraries_keep_their_modules_of_one_name() {
    let folder = twins();
    folder.run("translate --package alpha --package beta -o out").expect(0, &[]);
    assert!(
        folder.read("out/src/config.rs").contains("alpha")
            && folder.read("out/src/beta/config.rs").contains("beta")
    );
    folder.run("check --package alpha --package beta --root Config").expect(0, &["means that of `alpha`"]);
}

#[test]
fn a_flag_keeps_its_default_unless_cabal_would_turn_it() {
    let folder =
        folder(&[("new/A.hs", "module A where\nnew = ()\n"), ("old/A.hs", "module A where\nold = ()\n")]);
    for (dependency, arguments) in
        [("base < 4", "A.old"), ("base < 4", "A.new --allow-newer"), ("unheard-of", "A.new")]
    {
        let branches = format!(
            "if flag(new);   build-depends: {dependency};   hs-source-dirs: new; else;   hs-source-dirs: old"
        );
        folder.put("p.cabal", library("p", &format!("exposed-modules: A; {branches}")) + "flag new\n");
        folder.run(&format!("check --package . --root {arguments}")).expect(0, &[]);
    }
}

#[test]
fn what_cannot_be_obeyed_is_not_passed_over() {
    let folder = twins();
    folder.run("check --package alpha --flag alfa:x").expect(1, &["a flag is set for the package `alfa`"]);
    folder.run("check --package alpha --package alpha-2").expect(1, &["alpha-2 is asked for"]);
    folder.put("cabal.project", "packages: alpha\nconstraints: alpha > 2\n");
    folder.run("check").expect(1, &["`alpha > 2` is asked for"]);
    folder.put("cabal.project", "packages: alpha gone\n");
    folder.run("check").expect(1, &["there is no package at `gone`"]);
    folder.run("check --package alpha --root Alpha").expect(0, &["the cabal project is not obeyed"]);
}

#[test]
fn a_circle_of_reexports_is_an_error() {
    let part =
        |own, other| format!("library {own}\n  build-depends: {other}, {other}\n  reexported-modules: Q\n");
    let cabal = library("p", "exposed-modules: P; build-depends: x") + &part("x", "y") + &part("y", "x");
    let folder = folder(&[("p.cabal", &cabal), ("P.hs", "module P where\nimport Q\np = q\n")]);
    folder.run("check").expect(1, &["go in a circle at `Q`", "P.hs:2:8"]);
}
