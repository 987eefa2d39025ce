//! When the struct of a newtype needs a `PhantomData` after its field.

use std::collections::BTreeSet;

use hs_to_rust_ir::{ConstructorId, Type, TypeId, TypeVar};

use crate::types::{Types, collect_vars};

/// A recursive newtype may have wrappers without end.
const MAX_WRAPPERS: usize = 32;

fn field(types: &Types, newtype: TypeId) -> Type {
    types.constructor_signature(ConstructorId { ty: newtype, index: 0 }).params.remove(0)
}

/// rustc does not count a parameter as used if it only goes back into the newtype itself.
pub fn unused_params(types: &Types, newtype: TypeId) -> Vec<TypeVar> {
    fn collect(types: &Types, newtype: TypeId, ty: &Type, used: &mut BTreeSet<TypeVar>) {
        match types.head(ty) {
            Type::Con(id, _) if leads_to(types, id, newtype, &mut BTreeSet::new()) => {}
            Type::Con(_, arguments) => arguments.iter().for_each(|each| collect(types, newtype, each, used)),
            other => collect_vars(&other, used),
        }
    }
    let mut used = BTreeSet::new();
    collect(types, newtype, &field(types, newtype), &mut used);
    types.program.types[&newtype].params.iter().filter(|var| !used.contains(var)).cloned().collect()
}

/// To see that a struct has a size, rustc looks at its last field. In
/// `newtype ListT m a = ListT (m (Maybe (a, ListT m a)))` that is `M::Of<Maybe<..>>`, which is a type only
/// if `Maybe<..>` is a handle, and so only if `ListT` has a size. rustc gives up on that circle, unless the
/// newtype is itself the argument, as in `Fix f = f (Fix f)`. Another last field keeps it from looking.
pub fn size_depends_on_itself(types: &Types, newtype: TypeId) -> bool {
    let recurs = |part: &Type| needs_size_of(types, part, newtype, &mut BTreeSet::new());
    SizeCheck::of(types, newtype).applied_to.iter().any(|argument| match types.head(argument) {
        Type::Con(_, parts) | Type::Var(_, parts) => parts.iter().any(recurs),
        Type::Forall(_) | Type::Unknown => false,
    })
}

/// What rustc meets when it checks the size of a newtype.
#[derive(Default)]
struct SizeCheck {
    wrappers: Vec<TypeId>,
    /// The arguments of type variables.
    applied_to: Vec<Type>,
}

impl SizeCheck {
    fn of(types: &Types, newtype: TypeId) -> SizeCheck {
        let mut check = SizeCheck::default();
        check.last_field(types, field(types, newtype));
        check
    }

    /// The type whose size decides that of `ty`.
    fn last_field(&mut self, types: &Types, ty: Type) -> Type {
        match types.head(&ty) {
            Type::Var(_, arguments) => self.applied_to.extend(arguments),
            Type::Con(id, arguments)
                if self.wrappers.len() < MAX_WRAPPERS
                    && types.is_newtype(id)
                    && unused_params(types, id).is_empty() =>
            {
                self.wrappers.push(id);
                let (first, params) = (self.applied_to.len(), &types.program.types[&id].params);
                let last = self.last_field(types, field(types, id));
                for each in &mut self.applied_to[first..] {
                    *each = types.substitute(each, params, &arguments);
                }
                return self.last_field(types, types.substitute(&last, params, &arguments));
            }
            Type::Con(..) | Type::Forall(_) | Type::Unknown => {}
        }
        ty
    }
}

/// Whether rustc needs the size of the newtype to see that `ty` is a handle.
fn needs_size_of(types: &Types, ty: &Type, newtype: TypeId, seen: &mut BTreeSet<TypeId>) -> bool {
    let parts = match types.head(ty) {
        Type::Con(id, _) if id == newtype => return true,
        Type::Con(id, arguments) if types.is_newtype(id) && seen.insert(id) => match SizeCheck::of(types, id)
        {
            check if check.wrappers.contains(&newtype) => return true,
            check => [arguments, check.applied_to].concat(),
        },
        Type::Con(_, arguments) | Type::Var(_, arguments) => arguments,
        Type::Forall(_) | Type::Unknown => Vec::new(),
    };
    parts.iter().any(|part| needs_size_of(types, part, newtype, seen))
}

/// Whether `from` is `to`, or is a newtype whose field names a type that leads there.
fn leads_to(types: &Types, from: TypeId, to: TypeId, seen: &mut BTreeSet<TypeId>) -> bool {
    fn any_constructor(types: &Types, ty: &Type, test: &mut dyn FnMut(TypeId) -> bool) -> bool {
        match types.head(ty) {
            Type::Con(id, arguments) => {
                test(id) || arguments.iter().any(|each| any_constructor(types, each, test))
            }
            _ => false,
        }
    }
    from == to
        || types.is_newtype(from)
            && seen.insert(from)
            && any_constructor(types, &field(types, from), &mut |next| leads_to(types, next, to, seen))
}
