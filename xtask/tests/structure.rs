//! Keeps the translator's code in shape: types of a bounded size, and folders that use each other one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

const MOST_METHODS: usize = 100;

/// What one file declares and mentions.
#[derive(Default)]
struct Contents {
    types: Vec<String>,
    /// The type of each inherent `impl`, with the number of its methods.
    impls: Vec<(String, usize)>,
    paths: Vec<Vec<String>>,
}

impl Contents {
    fn add_use(&mut self, mut prefix: Vec<String>, tree: &syn::UseTree) {
        match tree {
            syn::UseTree::Path(path) => {
                prefix.push(path.ident.to_string());
                self.add_use(prefix, &path.tree);
            }
            syn::UseTree::Group(group) => {
                group.items.iter().for_each(|item| self.add_use(prefix.clone(), item))
            }
            syn::UseTree::Name(syn::UseName { ident })
            | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                self.paths.push([prefix, vec![ident.to_string()]].concat());
            }
            syn::UseTree::Glob(_) => self.paths.push(prefix),
        }
    }

    fn add_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Struct(syn::ItemStruct { ident, .. })
            | syn::Item::Enum(syn::ItemEnum { ident, .. }) => {
                self.types.push(ident.to_string());
            }
            syn::Item::Use(import) => self.add_use(Vec::new(), &import.tree),
            syn::Item::Impl(block) if let (None, syn::Type::Path(ty)) = (&block.trait_, &*block.self_ty) => {
                let methods = block.items.iter().filter(|item| matches!(item, syn::ImplItem::Fn(_))).count();
                self.impls.push((ty.path.segments.last().unwrap().ident.to_string(), methods));
            }
            _ => {}
        }
    }
}

/// By path below `src`.
type Crate = BTreeMap<PathBuf, Contents>;

fn parse<'t>(files: impl IntoIterator<Item = (PathBuf, &'t str)>) -> Crate {
    let read = |text: &str| {
        let mut contents = Contents::default();
        syn::parse_file(text).unwrap().items.iter().for_each(|item| contents.add_item(item));
        // The paths that are written out in expressions and types.
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        let words = code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && !"_:".contains(it)));
        contents.paths.extend(words.map(|word| word.split("::").map(String::from).collect()));
        contents
    };
    files.into_iter().map(|(path, text)| (path, read(text))).collect()
}

/// The folder of the module that a file is, or is part of.
fn folder(file: &Path) -> &Path {
    file.parent().unwrap()
}

fn misshapen_types(files: &Crate) -> Vec<String> {
    let mut methods = BTreeMap::<_, usize>::new();
    let mut faults = Vec::new();
    for (file, contents) in files {
        for (name, count) in &contents.impls {
            let mut homes: Vec<_> =
                files.iter().filter(|it| it.1.types.contains(name)).map(|it| it.0).collect();
            if homes.is_empty() {
                // A macro declares it.
                homes
                    .extend(files.iter().find(|it| it.1.impls.iter().any(|it| it.0 == *name)).map(|it| it.0));
            }
            let near = homes.into_iter().filter(|home| file.starts_with(folder(home)));
            match near.max_by_key(|&home| (home == file, home.components().count())) {
                Some(home) => *methods.entry((home, name)).or_default() += count,
                None => {
                    faults.push(format!("{name} is implemented in {}, outside its folder", file.display()))
                }
            }
        }
    }
    let large = methods.into_iter().filter(|it| it.1 > MOST_METHODS);
    faults.extend(large.map(|((_, name), count)| format!("{name} has {count} methods")));
    faults
}

/// The module that a path in a file begins with, as a path below `src`, if it is in the crate.
fn target(file: &Path, path: &[String]) -> Option<PathBuf> {
    let is_root = file.ends_with("mod.rs") || file.ends_with("lib.rs");
    let own = if is_root { folder(file).to_path_buf() } else { file.with_extension("") };
    let supers = path.iter().take_while(|segment| *segment == "super").count();
    let (start, rest) = match path.first()?.as_str() {
        "crate" => (Path::new(""), &path[1..]),
        "super" => (own.ancestors().nth(supers)?, &path[supers..]),
        _ => return None,
    };
    Some(start.join(rest.iter().collect::<PathBuf>()))
}

/// Folders side by side of which each uses the other, directly or not.
fn cycles(files: &Crate) -> Vec<String> {
    let folders: BTreeSet<_> = files.keys().flat_map(|file| folder(file).ancestors()).collect();
    let mut uses = BTreeSet::new();
    for (file, contents) in files {
        for used in contents.paths.iter().filter_map(|path| target(file, path)) {
            for from in folder(file).ancestors() {
                let beside = folders.iter().filter(|to| to.parent() == from.parent() && **to != from);
                uses.extend(beside.filter(|to| used.starts_with(to)).map(|&to| (from, to)));
            }
        }
    }
    for &middle in &folders {
        let into: Vec<_> = uses.iter().filter(|it| it.1 == middle).map(|it| it.0).collect();
        let out: Vec<_> = uses.iter().filter(|it| it.0 == middle).map(|it| it.1).collect();
        uses.extend(into.iter().flat_map(|&from| out.iter().map(move |&to| (from, to))));
    }
    uses.iter()
        .filter(|it| it.0 == it.1)
        .map(|it| format!("{} is in a cycle of folders", it.0.display()))
        .collect()
}

#[test]
fn the_translator_is_in_shape() {
    let mut faults = Vec::new();
    for entry in fs::read_dir("../translator").unwrap() {
        let source = entry.unwrap().path().join("src");
        let paths = WalkDir::new(&source).into_iter().map(|entry| entry.unwrap().into_path());
        let texts: Vec<_> = (paths.filter(|path| path.extension().is_some_and(|ending| ending == "rs")))
            .map(|path| {
                (path.strip_prefix(&source).unwrap().to_path_buf(), fs::read_to_string(&path).unwrap())
            })
            .collect();
        let files = parse(texts.iter().map(|(path, text)| (path.clone(), text.as_str())));
        let found = misshapen_types(&files).into_iter().chain(cycles(&files));
        faults.extend(found.map(|fault| format!("{}: {fault}", source.display())));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_crate_out_of_shape_is_found_out() {
    let large = format!("struct Large; impl Large {{ {} }}", "fn f() {} ".repeat(MOST_METHODS + 1));
    let files = parse([
        ("a/mod.rs".into(), "use crate::b::Other; struct Spread;"),
        ("b/inner.rs".into(), "fn f() { super::super::a::g() } impl Spread {}"),
        ("c/mod.rs".into(), large.as_str()),
    ]);
    assert_eq!(
        misshapen_types(&files),
        ["Spread is implemented in b/inner.rs, outside its folder", "Large has 101 methods"]
    );
    assert_eq!(cycles(&files), ["a is in a cycle of folders", "b is in a cycle of folders"]);
}
