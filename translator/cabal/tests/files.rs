//! Cabal's formats.

use hs_to_rust_cabal::{Component, Dependency, Description, Flags, Kind, ProjectFile, Version, VersionRange};

fn component(text: &str, kind: Kind) -> Component {
    let description = Description::parse(text).unwrap();
    description.component(&kind, &description.default_flags).unwrap().unwrap()
}

fn fault(text: &str) -> (String, &str) {
    let error =
        Description::parse(text).and_then(|it| it.component(&Kind::Library, &it.default_flags)).unwrap_err();
    (error.cause, &text[error.place])
}

#[test]
fn conditionals_and_common_stanzas_are_resolved() {
    let text = "Name: demo\nversion: 1.20\nflag Fast\n  default: False\ncommon shared\n  hs-source-dirs: a\n\
                Library -- a: b\n  import: shared\n  build-depends: base >= 4,\n  -- why\n    mtl-extra<2\n\
                \x20 if flag(fast) || impl(ghc >= 9.2)\n    hs-source-dirs: b\n\
                \x20 elif !os(windows) && impl (GHC >= 8.0 && < 9.1)\n    hs-source-dirs: c, \"d, e\"\n\
                \x20 else\n    hs-source-dirs: e\n  cpp-options: -DF(a,b)=a \"-DT=\\\"a b\\\"\" -DU=\"u\"\n";
    let library = component(text, Kind::Library);
    assert_eq!(library.list("hs-source-dirs"), ["a", "c", "d, e"]);
    assert_eq!(library.options("cpp-options"), ["-DF(a,b)=a", "-DT=\"a b\"", "-DU=\"u\""]);
    assert_eq!(Vec::from_iter(library.dependencies.iter().map(|it| &it.package)), ["base", "mtl-extra"]);
}

#[test]
fn branches_come_after_the_fields_around_them() {
    let text = "name: p\ncommon c\n  if true\n    dirs: three\n  dirs: one\n\
                library\n  import: c\n  if true\n    if true\n      dirs: five\n    dirs: four\n  dirs: two\n";
    assert_eq!(component(text, Kind::Library).list("dirs"), ["one", "two", "three", "four", "five"]);
}

#[test]
fn a_sublibrary_hides_a_package_only_in_old_files() {
    for (version, package) in [("3.0", "p"), ("3.4", "q")] {
        let text = format!(
            "cabal-version: {version}\nname: p\nlibrary q\nlibrary\n  build-depends: q >= 4.0-beta\n"
        );
        assert_eq!(component(&text, Kind::Library).dependencies[0].package, package);
    }
}

#[test]
fn braces_nest_like_indentation() {
    let text = "name: demo\ndescription: {\n library\n}\nlibrary\n{\nexposed-modules: A\n  B\n\
                if os(osx) { exposed-modules: C } else { exposed-modules: D }\n\
                if true {\n  exposed-modules: E\n} else\n  exposed-modules: F\n}\nexecutable x { main-is: X.hs }\n";
    assert_eq!(component(text, Kind::Library).list("exposed-modules"), ["A", "B", "D", "E"]);
    assert_eq!(component(text, Kind::Executable("x".into())).list("main-is"), ["X.hs"]);
}

#[test]
fn a_flat_file_shares_its_dependencies() {
    let text = "name: old\nbuild-depends: mtl\nexposed-modules: A\n\nExecutable: x\nmain-is: X.hs\n";
    assert!(component(text, Kind::Library).list("main-is").is_empty());
    assert_eq!(component(text, Kind::Executable("x".into())).dependencies[0].package, "mtl");
}

