//! Expressions. Each is an atom, and `size` bounds the number of its parts roughly.

use super::types::{Substitution, Type};
use super::world::{Constructor, Value};
use super::{Generator, braces};
use crate::differential::text::{Expression, Text, text};

#[rustfmt::skip]
const CORNERS: &[(&str, &[&str])] = &[
    ("Int", &["maxBound", "minBound", "4294967296", "4611686018427387904", "(-4611686018427387905)"]),
    ("Word", &["maxBound", "9223372036854775808"]),
    ("Int8", &["127", "(-128)", "200"]),
    ("Word8", &["255", "128", "256"]),
    ("Integer", &["9223372036854775807", "(-9223372036854775808)", "4611686018427387904", "100000000000000000000"]),
    ("Double", &["0.5", "2.5", "(-0.0)", "0.1", "1.0e308", "5.0e-324", "1.0e7", "(0 / 0)", "(1 / 0)", "9007199254740993"]),
    ("Float", &["0.5", "(-1.5)", "(-0.0)", "0.1", "3.0e38", "16777217", "(0 / 0)"]),
];

/// A value that can give the type that is wanted, with the types of the arguments that it then takes.
struct Use {
    value: Value,
    parameters: Vec<Type>,
    found: Substitution,
}

impl Generator {
    pub(super) fn expr(&mut self, ty: &Type, size: usize) -> Text {
        let text = if size <= 1 { self.leaf(ty, 2) } else { self.compound(ty, size - 1) };
        let setting = (ty.to_string(), self.world.values.len());
        Text::Expression(Box::new(Expression { text, simplest: self.simplest(ty), setting }))
    }

    /// For a place that does not fix the type.
    pub(super) fn typed(&mut self, ty: &Type, size: usize) -> Text {
        text!["(", self.expr(ty, size), format!(" :: {ty})")]
    }

    fn variables(&self, ty: &Type) -> Vec<String> {
        let fitting = self.world.values.iter().filter(|it| it.scheme.vars.is_empty() && it.scheme.ty == *ty);
        fitting.filter(|it| it.weight >= 25).map(|it| it.text.clone()).collect()
    }

