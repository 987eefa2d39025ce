//! Types, as the generator knows them.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Peekable;

/// A name with its arguments. The name may be `->`, `[]`, `(,)` or a variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub head: String,
    pub args: Vec<Type>,
}

pub type Substitution = BTreeMap<String, Type>;

/// A class and the type that is in it.
pub type Constraint = (String, Type);

#[derive(Clone)]
pub struct Scheme {
    /// Any other variable in it is one of an enclosing definition.
    pub vars: Vec<String>,
    pub context: Vec<Constraint>,
    pub ty: Type,
}

impl Type {
    pub fn new(head: &str, args: impl Into<Vec<Type>>) -> Type {
        Type { head: head.to_owned(), args: args.into() }
    }

    pub fn named(name: &str) -> Type {
        Type::new(name, [])
    }

    pub fn functions(parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| Type::new("->", [parameter.clone(), result]))
    }

    pub fn apply(&self, argument: Type) -> Type {
        Type::new(&self.head, [&self.args[..], &[argument]].concat())
    }

    /// `m` and `a`, for `m a`.
    pub fn unapply(&self) -> Option<(Type, &Type)> {
        self.args.split_last().map(|(last, rest)| (Type::new(&self.head, rest), last))
    }

    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        (self.head == "->").then(|| (&self.args[0], &self.args[1]))
    }

    pub fn is_variable(&self) -> bool {
        self.head.starts_with(char::is_lowercase)
    }

    /// Whether it has this name anywhere, and if so with how many arguments.
    pub fn arity_of(&self, name: &str) -> Option<usize> {
        (self.head == name)
            .then_some(self.args.len())
            .or_else(|| self.args.iter().find_map(|arg| arg.arity_of(name)))
    }

    pub fn variables(&self) -> Vec<String> {
        let mut all: Vec<_> = self.args.iter().flat_map(Type::variables).collect();
        all.extend(self.is_variable().then(|| self.head.clone()));
        all.sort();
        all.dedup();
        all
    }

    pub fn substitute(&self, substitution: &Substitution) -> Type {
        let head = substitution.get(&self.head).cloned().unwrap_or_else(|| Type::named(&self.head));
        self.args.iter().fold(head, |ty, arg| ty.apply(arg.substitute(substitution)))
    }

    /// Finds types for `vars` that make this one the target.
    pub fn matches(&self, target: &Type, vars: &[String], found: &mut Substitution) -> bool {
        let Some(split) = target.args.len().checked_sub(self.args.len()) else { return false };
        let head = Type::new(&target.head, &target.args[..split]);
        let is_same_head = match vars.contains(&self.head) {
            true => *found.entry(self.head.clone()).or_insert_with(|| head.clone()) == head,
            false => head == Type::named(&self.head),
        };
        is_same_head
            && self.args.iter().zip(&target.args[split..]).all(|(own, arg)| own.matches(arg, vars, found))
    }

    /// Reads the types of `library.txt`.
    pub fn parse(text: &str) -> Type {
        let spaced = text.replace("()", "Unit").replace("[]", "List");
        let spaced = "()[],".chars().fold(spaced, |text, mark| text.replace(mark, &format!(" {mark} ")));
        read_type(&mut spaced.split_whitespace().peekable())
    }
}

fn read_type<'t>(words: &mut Peekable<impl Iterator<Item = &'t str>>) -> Type {
    let mut parts = Vec::new();
    while let Some(word) = words.next_if(|word| !["->", ",", ")", "]"].contains(word)) {
        parts.push(match word {
            "(" | "[" => {
                let first = read_type(words);
                let second = words.next_if_eq(&",").map(|_| read_type(words));
                words.next();
                match second {
                    Some(second) => Type::new("(,)", [first, second]),
                    None if word == "[" => Type::new("[]", [first]),
                    None => first,
                }
            }
            "Unit" => Type::named("()"),
            "List" => Type::named("[]"),
            _ => Type::named(word),
        });
    }
    let ty =
        parts.into_iter().reduce(|head, arg| head.apply(arg)).expect("the library's types are well formed");
    if words.next_if_eq(&"->").is_some() { Type::new("->", [ty, read_type(words)]) } else { ty }
}

/// In parentheses, unless it is one word.
impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.head.as_str(), &self.args[..]) {
            ("->", [parameter, result]) => write!(formatter, "({parameter} -> {result})"),
            ("(,)", [first, second]) => write!(formatter, "({first}, {second})"),
            ("[]", [element]) => write!(formatter, "[{element}]"),
            (head, []) => formatter.write_str(head),
            (head, args) => {
                write!(formatter, "({head}{})", args.iter().map(|it| format!(" {it}")).collect::<String>())
            }
        }
    }
}

impl Scheme {
    pub fn mono(ty: Type) -> Scheme {
        Scheme { vars: Vec::new(), context: Vec::new(), ty }
    }

    /// Over all of its variables.
    pub fn closed(context: Vec<Constraint>, ty: Type) -> Scheme {
        Scheme { vars: ty.variables(), context, ty }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.vars.is_empty() {
            write!(formatter, "forall {}. ", self.vars.join(" "))?;
        }
        self.context.iter().try_for_each(|(class, ty)| write!(formatter, "{class} {ty} => "))?;
        self.ty.fmt(formatter)
    }
}
