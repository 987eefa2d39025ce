//! Functions, at the top level and local: polymorphic, with several equations, and recursive.

use super::Generator;
use super::types::{Scheme, Type};
use super::world::Value;
use crate::differential::text::{Text, text};

impl Generator {
    /// A type with a parameter for each variable, so that the body has a value of it.
    fn function_type(&mut self, is_top: bool) -> (Scheme, Vec<Type>, Type) {
        let mut scheme = Scheme::mono(Type::named("()"));
        let mut parameters = Vec::new();
        let classes: Vec<_> =
            self.world.classes.iter().filter(|class| class.starts_with('C')).cloned().collect();
        for var in self.several(0, 1 + usize::from(is_top), |this| this.fresh("a")) {
            let class = if !classes.is_empty() && self.rng.bool() {
                self.pick(&classes)
            } else {
                self.pick(&["", "Ord", "Show", "Integral", "Monoid", "Num"]).to_owned()
            };
            scheme.context.extend((!class.is_empty()).then(|| (class, Type::named(&var))));
            parameters.push(Type::named(&var));
            scheme.vars.push(var);
        }
        let (mut others, mut result) = self.scoped(|this| {
            this.world.enter(&scheme);
            (this.several(1, 2, |this| this.data_type(2)), this.data_type(1))
        });
        match self.rng.u32(..10) {
            0 => others.push(Type::functions(&[result.clone()], result.clone())),
            1..=2 if is_top => result = self.monad().apply(result),
            3..=5 if is_top => {
                let (var, class) =
                    (self.fresh("f"), self.pick(&["Monad", "Monad", "Foldable", "Traversable"]));
                others.push(Type::new(&var, [result.clone()]));
                if class != "Foldable" {
                    result = Type::new(&var, [result]);
                }
                scheme.context.push((class.to_owned(), Type::named(&var)));
                scheme.vars.push(var);
            }
            _ => {}
        }
        others.append(&mut parameters);
        scheme.ty = Type::functions(&others, result.clone());
        (scheme, others, result)
    }

    /// Declares a function, and gives it with the text of its declaration.
    pub(super) fn function(&mut self, size: usize, is_top: bool) -> (Value, Text) {
        let (name, (scheme, parameters, result)) = (self.fresh("f"), self.function_type(is_top));
        let separator = if is_top { "\n" } else { "; " };
        let text = self.scoped(|this| {
            this.world.enter(&scheme);
            if !is_top && this.rng.bool() {
                // Its type is inferred, and generalized.
                let patterns: String =
                    parameters.iter().map(|ty| format!(" ({} :: {ty})", this.variable(ty))).collect();
                return text![&name, patterns, " = ", this.typed(&result, size)];
            }
            let equations = this.equations(&name, &parameters, &result, size, true);
            Text::joined([format!("{name} :: {scheme}").into()].into_iter().chain(equations), separator)
        });
        let value = Value { text: name, scheme, weight: 24 };
        self.world.values.push(value.clone());
        (value, text)
    }

    pub(super) fn equations(
        &mut self,
        name: &str,
        parameters: &[Type],
        result: &Type,
        size: usize,
        may_recur: bool,
    ) -> Vec<Text> {
        let mut all = self.several(usize::from(may_recur), 1 + usize::from(size > 6), |this| {
            this.scoped(|this| {
                let first = if may_recur { this.recursion(name, parameters, result) } else { None };
                let first = first.unwrap_or_else(|| this.pattern(&parameters[0], 2));
                let rest: String =
                    parameters[1..].iter().map(|ty| format!(" {}", this.pattern(ty, 0))).collect();
                text![name, " ", first, rest, this.right_side("=", result, size * 2 / 3)]
            })
        });
        all.push(self.scoped(|this| {
            let patterns: String =
                parameters.iter().map(|ty| format!(" {}", this.sure_pattern(ty))).collect();
            text![name, patterns, " = ", this.expr(result, size / 2)]
        }));
        all
    }

    /// A pattern for the first parameter that names smaller values, on which the function may call itself.
    fn recursion(&mut self, name: &str, parameters: &[Type], result: &Type) -> Option<String> {
        let (first, rest) = (&parameters[0], Type::functions(&parameters[1..], result.clone()));
        let recur = |this: &mut Self, smaller: &str| {
            this.world.values.push(Value {
                text: format!("({name} {smaller})"),
                scheme: Scheme::mono(rest.clone()),
                weight: 80,
            });
        };
        if first.head == "Int" {
            let counter = self.variable(first);
            recur(self, &format!("({counter} - 1)"));
            return Some(format!("{counter}@((`elem` [1 .. 4]) -> True)"));
        }
        let constructor = self.world.constructors(first)?.into_iter().find(|it| it.fields.contains(first))?;
        let mut pattern = format!("({}", constructor.name);
        for field in &constructor.fields {
            let var = self.variable(field);
            pattern += &format!(" {var}");
            if field == first {
                recur(self, &var);
            }
        }
        Some(pattern + ")")
    }
}
