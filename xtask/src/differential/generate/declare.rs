//! The top level: data types, classes, functions, and what `main` prints.

use super::types::{Scheme, Substitution, Type};
use super::world::{Constructor, DataType, Value};
use super::{Generator, braces};
use crate::differential::program::{Declaration, Program};
use crate::differential::text::{Text, text};

const FUNCTION_SIZE: usize = 11;
const OUTPUT_SIZE: usize = 12;

/// For each transformer, what runs it.
const RUNNERS: &[(&str, &str)] = &[
    ("StateT Int", "flip runStateT 1"),
    ("S.StateT Int", "flip S.runStateT 2"),
    ("S.StateT [Int]", "flip S.runStateT [3]"),
    ("ReaderT Int", "flip runReaderT 4"),
    ("WriterT [Int]", "runWriterT"),
    ("ExceptT Int", "runExceptT"),
    ("MaybeT", "runMaybeT"),
    ("Stream", "collect"),
];

impl Generator {
    pub(super) fn program(&mut self) -> Program {
        let mut declarations = self.several(0, 2, Self::data_declaration);
        let mut entries = Vec::new();
        if self.one_in(3) {
            declarations.push(self.class_declaration(&mut entries));
        }
        for _ in 0..self.rng.usize(1..=2) {
            let (function, text) = self.function(FUNCTION_SIZE, true);
            declarations.push(Declaration { defines: vec![function.text.clone()], text });
            entries.push(function);
        }
        let mut outputs: Vec<_> = entries.iter().filter_map(|function| self.output_of(function)).collect();
        let ty = self.data_type(2);
        outputs.push(match self.rng.u32(..8) {
            0 => {
                let action =
                    self.typed(&Type::new("ContT", [ty.clone(), Type::named("IO"), ty.clone()]), OUTPUT_SIZE);
                observation(text!["(evalContT ", action, ")"], &Type::new("IO", [ty]))
            }
            choice => {
                let ty = if choice < 4 { self.monad().apply(ty) } else { ty };
                observation(self.typed(&ty, OUTPUT_SIZE), &ty)
            }
        });
        Program { declarations, outputs }
    }

    fn output_of(&mut self, function: &Value) -> Option<Text> {
        let found = self.instantiate(&function.scheme, Substitution::new())?;
        let (mut ty, mut arguments) = (function.scheme.ty.substitute(&found), Vec::new());
        while let Some((parameter, result)) = ty.as_function() {
            arguments.push(self.typed(parameter, 3));
            ty = result.clone();
        }
        Some(observation(text!["(", self.call(&function.text, arguments), format!(" :: {ty})")], &ty))
    }

    fn data_declaration(&mut self) -> Declaration {
        let (name, is_newtype, is_enumeration) = (self.fresh("T"), self.one_in(6), self.one_in(6));
        let parameters = Vec::from_iter((self.rng.bool() && !is_enumeration).then(|| Type::named("a")));
        let ty = Type::new(&name, parameters.clone());
        let (mut constructors, mut texts) = (Vec::new(), Vec::new());
        for index in 0..if is_newtype { 1 } else { self.rng.usize(1..=4) } {
            let field = |this: &mut Self| match this.rng.u32(..8) {
                0..=2 if !parameters.is_empty() => parameters[0].clone(),
                3..=4 if index > 0 => ty.clone(),
                5 if index > 0 || is_newtype => {
                    // GHC cannot derive `Functor` for a recursive newtype that ignores its parameter.
                    let part =
                        parameters.iter().fold(ty.clone(), |ty, it| Type::new("(,)", [it.clone(), ty]));
                    Type::new(this.pick(&["[]", "Maybe"]), [part])
                }
                _ => this.data_type(1),
            };
            let (least, most) = if is_newtype { (1, 1) } else { (0, if is_enumeration { 0 } else { 3 }) };
            let fields = self.several(least, most, field);
            let is_record = index == 0 && self.rng.bool();
            let labels: Vec<_> = fields.iter().filter(|_| is_record).map(|_| self.fresh("field")).collect();
            let constructor = Constructor { name: self.fresh("K"), fields, labels };
            texts.push(self.constructor_text(&constructor, is_newtype));
            constructors.push(constructor);
        }
        let mut classes = vec!["Eq", "Ord", "Show"];
        for class in &classes {
            let context = parameters.iter().map(|it| (class.to_string(), it.clone())).collect();
            self.world.instances.push((class.to_string(), Scheme::closed(context, ty.clone())));
        }
        let more: &[&str] = match parameters.is_empty() {
            false => &["Functor", "Foldable", "Traversable"],
            true if constructors.iter().all(|it| it.fields.is_empty()) => &["Enum", "Bounded"],
            true => &[],
        };
        self.world
            .instances
            .extend(more.iter().map(|class| (class.to_string(), Scheme::mono(Type::named(&name)))));
        classes.extend(more);
        for (label, field) in constructors[0].labels.iter().zip(&constructors[0].fields) {
            let scheme =
                Scheme::closed(Vec::new(), Type::functions(std::slice::from_ref(&ty), field.clone()));
            self.world.values.push(Value { text: label.clone(), scheme, weight: 3 });
        }
        let members = constructors.iter().flat_map(|it| it.labels.iter().chain([&it.name])).cloned();
        let defines = members.chain([name.clone()]).collect();
        let (keyword, parameter) =
            (if is_newtype { "newtype" } else { "data" }, if parameters.is_empty() { "" } else { " a" });
        let text =
            format!("{keyword} {name}{parameter} = {} deriving ({})", texts.join(" | "), classes.join(", "));
        self.world.data.push(DataType { ty, constructors });
        Declaration { defines, text: text.into() }
    }

