//! What the command refuses, and that it always does so with an error rather than a crash.

use std::fs;
use std::path::Path;
use std::process::Command;

use hs_to_rust::Project;
use rayon::prelude::*;

/// Runs the command among some files. Gives its status, and what it wrote to standard output and error.
fn run(files: &[(&str, &[u8])], arguments: &str) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    // At most a minute of CPU time, and 4 GiB of memory, of which the stack reserves one.
    let mut command = Command::new("bash");
    command.args(["-c", "ulimit -t 60 -d 4194304; exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_hs-to-rust")]);
    let output = command.args(arguments.split(' ')).current_dir(&folder).output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn check(haskell: &str, edits: &str) -> (Option<i32>, String) {
    let (status, _, errors) =
        run(&[("M.hs", haskell.as_bytes()), ("edits", edits.as_bytes())], "check M.hs -e edits");
    (status, errors)
}

/// The modules that the table below a heading of `docs/unsupported.md` describes. The example is on line 3.
fn examples(heading: &str) -> Vec<String> {
    let page = include_str!("../../../docs/unsupported.md");
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let module = |row: &str| {
        let row = row.replace("\\|", "\0");
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let extensions = if cells[2].is_empty() { "Haskell2010" } else { cells[2] };
        format!(
            "{{-# LANGUAGE {extensions} #-}}\nmodule M where\n{}\n",
            cells[3].trim_matches('`').replace('\0', "|")
        )
    };
    let modules: Vec<_> = section.lines().filter(|line| line.ends_with("` |")).map(module).collect();
    assert!(!modules.is_empty());
    modules
}

#[test]
fn each_unsupported_construct_is_refused_at_its_location() {
    for haskell in examples("Refused") {
        let (status, errors) = check(&haskell, "");
        assert!(
            status == Some(1) && errors.contains("--> M.hs:3:") && !errors.contains("syntax error"),
            "{haskell}{errors}"
        );
    }
}

#[test]
fn what_is_listed_as_accepted_is_accepted() {
    for haskell in examples("Accepted") {
        assert_eq!(check(&haskell, ""), (Some(0), String::new()), "{haskell}");
    }
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let nested = |open: &str, depth| format!("{}x{}", open.repeat(depth), ")".repeat(depth));
    let chain =
        |count, line: fn(usize, usize) -> String| (1..count).map(|n| line(n, n - 1)).collect::<String>();
    let (deep, none) = (nested("(", 200_000), String::new);
    let cases = [
        (format!("f x = {deep}"), none(), "1000"),
        ("f x = x".into(), format!("rewrite forall x, M.f x = {deep}"), "200"),
        (format!("#if {deep}\n#endif"), none(), "100"),
        ("#include \"M.hs\"".into(), none(), "64"),
        (chain(500, |n, before| format!("#define M{n} M{before}\n")) + "f = M499", none(), "100"),
        (chain(41, |n, before| format!("#define M{n} M{before} M{before}\n")) + "f = M40", none(), "16"),
        (
            format!("g = id\nf x = {}", nested("g (", 40)),
            "rewrite forall x, M.g x = const x x".into(),
            "1000000",
        ),
        (
            format!(
                "f = let\n f0 x = (x, x)\n{} in f9",
                chain(10, |n, before| format!(" f{n} x = f{before} (f{before} x)\n"))
            ),
            none(),
            "100000",
        ),
        ("class C a where c :: a\ninstance C [[a]] => C [a]\nf = c :: String".into(), none(), "200"),
        ("type family F a where F a = (Eq a, F [a])\nf :: F a => a -> a\nf x = x".into(), none(), "1000"),
        ("type family F a where F a = F (F a)\nf :: F ()\nf = ()".into(), none(), "1000"),
        ("f = 1e999999999".into(), none(), "10000"),
        (format!("f = 1{}", " + 1".repeat(200_000)), none(), "5000"),
        (format!("f g = g{}", " 1".repeat(200_000)), none(), "5000"),
        (format!("f {}= 1", "_ ".repeat(200_000)), none(), "5000"),
        (format!("f ({}_) = 1", "_:".repeat(200_000)), none(), "5000"),
        (format!("f [{}_] = 1", "_,".repeat(200_000)), none(), "5000"),
        (format!("f = [1 | True{}]", ", True".repeat(200_000)), none(), "5000"),
        (format!("type T = (){}", " `Either` ()".repeat(200_000)), none(), "5000"),
        (
            "type T0 = ()\n".to_owned()
                + &chain(60, |n, before| format!("type T{n} = (T{before}, T{before})\n")),
            none(),
            "100000",
        ),
    ];
    cases.par_iter().for_each(|(haskell, edits, limit)| {
        let (status, errors) =
            check(&format!("{{-# LANGUAGE CPP, TypeFamilies #-}}\nmodule M where\n{haskell}\n"), edits);
        let message = errors.lines().next().unwrap_or_default();
        assert!(status == Some(1) && message.contains(limit), "{haskell:.80}: {status:?} {errors:.400}");
    });
}

#[test]
fn looking_for_a_spelling_of_a_huge_word_is_quick() {
    let word = "a".repeat(4_000_000);
    let cases = [
        (format!("{{-# LANGUAGE {word} #-}}"), ""),
        (format!("module M where\n{word}x = {word}y"), ""),
        ("module M where".into(), &word[..]),
    ];
    for (haskell, edits) in cases {
        assert_eq!(check(&haskell, edits).0, Some(1), "{haskell:.20}");
    }
}

