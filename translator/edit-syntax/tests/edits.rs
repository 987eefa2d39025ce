//! Each test lists the edits of a text, or says that Gallina gives the tree of some Haskell.

use hs_to_rust_edit_syntax::{DefinitionBody, Edit, EditKind, parse_edits};
use hs_to_rust_syntax::SourceMap;
use hs_to_rust_syntax::ast::{Decl, DeclKind};

/// The edits, and the errors as `line:column message`.
fn parse(text: &str) -> (Vec<Edit>, Vec<String>) {
    let sources = SourceMap::new();
    let parsed = parse_edits(&sources, "a.edits", text.as_bytes());
    let errors = parsed.diagnostics.iter().map(|error| {
        let place = sources.locate(error.primary.span).expect("every diagnostic has a place");
        format!("{}:{} {}", place.line, place.column, error.message)
    });
    (parsed.edits, errors.collect())
}

#[track_caller]
fn edits(text: &str) -> Vec<Edit> {
    let (edits, errors) = parse(text);
    assert_eq!(errors, [""; 0]);
    edits
}

#[track_caller]
fn declarations(definition: &str) -> Vec<Decl> {
    let Some(Edit { kind: EditKind::Redefine(definition), .. }) =
        edits(&format!("redefine {definition}")).pop()
    else {
        panic!("expected a definition")
    };
    match definition.body {
        DefinitionBody::Haskell(decls) | DefinitionBody::Inductive(decls) => decls,
        DefinitionBody::Terms(terms) => {
            let with_signature = terms.into_iter().flat_map(|term| {
                let kind = term
                    .signature
                    .filter(|_| !term.is_type)
                    .map(|ty| DeclKind::Signature(vec![term.name], ty));
                let signature = kind.map(|kind| Decl { kind, ..term.value.clone() });
                signature.into_iter().chain(if term.is_type { term.synonym } else { Some(term.value) })
            });
            with_signature.collect()
        }
        other => panic!("unexpected {other:?}"),
    }
}

