//! Classes as records of functions, for where a trait will not do.
//!
//! A trait bound is settled when rustc compiles. A constraint that is stored in a constructor, sits below a
//! `forall`, or grows with each recursive call is known only at run time. There the code passes a
//! *dictionary*, and calls a second version of each overloaded function, with all its types erased.
//! Rust is written only for the dictionaries that a program needs.

use hs_to_rust_ir::{
    ClassId, Constructor, ConstructorId, Field, Generics, Method, MethodId, Origin, Program, Scheme, Type,
    TypeBody, TypeDef, TypeId,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::add_type;

/// For each class: its *record*, the type of its dictionaries, and its *reifier*, the trait method that turns
/// a bound into a dictionary.
#[derive(Default)]
pub struct Dictionaries {
    classes: FxHashMap<ClassId, Dictionary>,
    records: FxHashSet<TypeId>,
    reifiers: FxHashSet<MethodId>,
}

struct Dictionary {
    record: TypeId,
    reifier: MethodId,
    methods: Vec<MethodId>,
}

impl Dictionaries {
    /// Adds the records and the reifiers to the program.
    pub(super) fn declare(program: &mut Program) -> Dictionaries {
        let mut dictionaries = Dictionaries::default();
        // A record names those of its superclasses, so all get their ids before any gets its fields.
        for id in Vec::from_iter(program.classes.keys().copied()) {
            let class = &program.classes[&id].origin;
            let doc = Some(format!("An instance of `{}` as a value, with its types erased.", class.name));
            let origin = Origin { name: format!("{}Dictionary", class.name), doc, ..class.clone() };
            let methods = source_methods(program, id);
            let def =
                TypeDef { origin: origin.clone(), params: Vec::new(), body: TypeBody::Data(Vec::new()) };
            let record = add_type(program, def);
            let reifier = MethodId(program.methods.keys().next_back().map_or(0, |last| last.0 + 1));
            let scheme = Scheme { generics: Generics::default(), ty: Type::Con(record, Vec::new()) };
            program.methods.insert(reifier, Method { origin, class: id, scheme, default: None });
            dictionaries.classes.insert(id, Dictionary { record, reifier, methods });
            dictionaries.records.insert(record);
            dictionaries.reifiers.insert(reifier);
        }
        for (id, class) in &program.classes {
            let field = |name: String, ty: Type| Field { name: Some(name), doc: None, strict: false, ty };
            let superclasses = class.superclasses.iter().map(|superclass| {
                let name = &program.classes[&superclass.class].origin.name;
                field(format!("as{name}"), dictionaries.record_type(superclass.class))
            });
            let methods = dictionaries.methods(*id).iter().map(|method| {
                let method = &program.methods[method];
                field(method.origin.name.clone(), Type::Forall(method.scheme.clone().into()))
            });
            let fields = superclasses.chain(methods).collect();
            program.types.entry(dictionaries.record(*id).ty).and_modify(|def| {
                let name = def.origin.name.clone();
                def.body = TypeBody::Data(vec![Constructor {
                    name,
                    doc: None,
                    existential: Generics::default(),
                    fields,
                }]);
            });
        }
        dictionaries
    }

    /// It has a field for each superclass, then one for each method.
    pub fn record(&self, class: ClassId) -> ConstructorId {
        ConstructorId { ty: self.classes[&class].record, index: 0 }
    }

    pub fn record_type(&self, class: ClassId) -> Type {
        Type::Con(self.classes[&class].record, Vec::new())
    }

    pub fn is_record(&self, id: TypeId) -> bool {
        self.records.contains(&id)
    }

    pub fn reifier(&self, class: ClassId) -> MethodId {
        self.classes[&class].reifier
    }

    pub fn is_reifier(&self, method: MethodId) -> bool {
        self.reifiers.contains(&method)
    }

    /// The methods that the source gave a class, in the order of its record.
    pub fn methods(&self, class: ClassId) -> &[MethodId] {
        &self.classes[&class].methods
    }
}

fn source_methods(program: &Program, class: ClassId) -> Vec<MethodId> {
    let mut methods: Vec<_> =
        program.methods.iter().filter(|(_, method)| method.class == class).map(|(id, _)| *id).collect();
    methods.sort_by_key(|id| (&program.methods[id].origin.location, &program.methods[id].origin.name));
    methods
}
