//! The speed of the translator, beside GHC's front end.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::Bench;
use super::measure::{heading, measure, measure_afresh, row};
use crate::model::Model;
use crate::workspace::{files, run};

#[rustfmt::skip]
const PRIMOP_TABLES: &[(&str, &str)] = &[
    ("data-decl", "data-decl"), ("tag", "primop-tag"), ("list", "primop-list"), ("has-side-effects", "has-side-effects"),
    ("out-of-line", "out-of-line"), ("commutable", "commutable"), ("code-size", "code-size"), ("can-fail", "can-fail"),
    ("strictness", "strictness"), ("fixity", "fixity"), ("primop-info", "primop-primop-info"), ("docs", "wired-in-docs"),
    ("vector-uniques", "primop-vector-uniques"), ("vector-tys", "primop-vector-tys"),
    ("vector-tys-exports", "primop-vector-tys-exports"), ("vector-tycons", "primop-vector-tycons"),
];

/// GHC's build writes this module. Only its types matter here.
const CONFIG: &str = "module GHC.Settings.Config (module GHC.Version, cBuildPlatformString, cHostPlatformString, \
                      cProjectName, cBooterVersion, cStage) where\nimport GHC.Prelude\nimport GHC.Version\n\
                      cBuildPlatformString, cHostPlatformString, cProjectName, cBooterVersion, cStage :: String\n\
                      [cBuildPlatformString, cHostPlatformString, cProjectName, cBooterVersion, cStage] = undefined\n";

pub fn compare(bench: &Bench) -> Result<()> {
    let (compiler, manifest) = (bench.source.join("compiler"), Model::Paper.manifest());
    let includes = generated_includes(bench)?;
    let flags = ["-XHaskell2010", "-XNoImplicitPrelude", "-XBangPatterns", "-XScopedTypeVariables", "-w"]
        .map(String::from);
    let folders = [&compiler, &includes]
        .into_iter()
        .flat_map(|folder| ["-i", "-I"].map(|flag| format!("{flag}{}", folder.display())));
    let flags: Vec<String> = flags.into_iter().chain(folders).collect();
    heading("Work", ["GHC", "hs-to-rust"]);

    let (mut real, mut ours) = (Command::new(&bench.oracle), bench.translator("check"));
    real.arg("parse").arg(crate::oracle::library_folder()).args(&flags).args(files(&compiler, "hs")?);
    ours.args(["--syntax", "--manifest"]).args([&manifest, &compiler]);
    let title = "Preprocess and parse `compiler/`";
    if bench.wants(title) {
        row(title, bench.rounds, || Ok([measure(&mut real)?.self_timed()?, measure(&mut ours)?]))?;
    }

    let roots = Model::Paper.project(bench.source.clone())?.roots;
    let modules =
        roots.iter().filter(|root| root.split('.').all(|part| part.starts_with(char::is_uppercase)));
    let (mut real, mut ours) = (Command::new("ghc"), bench.translator("translate"));
    real.args(["-v0", "-fno-code", "-this-unit-id", "ghc"]).args(&flags).args(modules);
    ours.arg("--manifest").arg(&manifest);
    translation_row(bench, "Translate the slice", real, ours)?;

    let modules = ["Data.Map", "Data.Set", "Data.IntMap", "Data.IntSet"];
    let (mut real, mut ours) = (Command::new("ghc"), bench.translator("translate"));
    real.args(["-v0", "-fno-code", "-w", "-isrc", "-Iinclude"])
        .args(modules)
        .current_dir(bench.source.join("libraries/containers/containers"));
    // Those four only re-export, so the roots are the modules behind them.
    let behind = modules.map(|module| format!("{module}.Internal"));
    let behind =
        behind.iter().map(String::as_str).chain(["Data.Map.Strict.Internal", "Data.IntMap.Strict.Internal"]);
    ours.args(["--package", "containers"]).args(behind.flat_map(|module| ["--root", module]));
    translation_row(bench, "Translate maps and sets", real, ours)
}

fn translation_row(bench: &Bench, title: &str, mut real: Command, mut ours: Command) -> Result<()> {
    let output = bench.scratch.join("translated");
    ours.arg("-o").arg(&output);
    if bench.wants(title) {
        row(title, bench.rounds, || Ok([measure(&mut real)?, measure_afresh(&mut ours, &output)?]))?;
    }
    Ok(())
}

/// GHC needs the includes that its build generates, so this runs the generators in its source.
fn generated_includes(bench: &Bench) -> Result<PathBuf> {
    let folder = bench.scratch.join("includes");
    let config = folder.join("GHC/Settings/Config.hs");
    if config.exists() {
        return Ok(folder);
    }
    fs::create_dir_all(folder.join("GHC/Settings"))?;
    let build = |name: &str| -> Result<PathBuf> {
        let mut ghc = Command::new("ghc");
        ghc.args(["-v0", "-w", "Main.hs", "-outputdir"])
            .arg(folder.join(format!("{name}.objects")))
            .arg("-o")
            .arg(folder.join(name));
        run(ghc.current_dir(bench.source.join("utils").join(name))).map(|()| folder.join(name))
    };
    let (primops, description) = (build("genprimopcode")?, folder.join("primops.txt"));
    let mut cpp = Command::new("cpp");
    cpp.args(["-P", "-undef", "-traditional", "-I"])
        .arg(Path::new(&crate::oracle::library_folder()).join("include"));
    run(cpp.arg(bench.source.join("compiler/GHC/Builtin/primops.txt.pp")).arg(&description))?;
    for (table, flag) in PRIMOP_TABLES {
        let output = File::create(folder.join(format!("primop-{table}.hs-incl")))?;
        run(Command::new(&primops).arg(format!("--{flag}")).stdin(File::open(&description)?).stdout(output))?;
    }
    let constants = build("deriveConstants")?;
    for part in ["Type", "Wrappers", "Exports"] {
        let output = folder.join(format!("GHCConstantsHaskell{part}.hs"));
        run(Command::new(&constants)
            .arg(format!("--gen-haskell-{}", part.to_lowercase()))
            .arg("-o")
            .arg(output)
            .args(["--target-os", "linux"]))?;
    }
    fs::write(config, CONFIG)?;
    Ok(folder)
}