#[track_caller]
fn check_same(gallina: &str, haskell: &str) {
    let tree = |definition: &str| {
        let text = format!("{:?}", declarations(definition));
        text.split(' ')
            .filter(|word| !(word.contains("..") && word.contains(':')))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(tree(gallina), tree(&format!("haskell {haskell}")));
}

#[test]
fn every_form_is_read() {
    let text = "skip M.f\nskip constructor M.C\nskip class M.C\nskip method M.C ==\nskip equation M.f _ (Some x)
skip case pattern cons x _ as y\nskip module M\naxiomatize module M\naxiomatize original module name M
axiomatize definition M.f\nunaxiomatize definition M.f\nadd M Definition f := #1.\nadd type M Axiom T : Type.
add M Lemma l : f = 1. Proof. in (try) skip. Qed.\nadd M Instance i : C T := { m := f; n := g }.\nadd haskell M.f = 1
redefine Local Definition M.f := M.C.\nrename type M.[] = list\nrename value M.(,) = M.++\nrename module A B
alias module A M\nrewrite forall, f = g\nset type M.f : nat\nset type M.f no type\ncollapse let M.f\ninline mutual M.f
inductive M.T\ncoinductive M.T\nbind type M.T = a::B\nbind value M.f = a::b::c with original\ntype synonym T :-> Type
data type arguments M.T (parameters: a) (indices: b)\nimport module M\nmanual notation M
termination M.f {measure (size x)}\nobligations M.f auto; (simpl || omega)\nadd scope type for value M.f\norder M.f M.g
class kinds M.C Type -> Type, Type\ndata kinds M.T Type\npolykinds M.T k\ndelete unused type variables M.T
simple class M.C\npromote M.f\npolyrec M.f\nuniverse polymorphic M.T\nuniverse cumulative M.T\nequations M.f";
    let edits = edits(text);
    assert_eq!(edits.len(), text.lines().count());
    for (edit, line) in edits.iter().zip(text.lines()) {
        assert!(line.starts_with(edit.kind.keywords()), "{line}");
        assert_eq!(&text[edit.span.range()], line);
    }
}

#[test]
fn an_edit_continues_over_indented_lines() {
    let text = "in M.f\n  except in M.g, M.h rewrite forall x,\n    f x =\n      let y := x\n      in g y\n  skip M.a\n\
        redefine Definition f :=\nlet x := 1\nin x.\nredefine haskell\n  f :: Int\n\n  f = 1\n# no Haskell\nskip M.b";
    let shapes: Vec<_> = edits(text).iter().map(|edit| (edit.scopes.len(), edit.kind.keywords())).collect();
    assert_eq!(shapes, [(2, "rewrite"), (0, "skip"), (0, "redefine"), (0, "redefine"), (0, "skip")]);
}

#[test]
fn a_comment_is_the_reason_of_the_run_below_it() {
    let text = "# Title\n\n# One\n## two\nskip a\nskip b\n\nskip c\nskip d # Beside\n#1 more\nskip e";
    let reasons: Vec<_> = edits(text).into_iter().map(|edit| edit.reason.unwrap_or_default()).collect();
    assert_eq!(reasons, ["One\ntwo", "One\ntwo", "", "Beside", "1 more"]);
}

#[test]
fn terms_become_expressions() {
    check_same("Definition M.f {a} x := fun y (z : nat) => @g _ x + #1 * y.", "M.f x = \\y z -> g x + 1 * y");
    check_same(
        "Definition f := if a then x :: [] else [y; (`g` z)].",
        "f = if a then x : [] else [y, (`g` z)]",
    );
    check_same(
        "Fixpoint f x {struct x} := match x, y with | (Some _) as s, 0 | None, _ => 1 end.",
        "f x = case (x, y) of { (s@(Some _), 0) -> 1; (None, _) -> 1 }",
    );
    check_same(
        "Definition f := let fix g x := g x in let 'C y := z in y.",
        "f = let g x = g x in case z of C y -> y",
    );
}

#[test]
fn let_is_not_recursive() {
    check_same("Definition f x := let y := x in let x := g x in x.", "f x = let y = x in case g x of x -> x");
}

#[test]
fn annotations_become_types() {
    check_same(
        "Definition f {a} `{Eq a} (x : a) : a * Int -> Bool := g.",
        "f :: Eq a => a -> (a, Int) -> Bool\n  f x = g",
    );
    check_same("Definition T (a : Type) : Type := Map Int a.", "type T a = Map Int a");
    check_same("Inductive T a : Type := A | B (x : a) : Int -> (a -> T a).", "data T a = A | B a Int a");
}

#[test]
fn an_alias_stands_for_its_module() {
    let text = format!("{:?}", &edits("alias module A Long.Name\nskip A.f\nredefine haskell A.g = A.h")[1..]);
    assert!(!text.contains("\"A\"") && text.contains("Long.Name"));
}

#[test]
fn each_faulty_edit_has_its_own_error() {
    let text = "skp M.f\nrename type A B\nskip a b\nredefine Definition f := (x.\nskip ok\nrewrite forall x, f x\n\
        redefine haskell f x = )\nbind type T = Plain\n\nin";
    let (edits, errors) = parse(text);
    assert_eq!(edits.len(), 1);
    assert_eq!(
        errors,
        [
            "1:1 no edit starts with `skp`",
            "2:15 expected `=`, found `B`",
            "3:8 expected the end of the edit, found `b`",
            "4:29 expected a term, found the end of the edit",
            "6:22 expected `=`, found the end of the edit",
            "7:24 syntax error: expected an expression, found `)`",
            "8:20 expected `::`, found the end of the edit",
            "10:3 expected a name, found the end of the edit",
        ]
    );
}

#[test]
fn no_prefix_of_a_file_and_no_depth_makes_the_parser_panic() {
    let text =
        "# é\nin M.é rewrite forall x, f 'c' \"s\" = match x with | (a, b) => [a] end\nadd M haskell f = 1\n";
    assert!(
        (0..text.len())
            .filter(|&length| text.get(..length).is_some_and(|prefix| !parse(prefix).1.is_empty()))
            .count()
            > 50
    );
    assert_eq!(
        parse(&format!("rewrite f = {}", "(".repeat(5000))).1,
        ["1:213 this is nested more than 200 levels deep"]
    );
}
