//! From Haskell and edits, as text, to types, errors and provenance, as text.

mod accepted;
mod edits;
mod refused;
mod wellformed;

use hs_to_rust_front::{Checked, Loaded, Loader, Request, Root};
use hs_to_rust_ir::*;
use hs_to_rust_syntax::{Options, SourceMap, parse_module};
use std::sync::Arc;

struct Texts<'a> {
    sources: &'a SourceMap,
    own: Vec<(&'a str, &'a str)>,
}

impl Loader for Texts<'_> {
    fn load(&mut self, module: &str, only_base: bool) -> Option<Loaded> {
        let own = self.own.iter().find(|entry| entry.0 == module && !only_base).map(|entry| entry.1);
        let (text, path) = (own.or(hs_to_rust_base::source(module))?, format!("{module}.hs"));
        let parsed = Arc::new(parse_module(self.sources, &path, text.as_bytes(), &Options::default()));
        Some(Loaded { parsed, path, is_base: own.is_none() })
    }
}

#[derive(Default)]
struct Case<'a> {
    /// The module `M`, which needs no header.
    haskell: &'a str,
    others: &'a [(&'a str, &'a str)],
    edits: &'a str,
    /// Names in `M`. With none, the root is the whole module.
    roots: &'a [&'a str],
    permissive: bool,
    runs_main: bool,
}

struct Outcome {
    checked: Checked,
    sources: SourceMap,
}

fn check(haskell: &str) -> Outcome {
    Case { haskell, ..Case::default() }.run()
}

impl Case<'_> {
    fn run(self) -> Outcome {
        let definition = |name: &&str| Root::Definition { module: "M".into(), name: name.to_string() };
        let whole = self.roots.is_empty().then(|| Root::Module("M".into()));
        self.run_from(self.roots.iter().map(definition).chain(whole).collect())
    }

    fn run_from(&self, roots: Vec<Root>) -> Outcome {
        let sources = SourceMap::new();
        let mut edits = Vec::new();
        if !self.edits.is_empty() {
            let parsed = hs_to_rust_edit_syntax::parse_edits(&sources, "edits", self.edits.as_bytes());
            assert_eq!(parsed.diagnostics, []);
            edits = parsed.edits;
        }
        let request = Request {
            roots,
            main: self.runs_main.then(|| "M".into()),
            edits: &edits,
            permissive: self.permissive,
            assertions: false,
            ..Request::default()
        };
        let mut loader = Texts { sources: &sources, own: [&[("M", self.haskell)], self.others].concat() };
        let checked = std::thread::scope(|scope| {
            let job = || {
                let checked = hs_to_rust_front::check(&request, &mut loader, &sources);
                checked.program.iter().for_each(wellformed::assert_wellformed);
                checked
            };
            std::thread::Builder::new()
                .stack_size(256 << 20)
                .spawn_scoped(scope, job)
                .unwrap()
                .join()
                .unwrap()
        });
        Outcome { checked, sources }
    }
}

impl Outcome {
    fn rendered(&self) -> String {
        self.checked
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.render(&self.sources, false) + "\n")
            .collect()
    }

    #[track_caller]
    fn program(&self) -> &Program {
        self.checked.program.as_ref().unwrap_or_else(|| panic!("refused:\n{}", self.rendered()))
    }

    #[track_caller]
    fn global(&self, name: &str) -> &Global {
        let globals = self.program().globals.values();
        globals.filter(|it| it.origin.module == "M").find(|it| it.origin.name == name).expect("no such value")
    }

    fn has_global(&self, name: &str) -> bool {
        self.program().globals.values().any(|it| it.origin.module == "M" && it.origin.name == name)
    }

    #[track_caller]
    fn data(&self, name: &str) -> &TypeBody {
        &self.program().types.values().find(|it| it.origin.name == name).expect("no such type").body
    }

    /// The names of the values and methods that a value refers to, sorted.
    #[track_caller]
    fn uses(&self, name: &str) -> String {
        let program = self.program();
        let name_of = |item: &Item| match item {
            Item::Global(id) => Some(program.globals[id].origin.name.as_str()),
            Item::Method(id) => Some(program.methods[id].origin.name.as_str()),
            _ => None,
        };
        let mut names: Vec<_> = self.global(name).origin.references.iter().filter_map(name_of).collect();
        names.sort_unstable();
        names.join(" ")
    }

    #[track_caller]
    fn type_of(&self, name: &str) -> String {
        self.scheme(&self.global(name).scheme)
    }

    fn scheme(&self, scheme: &Scheme) -> String {
        let given = |Given { constraint, .. }: &Given| {
            self.applied(&self.program().classes[&constraint.class].origin.name, &constraint.types) + " => "
        };
        scheme.generics.givens.iter().map(given).chain([self.ty(&scheme.ty, false)]).collect()
    }

    fn applied(&self, head: &str, arguments: &[Type]) -> String {
        arguments.iter().fold(head.to_owned(), |text, argument| format!("{text} {}", self.ty(argument, true)))
    }

    fn ty(&self, ty: &Type, is_nested: bool) -> String {
        let all = |types: &[Type]| types.iter().map(|ty| self.ty(ty, false)).collect::<Vec<_>>().join(", ");
        let text = match ty {
            Type::Con(TypeId::List, element) => return format!("[{}]", all(element)),
            Type::Con(TypeId::Tuple(_), parts) => return format!("({})", all(parts)),
            Type::Con(TypeId::Function, parts) => {
                let is_compound = matches!(parts[0], Type::Con(TypeId::Function, _) | Type::Forall(_));
                format!("{} -> {}", self.ty(&parts[0], is_compound), self.ty(&parts[1], false))
            }
            Type::Con(id, arguments) => self.applied(&self.program().types[id].origin.name, arguments),
            Type::Var(var, arguments) => self.applied(&var.name, arguments),
            Type::Forall(scheme) => format!("forall. {}", self.scheme(scheme)),
            Type::Unknown => "_".to_owned(),
        };
        if is_nested && text.contains(' ') { format!("({text})") } else { text }
    }

    /// Each diagnostic, as its place and the start of its message, such as `M.hs:2:5 the variable`.
    #[track_caller]
    fn assert_reports(&self, expected: &[&str]) {
        let line = |diagnostic: &hs_to_rust_syntax::Diagnostic| {
            let place = self.sources.locate(diagnostic.primary.span).map(|place| place.to_string());
            assert!(diagnostic.hint.is_some(), "no hint in:\n{}", self.rendered());
            format!("{} {}", place.unwrap_or_default(), diagnostic.message)
        };
        let actual: Vec<_> = self.checked.diagnostics.iter().map(line).collect();
        let agree = actual.len() == expected.len()
            && actual.iter().zip(expected).all(|(line, start)| line.starts_with(start));
        assert!(agree, "expected {expected:#?}\nfound {actual:#?}");
    }

    #[track_caller]
    fn assert_says(&self, words: &str) {
        assert!(self.rendered().contains(words), "expected `{words}` in:\n{}", self.rendered());
    }
}
