//! `if`, `elif` and `else`, and the formulas that they share with ranges of versions.

use crate::layout::{Entry, split_outside};
use crate::{Error, Flags, MAX_DEPTH, Result, Version, VersionRange};

const COMPILER_VERSION: [u32; 3] = [9, 0, 2];

/// Evaluates `||`, `&&`, `!` and parentheses over `atom`. It looks at every part, so that any fault shows.
pub fn holds(text: &str, atom: &dyn Fn(&str) -> Option<bool>, depth: usize) -> Option<bool> {
    if depth > MAX_DEPTH {
        return None;
    }
    for (operator, neutral) in [("||", false), ("&&", true)] {
        let parts = split_outside(text, operator);
        if parts.len() > 1 {
            let values: Option<Vec<bool>> = parts.iter().map(|part| holds(part, atom, depth + 1)).collect();
            return Some(values?.contains(&!neutral) != neutral);
        }
    }
    let text = text.trim();
    match (text.strip_prefix('!'), text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'))) {
        (Some(negated), _) => holds(negated, atom, depth + 1).map(|value| !value),
        (_, Some(inner)) => holds(inner, atom, depth + 1),
        _ => atom(text),
    }
}

/// The entries that are no conditionals, and the branches that are taken.
pub fn select<'a>(entries: &'a [Entry], flags: &Flags) -> Result<(Vec<&'a Entry>, Vec<&'a [Entry]>)> {
    let (mut plain, mut branches, mut is_taken) = (Vec::new(), Vec::new(), false);
    for entry in entries {
        let (condition, children) = match (entry.name.as_str(), &entry.children) {
            ("if" | "elif", Some(children)) => (entry.text.to_lowercase(), children),
            ("else", Some(children)) => ("true".to_string(), children),
            _ => {
                plain.push(entry);
                continue;
            }
        };
        is_taken &= entry.name != "if";
        let applies = holds(&condition, &|call| test(call, flags), 0);
        if applies.ok_or_else(|| Error::new(fault_in(&condition, flags), &entry.place))? && !is_taken {
            is_taken = true;
            branches.push(&children[..]);
        }
    }
    Ok((plain, branches))
}

/// As in Cabal, what a branch says comes after all that stands outside it.
pub fn flatten<'a>(entries: &'a [Entry], flags: &Flags) -> Result<Vec<&'a Entry>> {
    let (mut all, branches) = select(entries, flags)?;
    for branch in branches {
        all.extend(flatten(branch, flags)?);
    }
    Ok(all)
}

fn fault_in(condition: &str, flags: &Flags) -> String {
    let mut named = condition.split("flag(").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim()));
    let undeclared = named.find(|name| !flags.contains_key(*name));
    undeclared
        .map_or("cannot read this condition".to_string(), |name| format!("the flag `{name}` is not declared"))
}

fn test(call: &str, flags: &Flags) -> Option<bool> {
    let Some((function, argument)) = call.strip_suffix(')').and_then(|call| call.split_once('(')) else {
        return call.parse().ok();
    };
    let argument = argument.trim();
    match function.trim() {
        "os" => Some(argument == "linux"),
        "arch" => Some(argument == "x86_64"),
        "flag" => flags.get(argument).copied(),
        "impl" => {
            match argument.strip_prefix("ghc").filter(|range| !range.starts_with(char::is_alphabetic)) {
                Some(range) => Some(VersionRange::parse(range)?.contains(&Version(COMPILER_VERSION.into()))),
                None => Some(false),
            }
        }
        _ => None,
    }
}
