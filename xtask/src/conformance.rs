//! `cargo xtask conformance`: our `base` against the interface files of the installed GHC.
//!
//! `conformance/Interfaces.hs` turns each export and each instance into a declaration, such as
//! `item7 :: [a] -> Data.Int.Int; item7 = GHC.List.length`. Our front end checks them all in one permissive run, and
//! the edits that it suggests name those that fail.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use hs_to_rust::{Project, ghc_source};

use crate::workspace::{Progress, output, path};

const SCOREBOARD: &str = "generated/base-conformance.md";
/// It stays, for `hs-to-rust check --permissive` to say why an item fails.
const CHECKED: &str = "target/conformance/Items.hs";
const EXTENSIONS: &str = "ConstraintKinds, DataKinds, FlexibleContexts, GADTs, MagicHash, NoImplicitPrelude, PolyKinds, \
                          RankNTypes, TypeOperators, UnboxedTuples, ImplicitParams";

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Type,
    Value,
    Instance,
}

struct Item<'a> {
    sort: Sort,
    module: &'a str,
    label: &'a str,
    /// The classes and types that an instance mentions, as `MODULE.NAME`.
    needs: &'a str,
    declaration: &'a str,
    holds: bool,
}

pub fn run(check: bool) -> Result<()> {
    let mut progress = Progress::new(2);
    let (modules, listing) = progress.step("Reading GHC's interface files", read_interfaces)?;
    let mut items = listing.lines().map(parse_item).collect::<Result<Vec<_>>>()?;
    progress.step("Checking our base against them", || check_items(&mut items))?;
    let (summary, details) = (summary(&modules, &items), details(&modules, &items));
    print!("{summary}");
    let text = format!(
        "<!-- Written by `cargo xtask conformance`. docs/base.md explains it. -->\n\n\
         # Our `base` beside GHC {}'s\n\n{summary}{details}",
        ghc_source::VERSION
    );
    if check {
        let is_current = fs::read_to_string(path(SCOREBOARD)).is_ok_and(|committed| committed == text);
        ensure!(is_current, "{SCOREBOARD} is out of date: run `cargo xtask conformance`");
        return Ok(());
    }
    fs::write(path(SCOREBOARD), text).with_context(|| format!("cannot write {SCOREBOARD}"))
}

fn is_ours(module: &str) -> bool {
    hs_to_rust_base::source(module).is_some()
}

fn is_internal(module: &str) -> bool {
    module.starts_with("GHC.")
}

/// The modules of `base` and `array`, and what the Haskell program prints of them.
fn read_interfaces() -> Result<(Vec<String>, String)> {
    let ask = |program: &str, arguments: &[&str]| output(Command::new(program).args(arguments));
    let version = ask("ghc", &["--numeric-version"])?;
    ensure!(
        version.trim() == ghc_source::VERSION,
        "this needs GHC {}, and found {version}",
        ghc_source::VERSION
    );
    let mut modules = Vec::new();
    for package in ["base", "array"] {
        let exposed = ask("ghc-pkg", &["field", package, "exposed-modules", "--simple-output"])?;
        let separator = if exposed.contains(',') { ',' } else { ' ' };
        modules.extend(
            exposed.split(separator).filter_map(|each| each.split_whitespace().next()).map(String::from),
        );
    }
    // A type is written with the first module that exports it, so that should be one in which we have it too.
    modules
        .sort_by_key(|module| (!is_ours(module), is_internal(module), module != "Prelude", module.clone()));
    let mut ghc = Command::new("runghc");
    ghc.args(["--ghc-arg=-package=ghc", "--ghc-arg=-Wall", "--ghc-arg=-Werror"]);
    ghc.arg(path("xtask/conformance/Interfaces.hs")).arg(ask("ghc", &["--print-libdir"])?.trim());
    let listing = output(ghc.args(&modules).env("LC_ALL", "C.UTF-8"))?;
    modules.sort();
    Ok((modules, listing))
}

fn parse_item(line: &str) -> Result<Item<'_>> {
    let [sort, module, label, needs, declaration] = line.split('\t').collect::<Vec<_>>()[..] else {
        bail!("cannot read `{line}`");
    };
    let sort = match sort {
        "type" => Sort::Type,
        "value" => Sort::Value,
        _ => Sort::Instance,
    };
    Ok(Item { sort, module, label, needs, declaration, holds: is_ours(module) })
}

