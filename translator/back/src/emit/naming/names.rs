//! The Rust name and module of each item.
//!
//! Names from the source are given out before derived ones, and in source order, so that a clash changes
//! as few names as it can.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{
    ClassId, ConstructorId, MethodId, Origin, Owner, PRIMITIVE_MODULE, Program, TypeBody, TypeId,
};

use super::access::Access;
use crate::code::{Body, Callee, Code, FunctionId, Role};
use crate::emit::text::{Taken, camel_case, snake_case};
use crate::types::{Safety, Types};

/// The name of the runtime crate, as generated code spells it.
pub const RUNTIME_CRATE: &str = "hs_to_rust_runtime";

/// A module as the segments of its path, the first of which is `crate` or another crate.
pub type ModulePath = Vec<String>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub module: ModulePath,
    pub name: String,
}

impl Path {
    pub fn runtime(name: &str) -> Path {
        Path { module: vec![RUNTIME_CRATE.to_string()], name: name.to_string() }
    }
}

#[derive(Default)]
pub struct Names {
    /// By Haskell name. With `A.B` comes `A`.
    pub modules: BTreeMap<String, ModulePath>,
    /// What each module defines.
    pub taken: BTreeMap<ModulePath, Taken>,
    pub types: BTreeMap<TypeId, Path>,
    pub kinds: BTreeMap<TypeId, Path>,
    /// By the number of arguments that the type constructor has been given.
    pub markers: BTreeMap<(TypeId, usize), Path>,
    pub constructors: BTreeMap<ConstructorId, ConstructorNames>,
    pub traits: BTreeMap<ClassId, Path>,
    pub methods: BTreeMap<MethodId, String>,
    /// The names that methods of two traits have.
    pub ambiguous_methods: BTreeSet<String>,
    pub functions: BTreeMap<FunctionId, Path>,
    /// For a function with equalities: the `unsafe` version, which does not ask for them.
    pub unchecked: BTreeMap<FunctionId, Path>,
}

pub struct ConstructorNames {
    pub variant: String,
    pub function: String,
    /// As [`Names::unchecked`].
    pub unchecked: Option<String>,
    /// Present for a record.
    pub fields: Option<Vec<String>>,
}

impl ConstructorNames {
    /// The private method that replaces a field of a record.
    pub fn setter(&self, field: usize) -> String {
        let name = format!("with_{}", self.fields.as_ref().expect("only records are updated")[field]);
        if name == self.function { name + "_replaced" } else { name }
    }
}

/// What a handle has already, as a method or from a trait.
pub const HANDLE_METHODS: &[&str] = &[
    "clone",
    "clone_from",
    "fmt",
    "from",
    "from_kind",
    "from_nullary_kind",
    "into_kind",
    "into_owned",
    "kind",
];

impl Names {
    pub fn new(code: &Code, types: &Types, access: &Access) -> Names {
        let program = types.program;
        let mut names = Names::default();
        let origins = (program.types.values().map(|def| &def.origin))
            .chain(program.classes.values().map(|class| &class.origin))
            .chain(program.instances.values().map(|instance| &instance.origin))
            .chain(program.globals.values().map(|global| &global.origin));
        let modules: BTreeSet<&str> =
            origins.map(|origin| origin.module.as_str()).chain([PRIMITIVE_MODULE]).collect();
        let reexporting = program.reexports.keys().map(String::as_str);
        modules.into_iter().chain(reexporting).for_each(|module| names.add_module(module));

        let mut defined = in_source_order(program.types.iter().map(|(id, def)| (*id, &def.origin)));
        defined.sort_by_key(|(id, _)| types.dictionaries.is_record(*id));
        for (id, origin) in in_source_order(program.classes.iter().map(|(id, class)| (*id, &class.origin))) {
            let path = names.claim(&origin.module, &camel_case(&origin.name));
            names.traits.insert(id, path);
        }
        for (id, origin) in &defined {
            let path = match types.builtins.is_runtime_type(*id) {
                true => Path::runtime(&origin.name),
                false => names.claim(&origin.module, &camel_case(&origin.name)),
            };
            names.types.insert(*id, path);
        }
        for (id, origin) in &defined {
            names.add_type_parts(*id, &origin.module, types, access);
        }
        names.add_builtin_types(types);
        names.add_methods(code, program);
        names.add_functions(code, types);
        for id in code
            .functions
            .keys()
            .filter(|id| matches!(access.of(Callee::Function(**id)), Safety::Conditional(_)))
        {
            let path =
                names.claim(&code.origin(*id, types).module, &unchecked_name(&names.functions[id].name));
            names.unchecked.insert(*id, path);
        }
        names
    }

