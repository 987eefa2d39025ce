//! Names. The output is one file, and Coq has one namespace for types and values.
//!
//! A definition keeps its name if no other has it. Otherwise a constructor gets `Mk_` in front, and then
//! each gets its module. Those of `base` always have the last part of their module.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{InstanceId, Type, TypeId};

use crate::model::{Model, is_in_base};
use crate::term::Key;

/// Keywords, what the output mentions, and the constructors that a pattern's variable could be taken for.
const RESERVED: &str = "_ as at by cofix else end exists exists2 fix for forall fun if in let match mod return \
    struct then using where with IF Prop SProp Set Type Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter \
    Theorem Variable Inline Hs Z Z0 Zpos Zneg N0 Npos O S I bool true false andb orb negb unit tt list nil cons prod \
    pair option Some None sum inl inr comparison Lt Eq Gt left right inleft inright conj exist exist2 existT existT2 \
    eq_refl ex_intro ex_intro2 or_introl or_intror xH xI xO le_n le_S inhabits is_eq_true identity_refl";

/// As hs-to-coq spells operators.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('&', "za"), ('|', "zb"), ('^', "zc"), ('$', "zd"), ('=', "ze"), ('>', "zg"), ('#', "zh"), ('.', "zi"),
    ('<', "zl"), ('-', "zm"), ('!', "zn"), ('+', "zp"), ('\\', "zr"), ('/', "zs"), ('*', "zt"), ('%', "zv"), (':', "ZC"),
];

/// `op_zeze__` for `==`.
pub fn identifier(name: &str) -> String {
    let spell = |each: char| match SYMBOLS.iter().find(|symbol| symbol.0 == each) {
        Some((_, code)) => code.to_string(),
        None if each.is_ascii_alphanumeric() || "_'".contains(each) => each.to_string(),
        None => format!("z{:x}U", u32::from(each)),
    };
    let text: String = name.chars().map(spell).collect();
    if name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        text
    } else {
        format!("op_{text}__")
    }
}

fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word == name)
}

#[derive(Default)]
pub struct Names {
    pub by_key: BTreeMap<Key, String>,
    taken: BTreeSet<String>,
}

impl Names {
    pub fn new(model: &Model, keys: &[Key], lifted: &[(Key, String)]) -> Names {
        let mut names = Names::default();
        let written = Vec::from_iter(keys.iter().filter_map(|key| Some((*key, choices(model, *key)?))));
        let mut level = vec![0; written.len()];
        // Constructors give way first.
        for only_constructors in [true, false, false] {
            let mut counts = BTreeMap::<&str, usize>::new();
            written.iter().zip(&level).for_each(|((_, own), at)| *counts.entry(&own[*at]).or_default() += 1);
            for ((key, own), at) in written.iter().zip(&mut level) {
                let must_yield = counts[own[*at].as_str()] > 1 || only_constructors && is_reserved(&own[*at]);
                if must_yield && (!only_constructors || matches!(key, Key::Constructor(_))) {
                    *at = (*at + 1).min(own.len() - 1);
                }
            }
        }
        let mut chosen = Vec::from_iter(written.iter().zip(level).map(|((key, own), at)| (*key, &own[at])));
        chosen.sort_by_key(|(key, _)| !matches!(key, Key::Type(_)));
        chosen.into_iter().for_each(|(key, name)| names.add(key, name));
        let derived = keys.iter().filter(|key| !names.by_key.contains_key(key));
        let (local, others): (Vec<Key>, Vec<Key>) = derived.partition(|key| matches!(key, Key::Lifted(_)));
        for key in others.into_iter().chain(local) {
            let name = names.derive(model, key, lifted);
            names.add(key, &name);
        }
        names
    }

    fn add(&mut self, key: Key, wanted: &str) {
        let name = self.free(wanted, |_| false);
        self.taken.insert(name.clone());
        if let Key::Type(_) = key {
            // Coq defines these beside an inductive type.
            self.taken.extend(["rect", "ind", "rec", "sind"].map(|scheme| format!("{name}_{scheme}")));
        }
        self.by_key.insert(key, name);
    }

    /// A name that hides nothing.
    pub fn free(&self, wanted: &str, is_local: impl Fn(&str) -> bool) -> String {
        let first = if is_reserved(wanted) { format!("{wanted}_") } else { wanted.to_string() };
        let mut names = [first].into_iter().chain((1..).map(|number| format!("{wanted}_{number}")));
        names.find(|name| !self.taken.contains(name) && !is_local(name)).unwrap_or_default()
    }

    /// Of an instance, or of one of its methods.
    pub fn of_instance(model: &Model, key: Key) -> String {
        match key {
            Key::Member(id, method) => {
                format!("{}_{}", instance(model, id), identifier(&model.program.methods[&method].origin.name))
            }
            Key::Instance(id) => instance(model, id),
            _ => String::new(),
        }
    }

    fn derive(&self, model: &Model, key: Key, lifted: &[(Key, String)]) -> String {
        let of = |key| self.by_key.get(&key).cloned().unwrap_or_default();
        let program = model.program;
        match key {
            Key::Sealed(id) => format!("{}_sealed", of(Key::Type(id))),
            Key::Default(id) => format!("{}_default", of(Key::Type(id))),
            Key::Dictionary(id) => format!("Build_{}", of(Key::Class(id))),
            Key::Superclass(id, index) => {
                let superclass = &program.classes[&program.classes[&id].superclasses[index].class];
                format!("{}_{}", of(Key::Class(id)), identifier(&superclass.origin.name))
            }
            Key::Instance(_) | Key::Member(..) => Names::of_instance(model, key),
            Key::Lifted(index) => format!("{}_{}", of(lifted[index].0), identifier(&lifted[index].1)),
            _ => of(key),
        }
    }
}

/// For what has a name in the Haskell, best first.
fn choices(model: &Model, key: Key) -> Option<Vec<String>> {
    let origin = model.origin(key)?;
    let module = Vec::from_iter(origin.module.split('.').map(identifier));
    let name = identifier(match key {
        Key::Constructor(id) => &model.constructors(id.ty)[id.index].name,
        Key::Type(_) | Key::Class(_) | Key::Method(_) | Key::Global(_) => &origin.name,
        _ => return None,
    });
    let mut names = vec![name.clone()];
    names.extend(matches!(key, Key::Constructor(_)).then(|| format!("Mk_{name}")));
    let longest = names.last()?.clone();
    if is_in_base(origin) {
        let last = module.last()?;
        names.iter_mut().for_each(|name| *name = format!("{last}_{name}"));
    }
    names.push(format!("{}_{longest}", module.join("_")));
    Some(names)
}

/// As an edit names it: `Eq__Tree`.
fn instance(model: &Model, id: InstanceId) -> String {
    let head = &model.program.instances[&id].head;
    let word = |ty: &Type| match ty {
        Type::Con(TypeId::List, _) => "list".to_string(),
        Type::Con(TypeId::Function, _) => "arrow".to_string(),
        Type::Con(TypeId::Tuple(size), _) => {
            ["unit", "", "pair", "triple"].get(usize::from(*size)).unwrap_or(&"tuple").to_string()
        }
        Type::Con(id, _) => match &model.program.types[id].origin.name {
            name if name.starts_with(char::is_alphabetic) => identifier(name),
            _ => "operator".to_string(),
        },
        _ => "a".to_string(),
    };
    let class = identifier(&model.program.classes[&head.class].origin.name);
    head.types.iter().fold(class, |name, ty| format!("{name}__{}", word(ty)))
}