fn check_items(items: &mut [Item]) -> Result<()> {
    let mut text = format!("{{-# LANGUAGE {EXTENSIONS} #-}}\nmodule Items where\n");
    hs_to_rust_base::modules().try_for_each(|module| writeln!(text, "import qualified {module}"))?;
    text += "data Holds c = c => Holds\n";
    for (index, item) in items.iter().enumerate().filter(|(_, item)| item.holds) {
        let name = format!("{}tem{index}", if item.sort == Sort::Type { 'I' } else { 'i' });
        writeln!(text, "{}", item.declaration.replace("ITEM", &name))?;
    }
    let mut project = Project::default();
    project.files.push(path(CHECKED));
    project.permissive = true;
    fs::create_dir_all(path(CHECKED).with_file_name("")).and_then(|()| fs::write(path(CHECKED), text))?;
    let (_, edits) = hs_to_rust::check(&project)?;
    for edit in
        edits.iter().flat_map(|edit| edit.lines()).filter(|line| !line.starts_with('#') && !line.is_empty())
    {
        let index = edit
            .split_once("Items.")
            .and_then(|(_, rest)| rest.get("item".len()..)?.split(' ').next()?.parse::<usize>().ok());
        items[index.with_context(|| format!("our base does not check: it needs `{edit}`"))?].holds = false;
    }
    Ok(())
}

/// The instances that can be stated here, because we have their class and their types.
fn statable<'a>(items: &'a [Item]) -> Vec<&'a Item<'a>> {
    let types = items.iter().filter(|item| item.sort == Sort::Type && item.holds);
    let types: BTreeSet<_> = types.map(|item| format!("{}.{}", item.module, item.label)).collect();
    let is_statable = |item: &&Item| item.needs.split_whitespace().all(|name| types.contains(name));
    items.iter().filter(|item| item.sort == Sort::Instance).filter(is_statable).collect()
}

fn summary(modules: &[String], items: &[Item]) -> String {
    let row = |title: &str, items: Vec<&Item>| {
        format!("| {title} | {} | {} |\n", items.iter().filter(|item| item.holds).count(), items.len())
    };
    let names = |title: &str, is_meant: &dyn Fn(&str) -> bool| {
        let count = modules.iter().filter(|module| is_meant(module)).count();
        let exports = items.iter().filter(|item| item.sort != Sort::Instance && is_meant(item.module));
        row(&format!("Names in the {count} {title}"), exports.collect())
    };
    [
        "| What | Here | In GHC |\n|---|---|---|\n".to_string(),
        names("public modules that we have", &|module| is_ours(module) && !is_internal(module)),
        names("public modules that we lack", &|module| !is_ours(module) && !is_internal(module)),
        names("modules under `GHC.` that we have", &|module| is_ours(module) && is_internal(module)),
        row("Instances whose class and types we have", statable(items)),
    ]
    .concat()
}

fn details(modules: &[String], items: &[Item]) -> String {
    let listed =
        |labels: BTreeSet<&str>| Vec::from_iter(labels.iter().map(|label| format!("`{label}`"))).join(", ");
    let mut text = String::from("\n## Names that are missing, or have another type\n\n");
    for module in modules.iter().filter(|module| is_ours(module)) {
        let exports: Vec<_> =
            items.iter().filter(|item| item.sort != Sort::Instance && item.module == module).collect();
        let missing: Vec<_> = exports.iter().filter(|item| !item.holds).map(|item| item.label).collect();
        // Those under `GHC.` lack thousands, most of them primitive operations.
        let labels = if is_internal(module) {
            String::new()
        } else {
            format!(": {}", listed(missing.iter().copied().collect()))
        };
        if !missing.is_empty() {
            text += &format!("- **{module}**, {} of {}{labels}\n", missing.len(), exports.len());
        }
    }
    text += "\n## Instances that are missing\n\n";
    let mut by_class = BTreeMap::<&str, BTreeSet<&str>>::new();
    for item in statable(items).into_iter().filter(|item| !item.holds) {
        by_class.entry(item.label.split(' ').next().unwrap_or_default()).or_default().insert(item.label);
    }
    text += if by_class.is_empty() { "None.\n" } else { "" };
    text.extend(by_class.into_values().map(|labels| format!("- {}\n", listed(labels))));
    let absent = modules.iter().filter(|module| !is_ours(module) && !is_internal(module));
    text + &format!(
        "\n## Public modules that are absent\n\n{}\n",
        listed(absent.map(String::as_str).collect())
    )
}
