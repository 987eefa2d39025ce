//! The packages of GHC's release, whole.

use hs_to_rust::Project;
use walkdir::WalkDir;

#[test]
fn every_module_of_each_package_passes_as_a_root() {
    let libraries = hs_to_rust::ghc_source::find(None).unwrap().join("libraries");
    for (package, sources, top) in [
        ("binary", "binary/src", "Data"),
        ("bytestring", "bytestring", "Data"),
        ("containers", "containers/containers/src", "Data"),
        ("deepseq", "deepseq", "Control/DeepSeq.hs"),
        ("exceptions", "exceptions/src", "Control"),
        ("filepath", "filepath", "System/FilePath.hs"),
        ("mtl", "mtl", "Control"),
        ("parsec", "parsec/src", "Text"),
        ("pretty", "pretty/src", "Text"),
        ("stm", "stm", "Control"),
        ("template-haskell", "template-haskell", "Language"),
        ("text", "text/src", "Data"),
        ("transformers", "transformers", "Control"),
    ] {
        let (sources, mut project) = (libraries.join(sources), Project::default());
        let files = WalkDir::new(sources.join(top)).into_iter().map(|entry| entry.unwrap().into_path());
        for file in files.filter(|file| file.extension().is_some_and(|ending| ending == "hs")) {
            let module = file.strip_prefix(&sources).unwrap().with_extension("");
            project.roots.push(module.to_string_lossy().replace('/', "."));
        }
        project.packages.push(package.into());
        let (warnings, _) =
            hs_to_rust::check(&project).unwrap_or_else(|report| panic!("{package}: {report}"));
        assert!(warnings.is_empty(), "{package}: {warnings}");
    }
}