#[test]
fn a_rewrite_that_feeds_itself_ends() {
    let outcome = check("module M where\ng x = x\nf x = g x", "rewrite forall x, M.g x = M.g (M.g x)");
    assert_eq!(outcome, (Some(0), String::new()));
}

#[test]
fn the_edits_of_a_permissive_run_make_a_strict_run_pass() {
    let haskell = "module M where\nimport Gone\ndata T = T Thing deriving Eq\nclass C a where { c :: a -> Thing; d :: a }\n\
        instance C Int where { c = thing; d = thing }\nf :: Int\nf = thing\ng = thing\n(a, b) = thing\n\
        (<+>) :: T -> T -> Bool\nx <+> y = thing x == y\ninstance Show Thing\ntype S = Thing\nh :: S -> Int\nh _ = f + d\n";
    assert_eq!(check(haskell, "").0, Some(1));
    for command in ["check M.hs --permissive", "translate M.hs --permissive -o out"] {
        let (status, edits, warnings) = run(&[("M.hs", haskell.as_bytes())], command);
        assert!(status == Some(0) && warnings.contains("`M.f` becomes an axiom"), "{warnings}");
        assert_eq!(check(haskell, &edits), (Some(0), String::new()), "{edits}");
    }
}

/// Deletes, repeats, replaces or swaps a word or a line.
fn mutate(text: &str, seed: u64) -> String {
    let mut state = seed;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let separator = if below(3) == 0 { '\n' } else { ' ' };
    let mut parts: Vec<_> = text.split(separator).collect();
    let (here, there) = (below(parts.len()), below(parts.len()));
    match below(4) {
        0 => drop(parts.remove(here)),
        1 => parts.insert(here, parts[there]),
        2 => parts[here] = parts[there],
        _ => parts.swap(here, there),
    }
    parts.join(&separator.to_string())
}

/// `MUTATIONS=n` tries so many for each file.
#[test]
fn no_mutation_of_a_program_or_its_edits_makes_the_translator_panic() {
    let count = std::env::var("MUTATIONS").map_or(4, |count| count.parse().unwrap());
    let files = walkdir::WalkDir::new("tests/programs").into_iter().map(|entry| entry.unwrap().into_path());
    let is_quick =
        |path: &Path| !fs::read_to_string(path.with_extension("hs")).unwrap().contains("-- packages:");
    let files =
        files.filter(|path| path.extension().is_some_and(|it| it == "hs" || it == "edits") && is_quick(path));
    let cases: Vec<_> = files.flat_map(|path| (0..count).map(move |seed| (path.clone(), seed))).collect();
    let panics = |(path, seed): &&(std::path::PathBuf, u64)| {
        let (folder, text) = (tempfile::tempdir().unwrap(), fs::read_to_string(path).unwrap());
        let copy = folder.path().join(path.file_name().unwrap());
        fs::write(&copy, mutate(&text, seed * 1_000_003 + text.len() as u64)).unwrap();
        let mut project = Project::default();
        project.permissive = seed % 2 == 1;
        if path.extension().is_some_and(|it| it == "edits") {
            (project.files, project.edits) = (vec![path.with_extension("hs")], vec![copy]);
        } else {
            project.files.push(copy);
        }
        std::panic::catch_unwind(|| hs_to_rust::translate(&project).map_err(|report| report.to_string()))
            .is_err()
    };
    let failed: Vec<_> = cases.par_iter().filter(panics).collect();
    assert!(failed.is_empty(), "these files and seeds: {failed:?}");
}

#[test]
fn text_stays_text() {
    let attack = "\"# */ } fn escaped() {} /* \\";
    let haskell = format!(
        "-- | {attack}\u{202e}\u{85}{attack}\n--\n-- ```\n-- panic!()\n-- ```\nmodule M where\n\
         -- | {attack}\ndata T = T -- ^ {attack}\n  {{ field :: Int -- ^ {attack}\n  }}\n\
         {{-| ]\n{attack} -}}\nf :: String -> String\nf {attack:?} = {attack:?} ++ ['\\'', '\\8238']\n"
    );
    let folder = tempfile::tempdir().unwrap();
    let mut project = Project::default();
    project.name = Some("x\"\n[dependencies.escaped]".into());
    project.files.push(folder.path().join("a\"\n} fn escaped() {}.hs"));
    fs::write(&project.files[0], haskell).unwrap();
    let translation = hs_to_rust::translate(&project).unwrap_or_else(|report| panic!("{report}"));
    let text = |name: &str| String::from_utf8(translation.files()[name].clone()).unwrap();
    let manifest: toml::Table = text("Cargo.toml").parse().unwrap();
    assert_eq!(manifest["dependencies"].as_table().unwrap().len(), 1);
    assert_eq!(manifest["lib"]["doctest"].as_bool(), Some(false));
    let rust = text("src/m.rs");
    let name =
        |item: syn::Item| if let syn::Item::Fn(it) = item { Some(it.sig.ident.to_string()) } else { None };
    let functions: Vec<_> = syn::parse_file(&rust).unwrap().items.into_iter().filter_map(name).collect();
    assert_eq!(functions, ["field", "f"]);
    assert!(rust.contains(attack) && !rust.contains('\u{202e}'), "{rust}");
}