    fn monad_of<'t>(&self, ty: &'t Type) -> Option<(Type, &'t Type)> {
        ty.unapply().filter(|(monad, _)| self.world.holds("Monad", monad))
    }

    fn simplest(&self, ty: &Type) -> String {
        match (self.world.constructors(ty), ty.as_function(), self.monad_of(ty)) {
            (Some(all), ..) if all[0].fields.is_empty() => all[0].name.clone(),
            (Some(all), ..) => format!(
                "({}{})",
                all[0].name,
                all[0].fields.iter().map(|it| format!(" {}", self.simplest(it))).collect::<String>()
            ),
            (_, Some((_, result)), _) => format!("(\\_ -> {})", self.simplest(result)),
            (.., Some((_, result))) => format!("(pure {})", self.simplest(result)),
            _ if self.world.holds("Num", ty) => "0".to_owned(),
            _ if ty.head == "Char" => "'a'".to_owned(),
            _ => self.variables(ty).into_iter().next().unwrap_or_else(|| "undefined".to_owned()),
        }
    }

    fn leaf(&mut self, ty: &Type, depth: usize) -> Text {
        let variables = self.variables(ty);
        if self.one_in(45) {
            return self.pick(&["undefined", "(error \"generated\")"]).into();
        }
        if !variables.is_empty() && (ty.is_variable() || !self.one_in(4)) {
            return self.pick(&variables).into();
        }
        match (self.world.constructors(ty), self.monad_of(ty)) {
            _ if self.world.holds("Num", ty) => self.number(ty).into(),
            _ if ty.head == "Char" => self.pick(&["'a'", "'b'", "'Z'", "'\\n'", "'\\1234'", "'\\0'"]).into(),
            _ if depth == 0 => self.simplest(ty).into(),
            _ if ty.head == "[]" => {
                text![
                    "[",
                    Text::joined(self.several(0, 3, |this| this.leaf(&ty.args[0], depth - 1)), ", "),
                    "]"
                ]
            }
            (Some(all), _) => {
                let constructor = self.pick(&all);
                self.construction(&constructor, |this, field| this.leaf(field, depth - 1))
            }
            (_, Some((_, result))) => text!["(pure ", self.leaf(result, depth), ")"],
            _ if ty.head == "->" => self.lambda(ty, 1),
            _ => self.simplest(ty).into(),
        }
    }

    fn number(&mut self, ty: &Type) -> String {
        let corners = CORNERS.iter().find(|it| it.0 == ty.head).filter(|_| self.one_in(4));
        self.pick(corners.map_or(&["0", "1", "1", "2", "3", "7", "(-1)", "(-5)"], |it| it.1)).to_owned()
    }

    fn construction(
        &mut self,
        constructor: &Constructor,
        mut field: impl FnMut(&mut Self, &Type) -> Text,
    ) -> Text {
        let mut fields: Vec<_> = constructor.fields.iter().map(|ty| field(self, ty)).collect();
        if constructor.labels.is_empty() || self.rng.bool() {
            return text![
                "(",
                Text::joined([constructor.name.as_str().into()].into_iter().chain(fields), " "),
                ")"
            ];
        }
        fields =
            constructor.labels.iter().zip(fields).map(|(label, value)| text![label, " = ", value]).collect();
        self.rng.shuffle(&mut fields);
        text!["(", &constructor.name, " {", Text::joined(fields, ", "), "})"]
    }

    fn compound(&mut self, ty: &Type, size: usize) -> Text {
        let (constructors, is_monadic) = (self.world.constructors(ty), self.monad_of(ty).is_some());
        match (self.rng.u32(..20), constructors) {
            (0..=13, _) if ty.head == "->" => self.lambda(ty, size),
            (0..=6, None) | (0, Some(_)) if is_monadic && size > 2 => self.block(ty, size),
            (1..=2, _) if ty.head == "[]" && size > 2 => self.comprehension(&ty.args[0], size),
            (3, Some(all)) if !all[0].labels.is_empty() => {
                let index = self.rng.usize(..all[0].labels.len());
                let (record, value) = (self.typed(ty, size / 2), self.expr(&all[0].fields[index], size / 2));
                text!["(", record, " {", &all[0].labels[index], " = ", value, "})"]
            }
            (3..=5, Some(all)) => {
                let constructor = self.pick(&all);
                self.construction(&constructor, |this, field| {
                    this.expr(field, size / constructor.fields.len())
                })
            }
            (7, _) if size > 2 => {
                let (condition, branches) = (
                    self.expr(&Type::named("Bool"), size / 3 + 1),
                    [(); 2].map(|()| self.expr(ty, size / 3)),
                );
                let [then, otherwise] = branches;
                text!["(if ", condition, " then ", then, " else ", otherwise, ")"]
            }
            (8..=10, _) if size > 2 => self.case(ty, size),
            (11..=12, _) if size > 2 => self.scoped(|this| {
                let bindings = this.several(1, 2, |this| this.binding(size / 3 + 1));
                text!["(let ", braces(bindings), " in ", this.expr(ty, size / 2 + 1), ")"]
            }),
            _ => self.application(ty, size).unwrap_or_else(|| self.leaf(ty, 2)),
        }
    }

    fn lambda(&mut self, ty: &Type, size: usize) -> Text {
        let (parameter, result) = (&ty.args[0], &ty.args[1]);
        if size > 3 && self.one_in(5) {
            return text!["(\\case ", self.alternatives(parameter, result, size), ")"];
        }
        self.scoped(|this| text!["(\\ ", this.sure_pattern(parameter), " -> ", this.expr(result, size), ")"])
    }

    fn case(&mut self, ty: &Type, size: usize) -> Text {
        let inspectable = |it: &&Value| {
            it.weight == 25 && it.scheme.vars.is_empty() && self.world.constructors(&it.scheme.ty).is_some()
        };
        let locals: Vec<_> = self.world.values.iter().filter(inspectable).cloned().collect();
        let (scrutinee, subject) = if locals.is_empty() || self.rng.bool() {
            let subject = self.data_type(2);
            (self.typed(&subject, size / 3), subject)
        } else {
            let local = self.pick(&locals);
            (local.text.into(), local.scheme.ty)
        };
        text!["(case ", scrutinee, " of ", self.alternatives(&subject, ty, size), ")"]
    }

    fn block(&mut self, ty: &Type, size: usize) -> Text {
        let Some((monad, _)) = ty.unapply() else { return self.leaf(ty, 2) };
        self.scoped(|this| {
            let mut statements = this.several(1, 3, |this| match this.rng.u32(..6) {
                0 => text!["let ", braces(vec![this.binding(size / 4)])],
                1..=2 => this.typed(&monad.apply(Type::named("()")), size / 3 + 1),
                _ => {
                    let result = if this.rng.bool() { Type::named("Int") } else { this.data_type(1) };
                    let action = this.typed(&monad.apply(result.clone()), size / 3 + 1);
                    text![this.sure_pattern(&result), " <- ", action]
                }
            });
            statements.push(this.expr(ty, size / 3));
            text!["(do ", braces(statements), ")"]
        })
    }

    fn comprehension(&mut self, element: &Type, size: usize) -> Text {
        self.scoped(|this| {
            let qualifiers = this.several(1, 3, |this| match this.rng.u32(..5) {
                0 => this.expr(&Type::named("Bool"), size / 3),
                1 => text!["let ", braces(vec![this.binding(size / 3)])],
                _ => {
                    let item = this.data_type(1);
                    let list = this.typed(&Type::new("[]", [item.clone()]), size / 3);
                    text![this.pattern(&item, 1), " <- ", list]
                }
            });
            text!["[", this.expr(element, size / 3), " | ", Text::joined(qualifiers, ", "), "]"]
        })
    }

    fn application(&mut self, ty: &Type, size: usize) -> Option<Text> {
        let mut uses = Vec::new();
        for value in &self.world.values {
            let (mut parameters, mut result) = (Vec::new(), &value.scheme.ty);
            loop {
                let mut found = Substitution::new();
                let is_known = |it: &&(String, Type), found: &Substitution| found.contains_key(&it.1.head);
                // A variable stands for no function, so that the arguments stay small.
                if result.matches(ty, &value.scheme.vars, &mut found)
                    && found.values().all(|it| it.head != "->")
                    && (!parameters.is_empty() || !value.scheme.vars.is_empty())
                    && value
                        .scheme
                        .context
                        .iter()
                        .filter(|it| is_known(it, &found))
                        .all(|it| self.world.holds(&it.0, &it.1.substitute(&found)))
                {
                    uses.push(Use { value: value.clone(), parameters: parameters.clone(), found });
                }
                let Some((parameter, rest)) = result.as_function() else { break };
                parameters.push(parameter.clone());
                result = rest;
            }
        }
        let mut ticket = self.rng.u32(..uses.iter().map(|it| it.value.weight).sum::<u32>().max(1));
        let is_drawn = |it: &Use| ticket.checked_sub(it.value.weight).map(|rest| ticket = rest).is_none();
        let Use { value, parameters, found } = uses.into_iter().find(is_drawn)?;
        let all = self.instantiate(&value.scheme, found.clone())?;
        let share = size / parameters.len().max(1);
        let argument = |parameter: &Type| {
            let is_open = value
                .scheme
                .vars
                .iter()
                .any(|var| !found.contains_key(var) && parameter.arity_of(var).is_some());
            // A function that calls itself could do so at other types.
            if is_open || self.world.rigid.iter().any(|(var, _)| *var == parameter.head) {
                self.typed(&parameter.substitute(&all), share)
            } else {
                self.expr(&parameter.substitute(&all), share)
            }
        };
        let arguments = parameters.iter().map(argument).collect();
        Some(self.call(&value.text, arguments))
    }

    /// An operator stands between its operands, or in a section.
    pub(super) fn call(&mut self, function: &str, mut arguments: Vec<Text>) -> Text {
        let symbol =
            function.strip_prefix('(').and_then(|it| it.strip_suffix(')')).filter(|it| !it.contains(' '));
        let operator = symbol
            .map(String::from)
            .or_else(|| (!function.starts_with('(') && self.one_in(5)).then(|| format!("`{function}`")));
        match (operator, arguments.len()) {
            (Some(operator), 2) => {
                text!["(", arguments.remove(0), format!(" {operator} "), arguments.remove(0), ")"]
            }
            (Some(operator), 1) if symbol.is_some() => {
                text!["(", arguments.remove(0), format!(" {operator})")]
            }
            _ => text!["(", Text::joined([function.into()].into_iter().chain(arguments), " "), ")"],
        }
    }
}
