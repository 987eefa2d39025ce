//! Classes as records of functions, for where a trait will not do.
//!
//! A trait bound is settled when rustc compiles. A constraint that is stored in a constructor, sits below a
//! `forall`, or grows with each recursive call is known only at run time. There the code passes a
//! *dictionary*, and calls a second version of each overloaded function, with all its types erased.
//! Rust is written only for the dictionaries that a program needs.

use hs_to_rust_ir::{
    ClassId, Constructor, Field, Generics, Method, MethodId, Origin, Program, Scheme, Type, TypeBody,
    TypeDef, TypeId,
};

/// Ids from here on are ours. The front end counts from zero.
const FIRST_ID: u32 = 1 << 31;

/// The record of a class: a field for each superclass, then one for each method.
pub fn record_id(class: ClassId) -> TypeId {
    TypeId::Defined(FIRST_ID + class.0)
}

pub fn record_type(class: ClassId) -> Type {
    Type::Con(record_id(class), Vec::new())
}

pub fn is_record(id: TypeId) -> bool {
    matches!(id, TypeId::Defined(number) if number >= FIRST_ID)
}

/// The trait method that turns a trait bound into a dictionary.
pub fn reifier(class: ClassId) -> MethodId {
    MethodId(FIRST_ID + class.0)
}

pub fn is_reifier(method: MethodId) -> bool {
    method.0 >= FIRST_ID
}

/// The methods that the source gave a class, in the order of its record.
pub fn source_methods(program: &Program, class: ClassId) -> Vec<MethodId> {
    let mut methods: Vec<_> = (program.methods.iter())
        .filter(|(id, method)| method.class == class && !is_reifier(**id))
        .map(|(id, _)| *id)
        .collect();
    methods.sort_by_key(|id| (&program.methods[id].origin.location, &program.methods[id].origin.name));
    methods
}

/// Gives each class its record and its reifier.
pub fn declare(program: &mut Program) {
    for (id, class) in &program.classes {
        let field = |name: String, ty: Type| Field { name: Some(name), doc: None, strict: false, ty };
        let superclasses = class.superclasses.iter().map(|superclass| {
            field(
                format!("as{}", program.classes[&superclass.class].origin.name),
                record_type(superclass.class),
            )
        });
        let methods = source_methods(program, *id).into_iter().map(|method| {
            let method = &program.methods[&method];
            field(method.origin.name.clone(), Type::Forall(method.scheme.clone().into()))
        });
        let name = format!("{}Dictionary", class.origin.name);
        let doc = Some(format!("An instance of `{}` as a value, with its types erased.", class.origin.name));
        let origin = Origin { name: name.clone(), doc, ..class.origin.clone() };
        let fields = superclasses.chain(methods).collect();
        let record = Constructor { name, doc: None, existential: Generics::default(), fields };
        let def = TypeDef { origin: origin.clone(), params: Vec::new(), body: TypeBody::Data(vec![record]) };
        program.types.insert(record_id(*id), def);
        let scheme = Scheme { generics: Generics::default(), ty: record_type(*id) };
        program.methods.insert(reifier(*id), Method { origin, class: *id, scheme, default: None });
    }
}

/// The inverse of [`record_type`].
pub fn class_of(record: &Type) -> ClassId {
    match record {
        Type::Con(TypeId::Defined(number), _) if *number >= FIRST_ID => ClassId(number - FIRST_ID),
        _ => unreachable!("a dictionary has a record's type"),
    }
}
