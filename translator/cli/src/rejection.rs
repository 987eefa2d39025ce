//! Whose fault it is when rustc rejects a translated program.

use hs_to_rust_ir::{Body, Item, Origin, Program, TypeBody};
use serde_json::Value;

use crate::debugging::OUR_FAULT;
use crate::{Report, Translation};

/// Takes the messages of `cargo build`. `None` if rustc has found no error in the generated code.
pub(crate) fn blame(translation: &Translation, messages: &[Value]) -> Option<Report> {
    let own = |message: &&Value| {
        message["target"]["name"].as_str().is_some_and(|name| name.replace('_', "-") == translation.name)
            && message["message"]["level"].as_str().is_some_and(|level| level.starts_with("error"))
    };
    let errors: Vec<&Value> = messages.iter().filter(own).collect();
    let mut items: Vec<Item> =
        errors.iter().filter_map(|error| source(translation, &error["message"])).collect();
    items.sort();
    items.dedup();
    let reports = items.into_iter().map(|item| report(&translation.analysed.program, item));
    let joined = reports.reduce(|mut all, mut next| {
        all.diagnostics.append(&mut next.diagnostics);
        all
    });
    joined.or_else(|| {
        errors.first().map(|_| Report::error("rustc rejects the Rust that hs-to-rust wrote", OUR_FAULT))
    })
}

/// The definition of the first place in the generated code that a diagnostic names, in any of its parts.
fn source(translation: &Translation, part: &Value) -> Option<Item> {
    if let Some(parts) = part.as_array() {
        let (primary, others): (Vec<_>, Vec<_>) = parts.iter().partition(|each| each["is_primary"] == true);
        return primary.into_iter().chain(others).find_map(|each| source(translation, each));
    }
    let here = || {
        let file = part["file_name"].as_str()?.replace('\\', "/");
        translation.rust.source_at(file.strip_prefix("src/")?, part["line_start"].as_u64()?.try_into().ok()?)
    };
    let inner = ["spans", "expansion", "span", "children"].into_iter().filter_map(|key| part.get(key));
    here().or_else(|| inner.into_iter().find_map(|each| source(translation, each)))
}

fn report(program: &Program, item: Item) -> Report {
    let (origin, handwritten) = match item {
        Item::Global(id) => match &program.globals[&id].body {
            Body::Rust { path, .. } => (&program.globals[&id].origin, Some(path)),
            _ => (&program.globals[&id].origin, None),
        },
        Item::Type(id) => match &program.types[&id].body {
            TypeBody::Opaque { rust } => (&program.types[&id].origin, rust.as_ref()),
            _ => (&program.types[&id].origin, None),
        },
        Item::Class(id) => (&program.classes[&id].origin, None),
        Item::Method(id) => (&program.methods[&id].origin, None),
        Item::Instance(id) => (&program.instances[&id].origin, None),
    };
    let Origin { module, name, location, .. } = origin;
    let name = if matches!(item, Item::Instance(_)) {
        format!("instance {name}")
    } else {
        format!("{module}.{name}")
    };
    let definition = format!("`{name}` ({}:{})", location.file, location.line);
    match handwritten {
        Some(path) => Report::error(
            format!("the handwritten `{path}` does not fit {definition}"),
            "give it the types that rustc asks for above",
        ),
        None => {
            Report::error(format!("rustc rejects the Rust that hs-to-rust wrote for {definition}"), OUR_FAULT)
        }
    }
}