    fn add_module(&mut self, name: &str) {
        if self.modules.contains_key(name) {
            return;
        }
        let (mut path, last) = match name.rsplit_once('.') {
            Some((parent, last)) => {
                self.add_module(parent);
                (self.modules[parent].clone(), last)
            }
            None => (vec!["crate".to_string()], name),
        };
        // The files of modules must have ASCII names.
        let ascii: String = last
            .chars()
            .map(|each| if each.is_ascii() { each.into() } else { format!("U{:x}", u32::from(each)) })
            .collect();
        path.push(self.taken.entry(path.clone()).or_default().claim(&snake_case(&ascii)));
        self.taken.entry(path.clone()).or_default();
        self.modules.insert(name.to_string(), path);
    }

    fn claim(&mut self, module: &str, name: &str) -> Path {
        let module = self.modules[module].clone();
        Path { name: self.taken.entry(module.clone()).or_default().claim(name), module }
    }

    fn add_type_parts(&mut self, id: TypeId, module: &str, types: &Types, access: &Access) {
        let name = self.types[&id].name.trim_end_matches('_').to_string();
        match types.program.types[&id].body {
            TypeBody::Synonym(_) | TypeBody::Family => return,
            TypeBody::Data(_) if types.builtins.is_runtime_type(id) => {
                self.kinds.insert(id, Path::runtime(&format!("{name}Kind")));
            }
            TypeBody::Data(_) => {
                let kind = self.claim(module, &format!("{name}Kind"));
                self.kinds.insert(id, kind);
            }
            TypeBody::Newtype(_) | TypeBody::Opaque { .. } => {}
        }
        self.add_markers(id, module, types);
        let (mut variants, mut functions) = (Taken::default(), Taken::of(HANDLE_METHODS));
        let constructors = types.constructors(id);
        for (index, constructor) in constructors.iter().enumerate() {
            let variant = variants.claim(&camel_case(&constructor.name));
            let is_only = constructors.len() == 1 && !types.builtins.is_runtime_type(id) && variant == name;
            let function =
                functions.claim(&if is_only { "new".to_string() } else { snake_case(&constructor.name) });
            let mut taken = Taken::default();
            let dictionaries = constructor.existential.givens.iter().map(|_| Some("dictionary"));
            let labels: Option<Vec<&str>> =
                dictionaries.chain(constructor.fields.iter().map(|field| field.name.as_deref())).collect();
            let fields = labels
                .filter(|_| !constructor.fields.is_empty())
                .map(|labels| labels.into_iter().map(|label| taken.claim(&snake_case(label))).collect());
            self.constructors.insert(
                ConstructorId { ty: id, index },
                ConstructorNames { variant, function, unchecked: None, fields },
            );
        }
        for (id, names) in self.constructors.range_mut(
            ConstructorId { ty: id, index: 0 }..ConstructorId { ty: id, index: constructors.len() },
        ) {
            if matches!(access.of(Callee::Constructor(*id)), Safety::Conditional(_)) {
                names.unchecked = Some(functions.claim(&unchecked_name(&names.function)));
            }
        }
    }

    /// `EitherOf<A>` lacks one argument, and `EitherOf2` two.
    fn add_markers(&mut self, id: TypeId, module: &str, types: &Types) {
        let count = types.parameter_count(id);
        for given in (0..count).rev() {
            let missing = if count - given > 1 { (count - given).to_string() } else { String::new() };
            let marker =
                self.claim(module, &format!("{}Of{missing}", self.types[&id].name.trim_end_matches('_')));
            self.markers.insert((id, given), marker);
        }
    }