#[test]
fn sublibraries_mixins_and_reexports() {
    let text = "name: p\nlibrary core\nlibrary\n  build-depends: core, q:{q, r} ^>= {1.2, 2}\n\
                \x20 mixins: core (A as B, C), q hiding (D)\n  reexported-modules: q:E as F, G\n";
    let library = component(text, Kind::Library);
    let wanted = library.dependencies.iter().map(|it| (it.package.as_str(), it.library.as_deref()));
    assert_eq!(Vec::from_iter(wanted), [("p", Some("core")), ("q", None), ("q", Some("r"))]);
    let seen = |index: usize| ["A", "B", "C", "D"].map(|name| library.mixins[index].original(name));
    assert_eq!(seen(0), [None, Some("A"), Some("C"), None]);
    assert_eq!(seen(1), [Some("A"), Some("B"), Some("C"), None]);
    assert_eq!((&*library.reexports[0].original, &*library.reexports[0].name), ("E", "F"));
}

#[test]
fn ranges_hold_the_versions_that_cabal_says() {
    for (range, inside, outside) in [
        ("== 1.2.*", "1.2 1.2.9", "1 1.1.9 1.3"),
        ("^>= 1.2.3", "1.2.3 1.2.10", "1.2.2 1.3"),
        ("^>= 1", "1 1.0.5", "1.1 0.9"),
        ("== {1.0, 2}", "1.0 2", "1 2.0"),
        ("(>=1 && <2) || >3", "1 1.99 3.0", "0.9 2 3"),
    ] {
        let holds = |text| VersionRange::parse(range).unwrap().contains(&Version::parse(text).unwrap());
        assert!(inside.split(' ').all(holds) && !outside.split(' ').any(holds), "{range}");
    }
    let range = VersionRange::parse("^>= 1.2").unwrap();
    assert!(range.allows_newer(&Version(vec![5])) && !range.allows_newer(&Version(vec![1])));
    assert_eq!(VersionRange::parse(">= x"), None);
}

#[test]
fn an_automatic_flag_is_turned_to_meet_the_dependencies() {
    let text = "name: p\nflag old\nflag fixed\n  manual: True\nflag other\nlibrary\n\
                \x20 if flag(old)\n    build-depends: gone\n  if flag(fixed)\n    build-depends: gone\n";
    let (description, lack) =
        (Description::parse(text).unwrap(), |it: &Dependency| usize::from(it.package == "gone"));
    let chosen = description.choose_flags(&Flags::new(), &lack).unwrap();
    assert_eq!([chosen["old"], chosen["fixed"], chosen["other"]], [false, true, true]);
    assert!(description.choose_flags(&Flags::from([("old".into(), true)]), &lack).unwrap()["old"]);
}

#[test]
fn faults_are_located() {
    assert_eq!(
        fault("name: p\nlibrary\n  if flag(missing)\n    a: b\n"),
        ("the flag `missing` is not declared".into(), "if flag(missing)")
    );
    assert_eq!(fault("name: p\nlibrary {\n  a: b\n").1, "library");
    assert_eq!(fault("name: p\nlibrary\n  build-depends: base >= four\n").1, "base >= four");
    assert_eq!(
        fault("name: p\ncommon a\n  import: a\nlibrary\n  import: a\n").0,
        "these stanzas import each other"
    );
    assert_eq!(fault("name: ../p\n").1, "../p");
    assert!(fault(&"if true {".repeat(100_000)).0.contains("too deeply"));
}

#[test]
fn a_project_sets_versions_and_flags() {
    let text = "packages: a/ */*.cabal\nconstraints: any.aeson ==2.0.3.0,\n  aeson -cffi +fast,\n  base installed\n\
                package demo\n  if true\n    flags: -Debug\nif impl(ghc >= 9)\n  allow-newer: demo-1.0:base\n";
    let file = ProjectFile::parse(text).unwrap();
    assert_eq!(Vec::from_iter(file.packages.iter().map(|it| &it.0)), ["a/", "*/*.cabal"]);
    assert_eq!(file.constraints[0].1.only_version(), Version::parse("2.0.3.0"));
    assert_eq!(
        [file.flags["aeson"]["cffi"], file.flags["aeson"]["fast"], file.flags["demo"]["debug"]],
        [false, true, false]
    );
    assert_eq!(file.allow_newer, [("demo".into(), "base".into())]);
}
