//! Versions, and ranges of them.

use std::fmt;

use crate::condition::holds;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u32>);

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
        text.trim().split('.').map(number).collect::<Option<_>>().map(Version)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&Vec::from_iter(self.0.iter().map(u32::to_string)).join("."))
    }
}

/// As it is written, such as `>= 1.2 && < 2`. Without text it holds all versions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VersionRange(String);

impl VersionRange {
    pub fn parse(text: &str) -> Option<VersionRange> {
        let range = VersionRange(Vec::from_iter(text.split_whitespace()).join(" "));
        range.test(&Version::default(), true).map(|_| range)
    }

    pub fn contains(&self, version: &Version) -> bool {
        self.test(version, true) == Some(true)
    }

    /// As `allow-newer` has it: without its upper bounds.
    pub fn allows_newer(&self, version: &Version) -> bool {
        self.test(version, false) == Some(true)
    }

    /// The version of a range like `== 1.2`.
    pub fn only_version(&self) -> Option<Version> {
        Version::parse(self.0.strip_prefix("==")?)
    }

    fn test(&self, version: &Version, is_capped: bool) -> Option<bool> {
        holds(&self.0, &|comparison| compare(version, comparison, is_capped), 0)
    }
}

impl fmt::Display for VersionRange {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

fn compare(version: &Version, comparison: &str, is_capped: bool) -> Option<bool> {
    match comparison {
        "" | "-any" => return Some(true),
        "-none" => return Some(false),
        _ => {}
    }
    let (operator, written) = comparison.split_at(comparison.find(|next| !"<=>^".contains(next))?);
    let set = written.trim().strip_prefix('{').and_then(|inner| inner.strip_suffix('}'));
    let test = |written: &str| {
        let prefix = written.trim().strip_suffix(".*");
        let bound = Version::parse(prefix.unwrap_or(written).split('-').next()?)?;
        let begins_with =
            |length: usize| version.0.iter().chain(&[0]).zip(&bound.0).take(length).all(|(a, b)| a == b);
        let (is_high_enough, is_low_enough) = match operator {
            "==" if prefix.is_some() => (*version >= bound, begins_with(bound.0.len())),
            "==" => (*version >= bound, *version <= bound),
            "^>=" => (
                *version >= bound,
                begins_with(2) && (bound.0.len() > 1 || version.0.get(1).is_none_or(|it| *it == 0)),
            ),
            "<" => (true, *version < bound),
            "<=" => (true, *version <= bound),
            ">" => (*version > bound, true),
            ">=" => (*version >= bound, true),
            _ => return None,
        };
        Some(is_high_enough && (is_low_enough || !is_capped))
    };
    let values: Option<Vec<bool>> =
        set.map_or(vec![written], |set| set.split(',').collect()).into_iter().map(test).collect();
    Some(values?.contains(&true))
}
