//! The packages of GHC's release, whole.

use hs_to_rust::Project;

#[test]
fn every_module_of_each_package_passes_as_a_root() {
    let names = "binary bytestring containers deepseq directory exceptions filepath mtl parsec pretty stm template-haskell \
        text time transformers";
    for package in names.split(' ') {
        let mut project = Project::default();
        project.packages.push(package.into());
        let (warnings, _) =
            hs_to_rust::check(&project).unwrap_or_else(|report| panic!("{package}: {report}"));
        assert!(warnings.is_empty(), "{package}: {warnings}");
    }
}
