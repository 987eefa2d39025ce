//! Checks that the Rust which a `bind` edit names exists, and takes the right number of arguments.

use hs_to_rust_front::RustBinding;
use hs_to_rust_syntax::Diagnostic;
use syn::{Item, UseTree, Visibility};

use crate::handwritten::Crate;
use crate::report::did_you_mean;

/// `pub use` chains longer than this are taken for cycles.
const MAX_STEPS: usize = 32;

pub fn check(binding: &RustBinding, crates: &[Crate]) -> Result<(), Box<Diagnostic>> {
    let error =
        |message: String, hint: String| Box::new(Diagnostic::error(binding.span, message).with_hint(hint));
    let segments: Vec<String> = binding.path.split("::").map(String::from).collect();
    let Some(found) = crates.iter().find(|each| each.identifier() == segments[0]) else {
        let names: Vec<String> = crates.iter().map(Crate::identifier).collect();
        let hint = did_you_mean(&segments[0], names.iter().map(String::as_str));
        let hint = hint.unwrap_or_else(|| {
            "add its folder with --handwritten, or under `handwritten` in the manifest".to_string()
        });
        return Err(error(format!("there is no handwritten crate `{}`", segments[0]), hint));
    };
    let mut search = Search { source: found, is_type: binding.is_type, passed: Vec::new(), fault: None };
    let (noun, unit) = if binding.is_type { ("type", "type parameter") } else { ("function", "argument") };
    let Some(arity) = search.arity(&segments[1..], MAX_STEPS) else {
        let near = did_you_mean(&segments[segments.len() - 1], search.passed.iter().map(String::as_str));
        let hint = search
            .fault
            .or(near)
            .unwrap_or_else(|| format!("define it as a `pub` {noun}, or correct the path"));
        return Err(error(format!("`{}` is not a public {noun} of that crate", binding.path), hint));
    };
    let wanted = binding.arity + usize::from(binding.with_original);
    if arity == wanted {
        return Ok(());
    }
    let hint = match (binding.is_type, binding.with_original) {
        (true, _) => "it must have one for each parameter of the Haskell type",
        (false, false) => "it must take one for each arrow of the Haskell type",
        (false, true) => {
            "it must take the translated function, and then one argument for each arrow of the Haskell type"
        }
    };
    let plural = if arity == 1 { "" } else { "s" };
    Err(error(
        format!("`{}` takes {arity} {unit}{plural}, but this binding needs {wanted}", binding.path),
        hint.to_string(),
    ))
}

struct Search<'a> {
    source: &'a Crate,
    is_type: bool,
    /// The names of the right kind that were not the one.
    passed: Vec<String>,
    /// Why a file could not be searched.
    fault: Option<String>,
}

impl Search<'_> {
    /// Of the item with this path below the crate.
    fn arity(&mut self, path: &[String], steps: usize) -> Option<usize> {
        let (name, module) = path.split_last().filter(|_| steps > 0)?;
        self.items(module)?.iter().find_map(|item| match (item, self.definition(item)) {
            (_, Some((defined, arity))) if defined == *name => Some(arity),
            (_, Some((defined, _))) => {
                self.passed.push(defined);
                None
            }
            (Item::Use(import), _) if is_public(&import.vis) => {
                self.through(&import.tree, module.to_vec(), name, steps)
            }
            _ => None,
        })
    }

    fn through(
        &mut self,
        tree: &UseTree,
        mut prefix: Vec<String>,
        name: &str,
        steps: usize,
    ) -> Option<usize> {
        let target = match tree {
            UseTree::Path(step) => {
                match step.ident.to_string().as_str() {
                    "crate" => prefix.clear(),
                    "super" => drop(prefix.pop()),
                    "self" => {}
                    module => prefix.push(module.to_string()),
                }
                return self.through(&step.tree, prefix, name, steps);
            }
            UseTree::Group(group) => {
                return group.items.iter().find_map(|each| self.through(each, prefix.clone(), name, steps));
            }
            UseTree::Name(plain) if plain.ident == name => name.to_string(),
            UseTree::Rename(renamed) if renamed.rename == name => renamed.ident.to_string(),
            UseTree::Glob(_) => name.to_string(),
            UseTree::Name(_) | UseTree::Rename(_) => return None,
        };
        prefix.push(target);
        self.arity(&prefix, steps - 1)
    }

    fn definition(&self, item: &Item) -> Option<(String, usize)> {
        let (visibility, name, arity) = match (item, self.is_type) {
            (Item::Fn(function), false) => (&function.vis, &function.sig.ident, function.sig.inputs.len()),
            (Item::Struct(item), true) => (&item.vis, &item.ident, item.generics.params.len()),
            (Item::Type(item), true) => (&item.vis, &item.ident, item.generics.params.len()),
            // The runtime's `data!` and `opaque!` begin as a struct does.
            (Item::Macro(call), true) => {
                let declared = |input: syn::parse::ParseStream| {
                    input.call(syn::Attribute::parse_outer)?;
                    input.parse::<Visibility>()?;
                    input.parse::<syn::Token![struct]>()?;
                    let found = (
                        input.parse::<syn::Ident>()?.to_string(),
                        input.parse::<syn::Generics>()?.params.len(),
                    );
                    input.step(|_| Ok((found, syn::buffer::Cursor::empty())))
                };
                return call.mac.parse_body_with(declared).ok();
            }
            _ => return None,
        };
        is_public(visibility).then(|| (name.to_string(), arity))
    }

    fn items(&mut self, module: &[String]) -> Option<Vec<Item>> {
        let Some((name, parent)) = module.split_last() else { return self.file(&["src/lib.rs".to_string()]) };
        let declared = self.items(parent)?.into_iter().find_map(|item| match item {
            Item::Mod(declared) if declared.ident == name => Some(declared),
            _ => None,
        })?;
        let stem = format!("src/{}", module.join("/"));
        declared
            .content
            .map(|(_, items)| items)
            .or_else(|| self.file(&[format!("{stem}.rs"), format!("{stem}/mod.rs")]))
    }

    fn file(&mut self, candidates: &[String]) -> Option<Vec<Item>> {
        let (name, bytes) = candidates.iter().find_map(|name| self.source.files.get_key_value(name))?;
        let parsed = syn::parse_file(&String::from_utf8_lossy(bytes));
        parsed
            .map(|file| file.items)
            .inspect_err(|fault| self.fault = Some(format!("its {name} does not parse: {fault}")))
            .ok()
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}
