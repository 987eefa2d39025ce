//! `cabal.project`, and its `.local` and `.freeze`.

use std::collections::BTreeMap;

use crate::condition::flatten;
use crate::dependency::leading_name;
use crate::layout::{self, Entry, split_outside, words};
use crate::{Error, Flags, Place, Result, VersionRange};

/// What one file says.
#[derive(Debug, Default)]
pub struct ProjectFile {
    /// Patterns of folders or cabal files, each with whether it must match.
    pub packages: Vec<(String, bool, Place)>,
    pub imports: Vec<(String, Place)>,
    pub constraints: Vec<(String, VersionRange)>,
    /// By package. The name `*` stands for all packages, and the empty name for those of the project.
    pub flags: BTreeMap<String, Flags>,
    /// Likewise.
    pub ghc_options: BTreeMap<String, Vec<String>>,
    /// Who may have a newer version of what, with `*` for any package.
    pub allow_newer: Vec<(String, String)>,
    /// Each `source-repository-package`, with the values of its fields.
    pub repositories: Vec<(Vec<String>, Place)>,
}

/// `+name`, `-name` or `name`.
pub fn flag_setting(text: &str) -> (String, bool) {
    (text.trim_start_matches(['+', '-']).to_lowercase(), !text.starts_with('-'))
}

impl ProjectFile {
    pub fn parse(text: &str) -> Result<ProjectFile> {
        let (mut file, entries) = (ProjectFile::default(), layout::parse(text)?);
        for entry in flatten(&entries, &Flags::new())? {
            let place = || entry.place.clone();
            match (entry.name.as_str(), &entry.children) {
                ("packages" | "optional-packages", None) => {
                    let patterns = words(&entry.text, true).into_iter();
                    file.packages
                        .extend(patterns.map(|pattern| (pattern, entry.name == "packages", place())));
                }
                ("import", None) => file.imports.push((entry.text.clone(), place())),
                ("constraints", None) => {
                    for text in split_outside(&entry.text, ",").into_iter().filter(|text| !text.is_empty()) {
                        let unreadable =
                            || Error::new(format!("cannot read the constraint `{text}`"), &entry.place);
                        file.add_constraint(text).ok_or_else(unreadable)?;
                    }
                }
                ("allow-newer", None) => {
                    file.allow_newer.extend(words(&entry.text, true).iter().map(|it| relaxation(it)))
                }
                ("source-repository-package", Some(fields)) => {
                    file.repositories.push((fields.iter().map(|it| it.text.clone()).collect(), place()))
                }
                ("package", Some(children)) => flatten(children, &Flags::new())?
                    .iter()
                    .for_each(|child| file.add_option(&entry.text, child)),
                ("program-options", Some(children)) => {
                    flatten(children, &Flags::new())?.iter().for_each(|child| file.add_option("", child))
                }
                _ => file.add_option("", entry),
            }
        }
        Ok(file)
    }

    fn add_option(&mut self, package: &str, entry: &Entry) {
        if entry.is_field("flags") {
            let settings = words(&entry.text, true);
            self.flags
                .entry(package.to_string())
                .or_default()
                .extend(settings.iter().map(|it| flag_setting(it)));
        } else if entry.is_field("ghc-options") {
            self.ghc_options.entry(package.to_string()).or_default().extend(words(&entry.text, false));
        }
    }

    fn add_constraint(&mut self, text: &str) -> Option<()> {
        let (package, rest) = leading_name(text.strip_prefix("any.").unwrap_or(text))?;
        match rest.trim() {
            // The first are for `Setup.hs`.
            rest if rest.starts_with(['.', ':'])
                || ["installed", "source", "test", "bench"].contains(&rest) => {}
            rest if let Some(range) = VersionRange::parse(rest) => {
                self.constraints.push((package.to_string(), range))
            }
            rest if rest.starts_with(['<', '>', '=', '^', '(']) => return None,
            rest => self
                .flags
                .entry(package.to_string())
                .or_default()
                .extend(rest.split_whitespace().map(flag_setting)),
        }
        Some(())
    }
}

fn relaxation(text: &str) -> (String, String) {
    let name = |text: &str| match text.trim_start_matches('^') {
        "all" | "True" | "true" => "*".to_string(),
        name => name
            .rsplit_once('-')
            .filter(|(_, end)| crate::Version::parse(end).is_some())
            .map_or(name, |it| it.0)
            .to_string(),
    };
    let (who, what) = text.split_once(':').unwrap_or(("*", text));
    (name(who), name(what))
}
