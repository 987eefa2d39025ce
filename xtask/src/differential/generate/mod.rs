//! Makes a well-typed program that ends, from a seed.
//!
//! An expression is made for a type that its place fixes. Where a function leaves a type open, as `length` does
//! for its elements, the generator picks one and writes it down, so that nothing is ambiguous. Recursion is
//! only ever on a part of an argument.

mod choice;
mod declare;
mod expr;
mod function;
mod pattern;
mod types;
mod world;

use std::sync::LazyLock;

use fastrand::Rng;

use super::program::Program;
use super::text::Text;
use world::World;

static LIBRARY: LazyLock<World> = LazyLock::new(World::of_library);

struct Generator {
    rng: Rng,
    world: World,
    names: usize,
}

pub fn program(seed: u64) -> Program {
    Generator { rng: Rng::with_seed(seed), world: LIBRARY.clone(), names: 0 }.program()
}

impl Generator {
    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Forgets what `make` brings into scope.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.world.values.len(), self.world.instances.len(), self.world.rigid.len());
        let made = make(self);
        self.world.values.truncate(outer.0);
        self.world.instances.truncate(outer.1);
        self.world.rigid.truncate(outer.2);
        made
    }

    /// Between `least` and `most` of them.
    fn several<T>(&mut self, least: usize, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(least..=most)).map(|_| make(self)).collect()
    }
}

fn braces(parts: Vec<Text>) -> Text {
    super::text::text!["{ ", Text::joined(parts, "; "), " }"]
}
