//! What a program can use: the library, and what it has declared so far.

use super::types::{Constraint, Scheme, Substitution, Type};

const LIBRARY: &str = include_str!("../../../differential/library.txt");

#[derive(Clone)]
pub struct Value {
    /// An atom.
    pub text: String,
    pub scheme: Scheme,
    /// How likely it is to be picked where it fits.
    pub weight: u32,
}

#[derive(Clone)]
pub struct DataType {
    /// With its parameters.
    pub ty: Type,
    /// The first does not mention the type itself.
    pub constructors: Vec<Constructor>,
}

#[derive(Clone)]
pub struct Constructor {
    pub name: String,
    pub fields: Vec<Type>,
    /// Empty unless it is a record.
    pub labels: Vec<String>,
}

#[derive(Clone, Default)]
pub struct World {
    pub values: Vec<Value>,
    /// The scheme's type is that of the instance. A given is one without variables.
    pub instances: Vec<(String, Scheme)>,
    pub data: Vec<DataType>,
    /// The classes that the program declares.
    pub classes: Vec<String>,
    /// The type variables in scope, each with the number of its arguments.
    pub rigid: Vec<(String, usize)>,
}

/// Splits `C a, D b => rest`.
fn context(text: &str) -> (Vec<Constraint>, &str) {
    let Some((context, rest)) = text.split_once(" => ") else { return (Vec::new(), text) };
    let constraint = |(class, ty): (&str, &str)| (class.to_owned(), Type::parse(ty));
    (context.split(", ").filter_map(|it| it.split_once(' ')).map(constraint).collect(), rest)
}

fn data(ty: &str, constructors: &[(&str, &[&str])]) -> DataType {
    let constructor = |(name, fields): &(&str, &[&str])| Constructor {
        name: name.to_string(),
        fields: fields.iter().map(|field| Type::parse(field)).collect(),
        labels: Vec::new(),
    };
    DataType { ty: Type::parse(ty), constructors: constructors.iter().map(constructor).collect() }
}

impl World {
    pub fn of_library() -> World {
        let data = vec![
            data("()", &[("()", &[])]),
            data("Bool", &[("False", &[]), ("True", &[])]),
            data("Ordering", &[("LT", &[]), ("EQ", &[]), ("GT", &[])]),
            data("(a, b)", &[("(,)", &["a", "b"])]),
            data("[a]", &[("[]", &[]), ("(:)", &["a", "[a]"])]),
            data("Maybe a", &[("Nothing", &[]), ("Just", &["a"])]),
            data("Either a b", &[("Left", &["a"]), ("Right", &["b"])]),
            data("Identity a", &[("Identity", &["a"])]),
            data("Layer a b", &[("Stop", &[]), ("Layer", &["a", "b"])]),
        ];
        let mut world = World { data, ..World::default() };
        LIBRARY
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .for_each(|line| world.read(line));
        world
    }

    fn read(&mut self, line: &str) {
        let (first, rest) = line.split_once(' ').expect("a line of the library has several words");
        if first == "instance" {
            let (context, head) = context(rest);
            let (classes, ty) = head.split_once(' ').expect("an instance has a type");
            for class in classes.split(',') {
                let context =
                    context.iter().map(|(it, ty)| (it.replace("SAME", class), ty.clone())).collect();
                self.instances.push((class.to_owned(), Scheme::closed(context, Type::parse(ty))));
            }
        } else {
            let (text, ty) = rest.rsplit_once(" :: ").expect("a value has a type");
            let (context, ty) = context(ty);
            let weight = first.parse().expect("a value has a weight");
            self.values.push(Value {
                text: text.to_owned(),
                scheme: Scheme::closed(context, Type::parse(ty)),
                weight,
            });
        }
    }

    /// `Data` is no class of Haskell's. It says that evaluating the type means the same in every compiler, which
    /// it does not for functions and actions.
    pub fn holds(&self, class: &str, ty: &Type) -> bool {
        if class == "Data" {
            return ty.head != "Identity" && (self.holds("Show", ty) || self.constructors(ty).is_some());
        }
        self.instances.iter().filter(|it| it.0 == class).any(|(_, instance)| {
            let mut found = Substitution::new();
            instance.ty.matches(ty, &instance.vars, &mut found) && self.all_hold(&instance.context, &found)
        })
    }

    pub fn all_hold(&self, context: &[Constraint], substitution: &Substitution) -> bool {
        context.iter().all(|(class, ty)| self.holds(class, &ty.substitute(substitution)))
    }

    /// With the types that their fields have in this type.
    pub fn constructors(&self, ty: &Type) -> Option<Vec<Constructor>> {
        self.data.iter().find_map(|data| {
            let mut found = Substitution::new();
            let at = |it: &Constructor, found: &Substitution| Constructor {
                fields: it.fields.iter().map(|field| field.substitute(found)).collect(),
                ..it.clone()
            };
            data.ty
                .matches(ty, &data.ty.variables(), &mut found)
                .then(|| data.constructors.iter().map(|it| at(it, &found)).collect())
        })
    }

    pub fn bind(&mut self, text: &str, ty: &Type) {
        self.values.push(Value { text: text.to_owned(), scheme: Scheme::mono(ty.clone()), weight: 25 });
    }

    /// Goes under the quantifier of a scheme.
    pub fn enter(&mut self, scheme: &Scheme) {
        self.rigid.extend(scheme.vars.iter().map(|var| (var.clone(), scheme.ty.arity_of(var).unwrap_or(0))));
        for (class, ty) in &scheme.context {
            let implied: &[&str] = match class.as_str() {
                "Ord" => &["Eq"],
                "Integral" => &["Eq", "Ord", "Num", "Real", "Enum"],
                "Monad" => &["Functor"],
                "Traversable" => &["Functor", "Foldable"],
                _ if self.classes.contains(class) && scheme.ty.arity_of(&ty.head) != Some(1) => &["Show"],
                _ => &[],
            };
            let classes = implied.iter().copied().chain([class.as_str()]);
            self.instances.extend(classes.map(|class| (class.to_owned(), Scheme::mono(ty.clone()))));
        }
    }
}
