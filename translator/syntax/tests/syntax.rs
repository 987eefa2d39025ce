//! Each test says that two spellings give one tree, or what the errors of a text are.

use hs_to_rust_syntax::ast::{DeclKind, ExprKind, Module};
use hs_to_rust_syntax::{IncludeRequest, Included, Options, SourceMap, parse_module};

const HEADERS: &[(&str, &str)] = &[
    ("once.h", "#pragma once\nonce = 1\n"),
    ("self.h", "#include \"self.h\"\n"),
    ("check.h", "#define CHECK(e) if not (e) then FAIL else\n#define FAIL failAt __FILE__ __LINE__\n"),
];

/// The module, and its diagnostics as `line:column message`.
fn parse(name: &str, bytes: &[u8]) -> (Module, Vec<String>, SourceMap) {
    let include = |request: IncludeRequest<'_>| {
        let (name, text) = HEADERS.iter().find(|(name, _)| *name == request.path)?;
        Some(Included { name: (*name).to_owned(), bytes: text.as_bytes().to_vec() })
    };
    let sources = SourceMap::new();
    let parsed = parse_module(&sources, name, bytes, &Options { include: &include, ..Options::default() });
    let errors = parsed.diagnostics.iter().map(|error| {
        assert!(error.render(&sources, false).contains(&error.message));
        let place = sources.locate(error.primary.span).expect("every diagnostic has a place");
        format!("{}:{} {}", place.line, place.column, error.message)
    });
    (parsed.module, errors.collect(), sources)
}

