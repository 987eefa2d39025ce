//! The HTML page, in a real browser.

use std::fs;
use std::time::Duration;

use hs_to_rust::{Project, translate};

use crate::AUDIT;
use crate::browser::Browser;

const MARKUP: &str =
    "</script><script>window.ran = true</script><img src=x onerror='window.ran = true'><!-- &amp; /*DATA*/";
const SUBST_EXPR: &str = "GHC.Core.Subst.substExpr";

#[test]
fn the_page_of_the_whole_model_works() {
    let Some(mut browser) = Browser::start() else { return };
    let mut audit = AUDIT.clone();
    let no_ticks = audit.edits.iter_mut().find(|edit| edit.text == "skip constructor GHC.Core.Tick");
    no_ticks.unwrap().reason = Some(MARKUP.to_string());
    let html = audit.html();
    // The time depends on the machine's load, so it is shown and not asserted.
    let time: Duration = browser.open(&html);
    println!("{} bytes, usable after {time:.2?}", html.len());
    assert_eq!(browser.texts("svg a").len(), audit.modules.iter().filter(|module| !module.is_base).count());
    assert!(browser.texts("svg a.axiomatized text").contains(&"GHC.Utils.Outputable".to_string()));
    browser.follow("svg a", "GHC.Core.Opt.Exitify", "module");
    assert!(browser.texts("tbody a").contains(&"GHC.Core.Opt.Exitify.exitifyRec".to_string()));

    browser.follow("#tabs a", "Overview", "overview");
    browser.search("substexpr");
    assert_eq!(browser.texts("tbody td:first-child"), [SUBST_EXPR, "GHC.Core.Subst.substExprSC"]);
    browser.follow("tbody a", SUBST_EXPR, "definition");
    assert!(browser.texts(".panes pre").last().unwrap().contains("pub fn subst_expr("));
    assert!(browser.texts(".panes mark").concat().contains("Tick"));

    // From a changed place to its edit, and from there to another of its sites.
    browser.follow(".panes mark", "Tick", "edit");
    assert_eq!(browser.texts(".reason"), [MARKUP]);
    browser.follow(".sites a", "GHC.Core.Stats.exprSize", "definition");
    assert_eq!(browser.texts("h1"), ["GHC.Core.Stats.exprSizeedited"]);

    browser.follow("#tabs a", "Overview", "overview");
    browser.follow("#tabs a", "Edits", "edits");
    let listed = &audit.explained().find(|(name, _)| *name == SUBST_EXPR).unwrap().1.edits;
    let locations = |class: &str| -> Vec<String> {
        let edits = listed.iter().map(|edit| &audit.edits[*edit]);
        edits.filter(|edit| edit.class.word().contains(class)).map(|edit| edit.location.clone()).collect()
    };
    assert_eq!(browser.texts(".item a").len(), audit.edits.len());
    browser.choose("entry", SUBST_EXPR);
    assert_eq!(browser.texts(".item a"), locations(""));
    browser.choose("class", "selection");
    assert_eq!(browser.texts(".item a"), locations("selection"));
    for view in ["entries", "modules", "definitions", "findings", "overview"] {
        browser.follow(&format!("#tabs a[href='#{view}']"), "", view);
    }
    assert!(browser.texts("svg a.dim text").contains(&"GHC.Core.Opt.Exitify".to_string()));
    assert_eq!((browser.evaluate("window.ran ?? false"), &browser.faults), (false.into(), &Vec::new()));
}

#[test]
fn source_text_and_comments_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let haskell =
        format!("module M where\n-- | {MARKUP}\nf :: String\nf = reverse \"{MARKUP}\" -- {MARKUP}\n");
    fs::write(folder.path().join("M.hs"), haskell).unwrap();
    fs::write(folder.path().join("m.edits"), format!("# {MARKUP}\nrewrite forall x, reverse x = x\n"))
        .unwrap();
    let mut project = Project::default();
    project.files.push(folder.path().join("M.hs"));
    project.edits.push(folder.path().join("m.edits"));

    let Some(mut browser) = Browser::start() else { return };
    browser.open(&translate(&project).unwrap().audit(&[]).unwrap().html());
    browser.follow("tbody a", "M.f", "definition");
    // The Haskell, the site before and after, and the Rust.
    let counts: Vec<_> =
        browser.texts(".panes pre").iter().map(|text| text.matches(MARKUP).count()).collect();
    assert_eq!(counts, [2, 1, 1, 2]);
    assert_eq!(browser.texts(".panes .reason"), [MARKUP]);
    assert_eq!((browser.texts("img").len(), browser.texts("script").len()), (0, 2));
    assert_eq!((browser.evaluate("window.ran ?? false"), &browser.faults), (false.into(), &Vec::new()));
}