    fn constructor_text(
        &mut self,
        Constructor { name, fields, labels }: &Constructor,
        is_newtype: bool,
    ) -> String {
        let fields: Vec<_> = fields
            .iter()
            .map(|ty| format!("{}{ty}", if !is_newtype && self.one_in(4) { "!" } else { "" }))
            .collect();
        match &fields[..] {
            [left, right] if labels.is_empty() && self.one_in(3) => format!("{left} `{name}` {right}"),
            _ if labels.is_empty() => format!("{name} {}", fields.join(" ")),
            _ => {
                let fields: Vec<_> =
                    labels.iter().zip(fields).map(|(label, ty)| format!("{label} :: {ty}")).collect();
                format!("{name} {{{}}}", fields.join(", "))
            }
        }
    }

    /// A class with its instances, and a type that hides a member of it. Its methods are added to `entries`.
    fn class_declaration(&mut self, entries: &mut Vec<Value>) -> Declaration {
        let (class, var) = (self.fresh("C"), Type::named("c"));
        self.world.classes.push(class.clone());
        let constrained = |ty: &Type| Scheme::closed(vec![(class.clone(), var.clone())], ty.clone());
        let (mut methods, mut members) = (Vec::new(), Vec::new());
        for index in 0..2 {
            let parameters = [vec![var.clone()], self.several(0, 1, |this| this.data_type(0))].concat();
            let result = if self.one_in(3) { var.clone() } else { self.data_type(1) };
            let (name, ty) = (self.fresh("method"), Type::functions(&parameters, result.clone()));
            members.push(format!("{name} :: {ty}").into());
            if index > 0 {
                members.extend(self.scoped(|this| {
                    this.world.enter(&constrained(&var));
                    this.equations(&name, &parameters, &result, 6, false)
                }));
            }
            self.world.values.push(Value { text: name.clone(), scheme: constrained(&ty), weight: 12 });
            methods.push((name, parameters, result));
        }
        entries.extend(self.world.values.last().cloned());
        let mut lines = vec![text![format!("class Show c => {class} c where "), braces(members)]];
        let others = [
            Type::parse("[c]"),
            Type::parse("Maybe c"),
            Type::parse("(c, c)"),
            Type::named("Bool"),
            Type::named("Char"),
        ];
        for head in [Type::named("Int"), self.pick(&others)] {
            let head = if head.head == "(,)" { Type::parse("(c, d)") } else { head };
            let context: Vec<_> =
                head.variables().iter().map(|it| (class.clone(), Type::named(it))).collect();
            let (scheme, at) =
                (Scheme::closed(context, head.clone()), Substitution::from([("c".to_owned(), head.clone())]));
            let count = self.rng.usize(1..=2);
            let equations = methods[..count].iter().flat_map(|(name, parameters, result)| {
                let parameters: Vec<_> = parameters.iter().map(|it| it.substitute(&at)).collect();
                self.scoped(|this| {
                    this.world.enter(&scheme);
                    this.equations(name, &parameters, &result.substitute(&at), 5, false)
                })
            });
            let (equations, context) =
                (equations.collect(), scheme.context.iter().map(|it| format!("{class} {}", it.1)));
            lines.push(text![
                format!("instance ({}) => {class} {head} where ", context.collect::<Vec<_>>().join(", ")),
                braces(equations)
            ]);
            self.world.instances.push((class.clone(), scheme));
        }
        let mut defines: Vec<_> = methods.into_iter().map(|method| method.0).chain([class.clone()]).collect();
        if self.rng.bool() {
            defines.push(self.existential(&constrained(&var), &mut lines, entries));
        }
        Declaration { defines, text: Text::joined(lines, "\n") }
    }

    /// Declares a function that hides its argument in a constructor, and uses it through its class.
    fn existential(&mut self, member: &Scheme, lines: &mut Vec<Text>, entries: &mut Vec<Value>) -> String {
        let (hidden, open, name, result) =
            (self.fresh("Hidden"), self.fresh("open"), self.fresh("hide"), self.data_type(1));
        let (var, body) = self.scoped(|this| {
            this.world.enter(member);
            (this.variable(&member.ty), this.expr(&result, 6))
        });
        let scheme = Scheme {
            ty: Type::functions(std::slice::from_ref(&member.ty), result.clone()),
            ..member.clone()
        };
        lines.extend([
            format!("data {hidden} = forall c. {} c => {hidden} c", member.context[0].0).into(),
            text![format!("{open} :: {hidden} -> {result}\n{open} ({hidden} ({var} :: c)) = "), body],
            format!("{name} :: {scheme}\n{name} = {open} . {hidden}").into(),
        ]);
        let value = Value { text: name.clone(), scheme, weight: 12 };
        self.world.values.push(value.clone());
        entries.push(value);
        name
    }
}

/// The action that prints a value, after running the monads around it.
fn observation(value: Text, ty: &Type) -> Text {
    let Some((monad, result)) = ty.unapply() else { return text!["(observe (show ", value, "))"] };
    let runner = |(layer, inner): (Type, &Type)| {
        Some((RUNNERS.iter().find(|it| Type::parse(it.0) == layer)?.1, inner.clone()))
    };
    match monad.unapply().and_then(runner) {
        // The result is shown whatever the runner makes of it.
        Some((runner, inner)) => {
            observation(text![format!("({runner} "), value, ")"], &inner.apply(result.clone()))
        }
        None if monad.head == "IO" => text!["(", value, " >>= observe . show)"],
        None => text!["(observe (show ", value, "))"],
    }
}