/// The declarations, without their spans.
#[track_caller]
fn tree(name: &str, bytes: &[u8]) -> String {
    let (module, errors, _) = parse(name, bytes);
    assert_eq!(errors, [""; 0]);
    let is_span = |word: &&str| word.contains("..") && word.contains(':');
    format!("{:?}", module.decls).split(' ').filter(|word| !is_span(word)).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check_same(text: &str, plain: &str) {
    assert_eq!(tree("A.hs", text.as_bytes()), tree("A.hs", plain.as_bytes()));
}

#[track_caller]
fn check_errors(text: &str, expected: &[&str]) {
    assert_eq!(parse("A.hs", text.as_bytes()).1, expected);
}

fn cpp(text: &str) -> String {
    format!("{{-# LANGUAGE CPP #-}}\n{text}")
}

#[test]
fn a_block_closes_at_a_token_that_cannot_continue_it() {
    check_same(
        "f = (let a = 1; b = 2 in a, case x of A -> 1)",
        "f = (let {a = 1; b = 2} in a, case x of {A -> 1})",
    );
    check_same("f = [a | let a = 1, b]", "f = [a | let {a = 1}, b]");
    check_same("f = do\n  a\n  b\n  where a = 1", "f = do {a; b} where {a = 1}");
    check_same("f = do\n  a\n  <|> b", "f = do {a} <|> b");
}

#[test]
fn layout_has_its_special_cases() {
    check_same("f = do\n  if a\n  then b\n  else c", "f = do {if a then b else c}");
    check_same("f = do\n  a $ do\n  b\n  c", "f = do {a $ do {b; c}}");
    check_same("f = do\n\ta\n        b", "f = do {a; b}");
    check_same(" instance A B where\n f = 1", "instance A B where {}; f = 1");
    check_same("f = do\n  a\n  {-# SCC x #-}\n    b", "f = do {a; b}");
    check_same(
        "f = if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3",
        "f = if {| a -> if {| b -> 1 | c -> 2} | d -> 3}",
    );
    check_same("f = do\n  g R {\na = 1 }", "f = do {g R {a = 1}}");
}

#[test]
fn every_left_side_gives_patterns_in_order() {
    check_same("x `f` y = 1\nf a b = 2", "f x y = 1\na `f` b = 2");
    check_same("(f . g) x = 1", "(.) f g x = 1");
    check_same("a ! b = 1", "(!) a b = 1");
    check_same("f (a `C` b) c = 1", "(a `C` b) `f` c = 1");
    let kinds =
        parse("A.hs", b"f !a = 1\nf b = 2\nx : xs = 3\n!y = 4\nz@(Just _) = 5\na `C` b `C` c = 6").0.decls;
    assert!(matches!(&kinds[0].kind, DeclKind::Function(function) if function.equations.len() == 2));
    assert!(kinds.len() == 5 && kinds[1..].iter().all(|decl| matches!(decl.kind, DeclKind::Pattern(..))));
}

#[test]
fn literals_have_their_values() {
    check_same("f = (0x1F, 0o17, 0b11, 1_000, 1.5e2)", "f = (31, 15, 3, 1000, 15e1)");
    check_same(r#"f = ("\SOH\SO\&H\^A\x41\o101\DEL a\  \b", '\n')"#, r#"f = ("\1\14\72\1AA\127 ab", '\10')"#);
    check_same("{-# LANGUAGE UnicodeSyntax #-}\nf ∷ ∀ a. a → a", "f :: forall a. a -> a");
}

#[test]
fn shorthands_are_spelled_out() {
    check_same("f R{a} = R{a}", "f R{a = a} = R{a = a}");
    check_same("data R = R {a, b :: !Int}", "data R = R {a :: !Int, b :: !Int}");
    check_same("data T where\n  A, B :: T\n  deriving Eq", "data T where {A :: T; B :: T} deriving (Eq)");

    check_same("class a <: b", "class (<:) a b");
}

#[test]
fn haddock_finds_its_subject() {
    let text = "-- | Top\nmodule A where\n-- | One\n--   two\nf :: Int\n\
        data T = A -- ^ First\n  -- | Second\n  | B { x :: Int, -- ^ Ex\n y :: Int {- ^ Why -} }";
    let module = parse("A.hs", text.as_bytes()).0;
    let DeclKind::Data(data) = &module.decls[1].kind else { panic!("expected a data type") };
    let [first, second] = &data.constructors[..] else { panic!("expected two constructors") };
    let docs = [
        &module.doc,
        &module.decls[0].doc,
        &first.doc,
        &second.doc,
        &second.fields[0].doc,
        &second.fields[1].doc,
    ];
    assert_eq!(
        docs.map(|doc| doc.as_deref().unwrap_or("")),
        ["Top", "One\ntwo", "First", "Second", "Ex", "Why"]
    );
}

#[test]
fn encodings_and_literate_styles_give_one_tree() {
    let plain = tree("A.hs", "f = 'é'\ng = 2".as_bytes());
    let utf16: Vec<u8> = "\u{feff}f = 'é'\r\ng = 2".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(tree("A.hs", &utf16), plain);
    assert_eq!(tree("A.hs", b"\xEF\xBB\xBF#!/bin/runghc\r\nf = '\xC3\xA9' -- caf\xE9\r\ng = 2"), plain);
    assert_eq!(tree("A.lhs", "Prose é\n\n> f = 'é'\n> g = 2\n\nMore".as_bytes()), plain);
    assert_eq!(tree("A.lhs", "Prose\n\\begin{code}\nf = 'é'\ng = 2\n\\end{code}\nMore".as_bytes()), plain);
    assert_eq!(parse("A.hs", b"f = \"caf\xE9\"").1, ["1:5 this text is not valid UTF-8"]);
    assert_eq!(parse("A.lhs", b"Prose\n> f = 1").1, ["2:1 a line of code is next to a line of prose"]);
}

#[test]
fn macros_work_on_text() {
    let call = cpp("#include \"check.h\"\nf = CHECK(g (a,\n b)) 1");
    check_same(&call, "f = if not (g (a, b)) then failAt \"A.hs\" 3 else 1");
    check_same(&cpp("#define P(a,b) a/**/b = \"a\"\nP(x,y) /* c */"), "xy = \"x\"");
    check_same(&cpp("#define N 1\nf' = N\ng = \"N\" \\\n N"), "f' = N\ng = \"N\" 1");
    check_same(&cpp("#include \"once.h\"\n#include \"once.h\"\n{-\n#123 is a ticket\n-}"), "once = 1");
}

#[test]
fn a_macro_is_found_only_as_a_whole_name() {
    let text = "#define one 1\n#define N 2\nf = alone one ones a1one \"\\\" one\" 3N\ng = N";
    check_same(&cpp(text), "f = alone 1 ones a1one \"\\\" one\" 32\ng = 2");
}

#[test]
fn conditions_choose_a_branch() {
    let text = "#if defined(X) && 1 / X\na = 1\n#elif MIN_VERSION_base(4,15,0) && (1 << 3) == 010\n\
        #ifdef X\nb = 2\n#else\nc = 3\n#endif\n#else\n#error no\n#endif";
    check_same(&cpp(text), "c = 3");
}

#[test]
fn spans_point_through_macros_into_the_file() {
    let (module, _, sources) = parse("A.hs", cpp("#define PAIR(a) (a, 0)\nf = PAIR(\n  inner)").as_bytes());
    let DeclKind::Function(function) = &module.decls[0].kind else { panic!("expected a function") };
    let ExprKind::Tuple(parts) = &function.equations[0].rhs.bodies[0].body.kind else {
        panic!("expected a tuple")
    };
    assert_eq!(sources.text(parts[0].span).as_deref(), Some("inner"));
    assert_eq!(sources.text(parts[1].span).as_deref(), Some("PAIR(\n  inner)"));
}

#[test]
fn faults_of_preprocessing_are_located() {
    check_errors(&cpp("#include \"self.h\""), &["1:1 includes are nested more than 64 deep"]);
    check_errors(
        &cpp("#define A B\n#define B A\nf = A"),
        &["4:5 the expansion of the macro `A` exceeds the depth limit of 100"],
    );
    check_errors(
        &cpp("#if 1\n#include <gone.h>"),
        &["3:1 cannot find the include `gone.h`", "2:1 this conditional never ends"],
    );
    check_errors(&cpp("#if NEW(1)\n#endif"), &["2:1 the macro `NEW` is not defined"]);
    let doubling: String =
        (0..30).map(|level| format!("#define M{level}(x) M{}(x x)\n", level + 1)).collect();
    check_errors(
        &cpp(&format!("{doubling}f = M0({})", "a".repeat(1000))),
        &["32:5 macros and includes add more than 16 MB to this module"],
    );
}

#[test]
fn independent_errors_come_in_one_run() {
    check_errors(
        "{-# LANGUAGE GADT #-}\nf = (1 +\ng = \"open\nh = if a then b\ni = 1\nj x = 1\nj = 2\nk = [1, 2))",
        &[
            "1:14 unknown extension `GADT`",
            "2:9 syntax error: expected an expression, found the end of the line",
            "3:5 this string does not end on its line",
            "4:16 syntax error: expected `else`, found the end of the line",
            "7:1 the equations of `j` have different numbers of arguments",
            "8:10 syntax error: expected `]`, found `)`",
        ],
    );
}

#[test]
fn nesting_has_a_limit() {
    for opener in ["(", "\\x -> ", "do ", "if a then b else "] {
        let errors = parse("A.hs", format!("f = {}1", opener.repeat(5000)).as_bytes()).1;
        assert!(
            matches!(&errors[..], [only] if only.ends_with("nested more than 1000 levels deep")),
            "{errors:?}"
        );
    }
}

#[test]
fn no_prefix_of_a_module_makes_the_parser_panic() {
    let text = cpp("module A (f, T(..)) where\n#define M(a) a\nimport qualified B as C hiding (x)\n\
        data T a = forall b. Eq b => b :+ !a | R { é :: M(Int) } deriving (Eq)\n\
        class C a | a -> b where { type F a :: * }\nf (g -> [x]) | Just y <- x = do { 'a' `z` \"b\\n\" } {- c -}");
    assert_eq!(parse("A.hs", text.as_bytes()).1, [""; 0]);
    let faulty =
        (0..text.len()).filter(|&length| !parse("A.hs", &text.as_bytes()[..length]).1.is_empty()).count();
    assert!(faulty > text.len() / 2);
}

#[test]
fn an_option_that_could_change_a_result_is_obeyed_or_refused() {
    let with = |options: &str| format!("{{-# OPTIONS_GHC {options} #-}}\nx = X");
    for (options, refused) in [
        ("-Wall -F -pgmF tool", "-F"),
        ("-Wall -optP -include", "-optP-include"),
        ("-Wall -main-is f", "-main-is"),
    ] {
        check_errors(
            &with(options),
            &[&format!("1:23 the option `{refused}` could change the result, and is not obeyed")],
        );
    }
    check_same(&with("-O2 -fno-warn-orphans -cpp -DX=1 -UX -optP -DX=2"), "x = 2");
    check_same(&with("-cpp \"-DX=f 1\""), "x = f 1");
    check_same(&with("[\"-cpp\", \"-DX=(1, 2)\"]"), "x = (1, 2)");
    check_same("{-# LANGUAGE CPP #-}\n#if 0\n{-# OPTIONS_GHC -F -DX=1 #-}\n#endif\nx = X", "x = X");
}

#[test]
fn an_edition_leaves_named_extensions_alone() {
    use hs_to_rust_syntax::Extension::{MonomorphismRestriction, NPlusKPatterns};
    let pragmas =
        "{-# OPTIONS_GHC -fno-monomorphism-restriction #-}\n{-# LANGUAGE Haskell98{- , Arrows -}#-}";
    let (module, errors, _) = parse("A.hs", pragmas.as_bytes());
    assert!(
        errors.is_empty()
            && module.extensions.contains(NPlusKPatterns)
            && !module.extensions.contains(MonomorphismRestriction)
    );
}

#[test]
fn pragmas_move_the_places_that_a_program_reports() {
    let text = "a = 1\n{-# LINE 50 \"Grammar.y\" #-}\n\nb = 2\n# 7\nc = {-# COLUMN 30 #-}3";
    let (module, _, sources) = parse("A.hs", text.as_bytes());
    let places = module.decls.iter().map(|decl| sources.locate_as_marked(decl.span, "Short.hs").unwrap());
    let places = Vec::from_iter(places.map(|place| format!("{place}-{}", place.end_column)));
    assert_eq!(places, ["Short.hs:1:1-6", "Grammar.y:51:1-6", "Grammar.y:7:1-31"]);
}
