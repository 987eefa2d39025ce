//! How the translator's time and memory grow with its input. Linear growth gives a ratio of at most 10.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::Bench;
use super::measure::{heading, measure_afresh, row};

/// The files of a project with this many of something, by name.
type Project = fn(usize) -> Vec<(String, String)>;

const CASES: &[(&str, usize, Project)] = &[
    ("modules", 200, modules),
    ("definitions in a module", 2000, definitions),
    ("rewrite edits, and as many definitions", 1000, rewrites),
    ("elements in a list literal", 10_000, list_literal),
];

pub fn measure_all(bench: &Bench) -> Result<()> {
    heading("Usual number", ["Ten times", "Usual"]);
    for (what, usual, project) in CASES.iter().filter(|case| bench.wants(case.0)) {
        let mut sides = [command(bench, *project, 10 * usual)?, command(bench, *project, *usual)?];
        row(&format!("{usual} {what}"), bench.rounds, || {
            let [large, small] =
                sides.each_mut().map(|(folder, command)| measure_afresh(command, &folder.path().join("out")));
            Ok([large?, small?])
        })?;
    }
    Ok(())
}

fn command(bench: &Bench, project: Project, count: usize) -> Result<(tempfile::TempDir, Command)> {
    let folder = tempfile::tempdir_in(&bench.scratch)?;
    for (name, text) in [("edits".to_string(), String::new())].into_iter().chain(project(count)) {
        fs::write(folder.path().join(name), text)?;
    }
    let mut command = bench.translator("translate");
    command.args(["Top.hs", "-e", "edits", "-o", "out"]).current_dir(folder.path());
    Ok((folder, command))
}

fn top(body: String) -> (String, String) {
    ("Top.hs".to_string(), format!("module Top where\n{body}"))
}

fn previous(index: usize) -> String {
    index.checked_sub(1).map_or("id".to_string(), |previous| format!("f{previous}"))
}

/// `f<index>`, which calls the one before it.
fn function(index: usize) -> String {
    let previous = previous(index);
    format!(
        "f{index} :: [Int] -> [Int]\nf{index} [] = [{index}]\nf{index} (x : xs) | x > 0 = x + 1 : {previous} xs | otherwise = f{index} xs\n"
    )
}

fn modules(count: usize) -> Vec<(String, String)> {
    let module = |index: usize| {
        let import = index.checked_sub(1).map(|previous| format!("import M{previous}\n")).unwrap_or_default();
        let body = format!(
            "data T{index} = A{index} | B{index} Int deriving (Eq, Show)\n\
             f{index} :: [Int] -> [Int]\n\
             f{index} xs = [length (show (B{index} x)) | x <- {} xs, B{index} x /= A{index}]\n",
            previous(index)
        );
        (format!("M{index}.hs"), format!("module M{index} where\n{import}{body}"))
    };
    (0..count).map(module).chain([top(format!("import M{0}\nlast' = f{0}\n", count - 1))]).collect()
}

fn definitions(count: usize) -> Vec<(String, String)> {
    let exports: Vec<_> = (0..count).map(|index| format!("f{index}")).collect();
    let body: String = (0..count).map(function).collect();
    let library = format!("module Library ({}) where\n{body}", exports.join(", "));
    let uses = format!("import Library\nall' = [{}]\n", exports.join(", "));
    vec![("Library.hs".to_string(), library), top(uses)]
}

/// Each rewrite matches in two definitions.
fn rewrites(count: usize) -> Vec<(String, String)> {
    let edits = (1..count).map(|index| format!("rewrite forall xs, Top.f{} xs = xs\n", index - 1));
    vec![top((0..count).map(function).collect()), ("edits".to_string(), edits.collect())]
}

fn list_literal(count: usize) -> Vec<(String, String)> {
    vec![top(format!("numbers :: [Int]\nnumbers = {:?}\n", Vec::from_iter(0..count)))]
}