    fn add_builtin_types(&mut self, types: &Types) {
        let tuples = (2..=15).map(|size| (TypeId::Tuple(size), format!("Tuple{size}")));
        let others = [(TypeId::Function, "Fun"), (TypeId::List, "List"), (TypeId::Tuple(0), "Unit")];
        for (id, name) in others.into_iter().map(|(id, name)| (id, name.to_string())).chain(tuples) {
            self.types.insert(id, Path::runtime(&name));
            self.add_markers(id, PRIMITIVE_MODULE, types);
        }
        self.kinds.insert(TypeId::List, Path::runtime("ListKind"));
        for (index, variant) in ["Nil", "Cons"].into_iter().enumerate() {
            let names = ConstructorNames {
                variant: variant.to_string(),
                function: snake_case(variant),
                unchecked: None,
                fields: None,
            };
            self.constructors.insert(ConstructorId { ty: TypeId::List, index }, names);
        }
    }

    fn add_methods(&mut self, code: &Code, program: &Program) {
        let mut by_class: BTreeMap<ClassId, Taken> = BTreeMap::new();
        // Traits that are always in scope give every type these.
        let mut seen =
            BTreeSet::from(["clone_into", "into", "to_owned", "try_from", "try_into"].map(String::from));
        for (id, origin) in in_source_order(code.methods.keys().map(|id| (*id, &program.methods[id].origin)))
        {
            let taken =
                by_class.entry(program.methods[&id].class).or_insert_with(|| Taken::of(HANDLE_METHODS));
            let name = taken.claim(&snake_case(&origin.name));
            if !seen.insert(name.clone()) {
                self.ambiguous_methods.insert(name.clone());
            }
            self.methods.insert(id, name);
        }
    }

    fn add_functions(&mut self, code: &Code, types: &Types) {
        let (program, mut wanted) = (types.program, Vec::new());
        for (id, function) in &code.functions {
            let instance_name = |id| snake_case(&program.instances[id].origin.name);
            let (rank, origin, name) = match (&function.role, &function.body) {
                (_, Body::Primitive(primitive)) => {
                    let mut module: ModulePath = [RUNTIME_CRATE, "prim"]
                        .into_iter()
                        .chain(primitive.path.split("::"))
                        .map(String::from)
                        .collect();
                    let name = module.pop().unwrap_or_default();
                    self.functions.insert(*id, Path { module, name });
                    continue;
                }
                (Role::Global(global), _) => {
                    let origin = &program.globals[global].origin;
                    (
                        u8::from(!origin.name.starts_with(char::is_alphabetic)),
                        origin,
                        snake_case(&origin.name),
                    )
                }
                (Role::Passing(global), _) => {
                    let global = &program.globals[global];
                    let name = snake_case(&global.origin.name).trim_end_matches('_').to_string();
                    let name = match &global.owner {
                        Owner::Module => format!("{name}_with"),
                        Owner::Default(_) => format!("default_{name}"),
                        Owner::Instance(instance, _) => {
                            format!("{}_{name}", instance_name(instance).trim_end_matches('_'))
                        }
                    };
                    (2, &global.origin, name)
                }
                (Role::Dictionary(instance), _) => (
                    2,
                    &program.instances[instance].origin,
                    format!("{}_dictionary", instance_name(instance).trim_end_matches('_')),
                ),
                (Role::Helper { local, .. }, _) => {
                    let origin = code.origin(*id, types);
                    let monad = function.variant.monad.map(|monad| self.types[&monad].name.as_str());
                    let parts = [origin.name.as_str()].into_iter().chain(local.as_deref()).chain(monad);
                    let parts: Vec<_> =
                        parts.map(|part| snake_case(part).trim_end_matches('_').to_string()).collect();
                    let name = snake_case(&parts.join("_"));
                    (3, origin, if function.variant.runs { twin_name(&name) } else { name })
                }
                (Role::Default(_) | Role::Implementation(..) | Role::Local { .. }, _) => continue,
            };
            wanted.push((rank, &origin.location, name, &origin.module, *id));
        }
        wanted.sort();
        for (_, _, name, module, id) in wanted {
            let path = self.claim(module, &name);
            self.functions.insert(id, path);
        }
    }
}

/// The name of the function that runs what another one builds.
pub fn twin_name(name: &str) -> String {
    format!("{}_now", name.trim_end_matches('_'))
}

fn unchecked_name(name: &str) -> String {
    format!("{}_unchecked", name.trim_end_matches('_'))
}

fn in_source_order<'a, Id>(items: impl Iterator<Item = (Id, &'a Origin)>) -> Vec<(Id, &'a Origin)> {
    let mut items: Vec<_> = items.collect();
    items.sort_by_key(|(_, origin)| (&origin.location, &origin.name));
    items
}
