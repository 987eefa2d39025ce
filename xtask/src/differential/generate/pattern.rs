//! Patterns, guards and local bindings. They bring their variables into scope.

use super::types::Type;
use super::{Generator, braces};
use crate::differential::text::{Text, text};

impl Generator {
    pub(super) fn variable(&mut self, ty: &Type) -> String {
        let name = self.fresh("x");
        self.world.bind(&name, ty);
        name
    }

    /// A pattern that cannot fail, though it may evaluate.
    pub(super) fn sure_pattern(&mut self, ty: &Type) -> String {
        match (self.rng.u32(..10), self.world.constructors(ty).as_deref()) {
            (0, _) if self.world.holds("Data", ty) => format!("(!{})", self.variable(ty)),
            (1, Some(_)) => format!("(~{})", self.pattern(ty, 1)),
            (2..=6, Some([only])) => {
                let fields: String =
                    only.fields.iter().map(|field| format!(" {}", self.sure_pattern(field))).collect();
                format!("({}{fields})", only.name)
            }
            _ => self.variable(ty),
        }
    }

    pub(super) fn pattern(&mut self, ty: &Type, depth: usize) -> String {
        match (self.rng.u32(..14), self.world.constructors(ty)) {
            (0, _) => "_".to_owned(),
            (1, _) if depth > 0 => format!("{}@({})", self.variable(ty), self.pattern(ty, depth)),
            (2, _) if depth > 0 && self.world.holds("Show", ty) => {
                format!("(length . show -> {})", self.pattern(&Type::named("Int"), 0))
            }
            (3..=12, Some(all)) if depth > 0 || self.one_in(3) => {
                let constructor = self.pick(&all);
                if constructor.labels.is_empty() || self.rng.bool() {
                    let fields: String =
                        constructor.fields.iter().map(|it| format!(" {}", self.part(it, depth))).collect();
                    return format!("({}{fields})", constructor.name);
                }
                let mut fields: Vec<_> = constructor.labels.iter().zip(&constructor.fields).collect();
                self.rng.shuffle(&mut fields);
                let fields: Vec<_> = fields
                    .into_iter()
                    .map(|(label, ty)| format!("{label} = {}", self.part(ty, depth)))
                    .collect();
                format!("({} {{{}}})", constructor.name, fields.join(", "))
            }
            (3..=7, None) if self.world.holds("Num", ty) && self.world.holds("Eq", ty) => {
                self.pick(&["0", "1", "2", "(-1)"]).to_owned()
            }
            (3..=7, None) if ty.head == "Char" => "'a'".to_owned(),
            _ => self.sure_pattern(ty),
        }
    }

    fn part(&mut self, ty: &Type, depth: usize) -> String {
        if depth == 0 { self.variable(ty) } else { self.pattern(ty, depth - 1) }
    }

    /// The alternatives of a `case`. A few lack the last one, which takes anything.
    pub(super) fn alternatives(&mut self, subject: &Type, result: &Type, size: usize) -> Text {
        let mut all = self.several(1, 2, |this| {
            this.scoped(|this| text![this.pattern(subject, 2), this.right_side("->", result, size / 3)])
        });
        if !self.one_in(15) {
            all.push(
                self.scoped(|this| text![this.sure_pattern(subject), " -> ", this.expr(result, size / 4)]),
            );
        }
        braces(all)
    }

    /// What follows the patterns of an equation or an alternative. Its guards may all fail.
    pub(super) fn right_side(&mut self, sign: &str, ty: &Type, size: usize) -> Text {
        let bindings = if size > 2 && self.one_in(4) {
            self.several(1, 2, |this| this.binding(size / 2))
        } else {
            Vec::new()
        };
        let branch = |this: &mut Self| {
            let guards = this.several(1, 2, |this| this.guard(size / 2 + 1));
            text![" | ", Text::joined(guards, ", "), format!(" {sign} "), this.expr(ty, size / 2 + 1)]
        };
        let body = match self.one_in(3) {
            true => Text::Row(self.several(1, 2, |this| this.scoped(branch))),
            false => text![format!(" {sign} "), self.expr(ty, size)],
        };
        if bindings.is_empty() { body } else { text![body, " where ", braces(bindings)] }
    }

    fn guard(&mut self, size: usize) -> Text {
        if !self.one_in(3) {
            return self.expr(&Type::named("Bool"), size);
        }
        let ty = self.data_type(1);
        let value = self.typed(&ty, size);
        text![self.pattern(&ty, 1), " <- ", value]
    }

    pub(super) fn binding(&mut self, size: usize) -> Text {
        let ty = self.data_type(1);
        match self.rng.u32(..10) {
            0..=2 if size > 1 => self.function(size + 1, false).1,
            3 => {
                // A list that is made of itself.
                let (ty, name) = (Type::new("[]", [ty]), self.fresh("knot"));
                let (first, step) = (
                    self.typed(&ty.args[0], 1),
                    self.expr(&Type::functions(&ty.args, ty.args[0].clone()), size),
                );
                self.world.bind(&format!("(take 3 {name})"), &ty);
                text![&name, " = ", first, " : map ", step, " ", name]
            }
            choice => {
                let value = self.typed(&ty, size);
                let pattern = if choice == 4 { self.pattern(&ty, 1) } else { self.sure_pattern(&ty) };
                text![pattern, " = ", value]
            }
        }
    }
}
