//! The flags that look into the translator.

use crate::folder::folder;

const COUNT: &str = "module Count where
countDown :: Int -> IO ()
countDown 0 = return ()
countDown n = print n >> countDown (n - 1)
";

#[test]
fn a_dump_shows_the_chosen_definitions_after_each_chosen_stage() {
    let folder = folder(&[("Count.hs", COUNT)]);
    let dump = folder
        .run("check Count.hs --lint --dump inline,inference --dump-of Count.countDown")
        .expect(0, &[])
        .stdout;
    let titles = dump.lines().filter(|line| line.starts_with("====") || line.starts_with("--"));
    let title = "-- Count.countDown (Count.hs:2)";
    assert_eq!(Vec::from_iter(titles), ["==== after inference ====", title, "==== after inline ====", title]);
    assert!(dump.contains("fn countDown.now(n: Int)"), "{dump}");
    assert!(folder.run("check Count.hs --dump lowering").stdout.contains("-- System.IO.print "));
}

#[test]
fn wrong_names_are_refused() {
    let folder = folder(&[("Count.hs", COUNT)]);
    folder.run("check Count.hs --dump lowering --dump-of Count.up").expect(1, &["nothing of Count.up"]);
    folder.run("check Count.hs --dump parsing").expect(2, &["inference, lowering, lift"]);
    folder.run("check Count.hs --disable-pass tail").expect(2, &["inline, strictness, speculation, polish"]);
    folder.run("check Count.hs --syntax --lint").expect(2, &["cannot be used with"]);
}

#[test]
fn a_disabled_pass_leaves_the_public_signature() {
    let folder = folder(&[("Count.hs", COUNT)]);
    folder.run("translate Count.hs -o with").expect(0, &[]);
    folder.run("translate Count.hs --disable-pass inline -o without").expect(0, &[]);
    let [with, without] = ["with", "without"].map(|name| folder.read(&format!("{name}/src/count.rs")));
    assert!(with.contains("count_down_now") && !without.contains("count_down_now"));
    assert!([with, without].iter().all(|text| text.contains("pub fn count_down(n: Int) -> IO<Unit>")));
}
