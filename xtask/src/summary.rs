//! The size of the model, in the shape of Table 1 of "Embracing a mechanized formalization gap".

use hs_to_rust::{ModuleSummary, Translation};

const LIBRARIES: &str = "General purpose libraries";
const UTILITIES: &str = "Compiler utilities";
const CORE: &str = "Core";
const PASSES: &str = "Core passes";
const PACKAGES: &str = "Packages (containers, ...)";
const BASE: &str = "Our base";

/// The paper's groups, as GHC 9.0.2 names their modules. The first prefix that fits decides.
#[rustfmt::skip]
const GROUPS: &[(&str, &[&str])] = &[
    (CORE, &["GHC.Types.Id.Info", "GHC.Types.Var", "GHC.Types.Demand", "GHC.Types.Cpr"]),
    (UTILITIES, &["GHC.Types.Name.Occurrence"]),
    (PASSES, &[
        "GHC.Core.Opt", "GHC.Core.Subst", "GHC.Core.FVs", "GHC.Core.Utils", "GHC.Core.Stats", "GHC.Core.ConLike",
        "GHC.Types.Id", "GHC.Types.Name", "GHC.Types.Literal", "GHC.Utils.FV", "GHC.Builtin",
    ]),
    (CORE, &["GHC.Core"]),
    (LIBRARIES, &["GHC.Data", "GHC.Types.Unique.", "GHC.Utils.Monad"]),
    (UTILITIES, &["GHC."]),
];

fn group(module: &ModuleSummary) -> &'static str {
    let listed =
        GROUPS.iter().find(|(_, prefixes)| prefixes.iter().any(|prefix| module.name.starts_with(prefix)));
    if module.is_base { BASE } else { listed.map_or(PACKAGES, |(name, _)| name) }
}

pub fn table(model: &Translation) -> String {
    let modules = model.modules();
    let line = |title: &str, cells: [String; 5]| {
        format!("{title:<28}{}\n", cells.map(|cell| format!("{cell:>13}")).concat())
    };
    let row = |title: &str, groups: &[&str]| {
        let members = || modules.iter().filter(|module| groups.contains(&group(module)));
        let sum = |count: fn(&ModuleSummary) -> usize| members().map(count).sum::<usize>().to_string();
        line(
            title,
            [
                sum(|_| 1),
                sum(|each| each.translated),
                sum(|each| each.axiomatized),
                sum(|each| each.haskell_lines),
                sum(|each| each.rust_lines),
            ],
        )
    };
    let handwritten =
        model.files().iter().filter(|(name, _)| name.starts_with("handwritten/") && name.ends_with(".rs"));
    let is_code = |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with("//");
    let handwritten: usize =
        handwritten.map(|(_, bytes)| String::from_utf8_lossy(bytes).lines().filter(is_code).count()).sum();
    let of_ghc = [LIBRARIES, UTILITIES, CORE, PASSES];
    [
        line("", ["Modules", "Translated", "Axiomatized", "LOC(hs)", "LOC(rs)"].map(String::from)),
        of_ghc.map(|name| row(name, &[name])).concat(),
        row("TOTAL from GHC", &of_ghc),
        row(PACKAGES, &[PACKAGES]),
        row(BASE, &[BASE]),
        line("Handwritten Rust", ["-", "-", "-", "-", &handwritten.to_string()].map(String::from)),
        "LOC counts the lines of what the roots reach, without blank lines and line comments.\n".to_string(),
    ]
    .concat()
}
