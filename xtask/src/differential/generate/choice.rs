//! Picks types, and the types at which a polymorphic value is used.

use super::Generator;
use super::types::{Scheme, Substitution, Type};

#[rustfmt::skip]
const SCALARS: &[&str] = &[
    "Int", "Int", "Int", "Int", "Int", "Bool", "Bool", "Char", "Integer", "Double", "Double", "Word", "Int8", "Word8",
    "Float", "Ordering", "()",
];

const TRANSFORMERS: &[&str] = &[
    "StateT Int",
    "S.StateT Int",
    "S.StateT [Int]",
    "ReaderT Int",
    "WriterT [Int]",
    "ExceptT Int",
    "MaybeT",
    "Stream",
];

impl Generator {
    /// A type without functions.
    pub(super) fn data_type(&mut self, depth: usize) -> Type {
        let rigid: Vec<_> =
            self.world.rigid.iter().filter(|it| it.1 == 0).map(|it| Type::named(&it.0)).collect();
        match self.rng.u32(..10) {
            0..=2 if !rigid.is_empty() => self.pick(&rigid),
            3..=6 if depth > 0 => {
                // The program's own types come last, and are picked as often as all others.
                let all = self.world.data.len();
                let first = if self.rng.bool() { all.saturating_sub(2) } else { 3 };
                let ty = self.world.data[self.rng.usize(first..all)].ty.clone();
                let ty = if ty.head == "Layer" { Type::parse("[a]") } else { ty };
                Type::new(&ty.head, ty.args.iter().map(|_| self.data_type(depth - 1)).collect::<Vec<_>>())
            }
            _ => Type::named(self.pick(SCALARS)),
        }
    }

    /// A type that lacks one argument.
    pub(super) fn container(&mut self) -> Type {
        let own = self
            .world
            .data
            .iter()
            .map(|it| &it.ty)
            .filter(|ty| ty.args.len() == 1)
            .map(|ty| Type::named(&ty.head));
        let rigid = self.world.rigid.iter().filter(|it| it.1 == 1).map(|it| Type::named(&it.0));
        let all: Vec<_> = own.chain(rigid).chain(["[]", "[]", "Either Int"].map(Type::parse)).collect();
        self.pick(&all)
    }

    pub(super) fn monad(&mut self) -> Type {
        let bottom =
            Type::parse(self.pick(&["IO", "IO", "Identity", "Identity", "Maybe", "[]", "Either Int"]));
        let layers = self.several(0, 2, |this| Type::parse(this.pick(TRANSFORMERS)));
        layers.iter().fold(bottom, |inner, layer| layer.apply(inner))
    }

    /// Chooses the variables of a scheme that are not yet found, so that its context holds.
    pub(super) fn instantiate(&mut self, scheme: &Scheme, mut found: Substitution) -> Option<Substitution> {
        for var in scheme.vars.iter().filter(|var| !found.contains_key(*var)).collect::<Vec<_>>() {
            let classes: Vec<_> =
                scheme.context.iter().filter(|it| it.1.head == *var).map(|it| it.0.as_str()).collect();
            let ty = (0..30).find_map(|_| {
                let ty = match scheme.ty.arity_of(var) {
                    _ if classes.contains(&"Monad") && self.world.rigid.is_empty() => self.monad(),
                    Some(1) => self.container(),
                    _ => self.data_type(1),
                };
                classes.iter().all(|class| self.world.holds(class, &ty)).then_some(ty)
            })?;
            found.insert(var.clone(), ty);
        }
        self.world.all_hold(&scheme.context, &found).then_some(found)
    }
}
