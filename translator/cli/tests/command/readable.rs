//! `--readable`. `tests/programs.rs` runs its output.

use std::collections::BTreeSet;

use hs_to_rust::Project;
use quote::ToTokens;

use crate::folder::folder;

const MODULE: &str = "module M where
import Debug.Trace (trace)

ask :: Monad m => m Int -> (Int -> m ()) -> m Int
-- Asks twice.
ask get put = do
  first <- get
  -- The echo.
  put first
  second <- get
  let both = first + second -- Their sum.
  return both

sign :: Int -> Int -> Bool
sign n limit
  -- Not \"-- this\".
  | n < 0 = trace \"negative\" (limit > 0)
  | otherwise = n > 1 && n < limit || n == 0
";

const RUST: &str = r#"/// Asks twice.
///
/// `ask` at M.hs:4
pub fn ask<M: Monad>(get: M::Of<Int>, put: Fun<Int, M::Of<Unit>>) -> M::Of<Int> {
    steps!(M, {
        let first: Int = bind!(get.clone());
        // The echo.
        then!(put.defer(first.clone()));
        let second: Int = bind!(get);
        // Their sum.
        let both = speculate((first, second), |(first, second)| int(first.get().wrapping_add(second.get())));
        M::return_(both)
    })
}

/// `sign` at M.hs:14,
/// edited by m.edits:1
pub fn sign(n: Int, limit: Int) -> Bool {
    let n = n.into_inner();
    if n < 0 {
        // Not "-- this".
        // edited by m.edits:1
        Bool::from(limit.get() > 0)
    } else {
        Bool::from(n > 1 && n < limit.get() || n == 0)
    }
}
"#;

#[test]
fn a_definition_keeps_its_order_and_its_comments() {
    let folder =
        folder(&[("M.hs", MODULE), ("m.edits", "rewrite forall text x, Debug.Trace.trace text x = x\n")]);
    folder.run("translate M.hs -e m.edits --readable -o out").expect(0, &[]);
    let rust = folder.read("out/src/m.rs");
    assert!(rust.ends_with(RUST), "{rust}");

    folder.put("hs-to-rust.toml", "files = ['M.hs']\nedits = ['m.edits']\nreadable = true\n");
    folder.run("translate -o again").expect(0, &[]);
    assert_eq!(folder.read("again/src/m.rs"), rust);
}

#[test]
fn the_page_of_an_audit_knows_the_lines_that_an_edit_changed() {
    let folder = folder(&[
        ("M.hs", MODULE),
        (
            "m.edits",
            "rewrite forall text x, Debug.Trace.trace text x = x\nredefine haskell M.ask get _ = get\n",
        ),
    ]);
    let page = folder.run("audit M.hs -e m.edits --format html").expect(0, &[]).stdout;
    let data = page.split_once("application/json\">").unwrap().1.split_once("</script>").unwrap().0;
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    let mut changed = Vec::new();
    for listing in data[1].as_array().unwrap() {
        let lines = listing["rust"].as_str().unwrap().lines().zip(listing["changed"].as_array().unwrap());
        changed.extend(
            lines.filter_map(|(line, edit)| Some((edit.as_u64()?, line.split(['<', '(']).next()?.trim()))),
        );
    }
    changed.sort();
    assert_eq!(changed, [(0, "Bool::from"), (1, "get"), (1, "pub fn ask"), (1, "}")]);
}

/// Without bodies, attributes and the names of parameters.
fn public_items(project: &Project) -> BTreeSet<String> {
    let signature = |it: &syn::Signature| {
        let params = it.inputs.iter().map(|param| match param {
            syn::FnArg::Typed(param) => param.ty.to_token_stream(),
            other => other.to_token_stream(),
        });
        let syn::Signature { safety, ident, generics, output, .. } = it;
        let clause = &generics.where_clause;
        quote::quote!(#safety #ident #generics (#(#params),*) #output #clause).to_string()
    };
    let (translation, mut items) = (hs_to_rust::translate(project).unwrap(), BTreeSet::new());
    for (name, bytes) in translation.files().iter().filter(|(name, _)| name.starts_with("src/")) {
        let found =
            syn::parse_file(str::from_utf8(bytes).unwrap()).unwrap().items.into_iter().flat_map(|item| {
                match item {
                    syn::Item::Fn(it) if matches!(it.vis, syn::Visibility::Public(_)) => {
                        vec![signature(&it.sig)]
                    }
                    syn::Item::Fn(_) | syn::Item::Use(_) => Vec::new(),
                    syn::Item::Trait(it) => {
                        Vec::from_iter(it.items.iter().filter_map(|member| match member {
                            syn::TraitItem::Fn(method) => {
                                Some(format!("{} {}", it.ident, signature(&method.sig)))
                            }
                            _ => None,
                        }))
                    }
                    syn::Item::Impl(mut it) => {
                        it.items.clear();
                        it.attrs.clear();
                        vec![it.to_token_stream().to_string()]
                    }
                    other => vec![other.to_token_stream().to_string()],
                }
            });
        // A path may be spelled with its module in one form, and without in the other.
        let last_segments = |item: String| {
            let words = Vec::from_iter(item.split(' '));
            let is_module = |index: usize| {
                words.get(index + 1) == Some(&"::") && words[index].starts_with(char::is_lowercase)
            };
            let kept = (0..words.len())
                .filter(|index| !is_module(*index) && words[*index] != "::" && words[*index] != ",");
            format!("{name}: {}", Vec::from_iter(kept.map(|index| words[index])).join(" "))
        };
        items.extend(found.map(last_segments));
    }
    items
}

#[test]
fn both_forms_have_the_same_public_items() {
    let mut project = Project::default();
    project.packages = ["containers", "transformers"].map(Into::into).into();
    project.roots =
        ["Data.IntMap", "Data.Graph", "Control.Monad.Trans.RWS", "Text.Printf"].map(Into::into).into();
    let optimized = public_items(&project);
    project.readable = true;
    let different = Vec::from_iter(public_items(&project).symmetric_difference(&optimized).cloned());
    assert!(optimized.len() > 500 && different.is_empty(), "{} items: {different:#?}", optimized.len());
}
