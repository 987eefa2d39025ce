//! Terms.

use hs_to_rust_ir::{ConstructorId, TypeId};

use super::{Printer, identifier};
use crate::term::{Arm, Binder, Fix, Key, Sort, Term, Var};

const WIDTH: usize = 100;
const PAIR: Key = Key::Constructor(ConstructorId { ty: TypeId::Tuple(2), index: 0 });
const CONS: Key = Key::Constructor(ConstructorId { ty: TypeId::List, index: 1 });

/// Whether Coq knows the type that a term has to have, by the time that it reads the term.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Known,
    Unknown,
}

/// On the same line if it fits.
pub fn hang(head: &str, body: &str) -> String {
    let last_line = head.rsplit('\n').next().unwrap_or(head);
    match body.contains('\n') || last_line.len() + body.len() > WIDTH {
        true => format!("{head}\n  {}", body.replace('\n', "\n  ")),
        false => format!("{head} {body}"),
    }
}

fn text(codes: &[u32]) -> String {
    let printable = |code: &u32| char::from_u32(*code).filter(|each| (' '..='~').contains(each));
    match codes.iter().map(printable).collect::<Option<String>>() {
        Some(text) => format!("Hs.text \"{}\"", text.replace('"', "\"\"")),
        None => codes.iter().map(|code| format!("{code} :: ")).collect::<String>() + "nil",
    }
}

fn is_call(term: &Term, key: Key) -> bool {
    matches!(term, Term::App(function, _) if matches!(**function, Term::Global(own) if own == key))
}

fn is_product(ty: &Term) -> bool {
    matches!(ty, Term::App(function, _) if matches!(&**function, Term::Library(name) if &**name == "prod"))
}

impl Printer<'_> {
    pub(super) fn key(&self, key: Key) -> &str {
        let own = if let Key::Constructor(id) = key { self.model.coq_constructor(id) } else { None };
        own.unwrap_or_else(|| self.names.by_key.get(&key).map_or("_", String::as_str))
    }

    /// Brings it into scope.
    fn introduce(&mut self, var: &Var) -> String {
        let wanted =
            Some(var.name()).filter(|name| !name.is_empty()).map_or("x".into(), |name| identifier(&name));
        let name = self.names.free(&wanted, |name| self.scope.iter().any(|(_, own)| own == name));
        self.scope.push((var.clone(), name.clone()));
        name
    }

    /// Each after a space. The first `implicit` of them are in braces.
    pub(super) fn binders(&mut self, binders: &[Binder], implicit: usize) -> String {
        let binder = |(index, binder): (usize, &Binder)| {
            let (ty, name) = (self.term(&binder.ty, Expected::Known), self.introduce(&binder.var));
            if index < implicit { format!(" {{{name} : {ty}}}") } else { format!(" ({name} : {ty})") }
        };
        binders.iter().enumerate().map(binder).collect()
    }

    pub(super) fn term(&mut self, term: &Term, expected: Expected) -> String {
        let depth = self.scope.len();
        let text = match term {
            Term::Var(var) => {
                self.scope.iter().rfind(|(own, _)| own == var).map_or("_", |(_, name)| name).to_string()
            }
            Term::Global(key) => self.global(*key, &[], expected),
            Term::Library(name) => name.to_string(),
            Term::Number(value) => value.to_string(),
            Term::Text(codes) => text(codes),
            Term::App(function, arguments) => match (&**function, &arguments[..]) {
                (Term::Global(key), _) => self.global(*key, arguments, expected),
                (Term::Library(name), [left, right]) if &**name == "prod" => {
                    let left =
                        if is_product(left) { self.term(left, Expected::Known) } else { self.operand(left) };
                    format!("{left} * {}", self.operand(right))
                }
                (Term::Library(name), _) => self.call(name.to_string(), arguments, Expected::Unknown),
                _ => {
                    let function = self.atom(function, Expected::Unknown);
                    self.call(function, arguments, Expected::Known)
                }
            },
            Term::Fun(params, body) => {
                hang(&format!("fun{} =>", self.binders(params, 0)), &self.term(body, expected))
            }
            Term::Arrow(from, to) => format!("{} -> {}", self.operand(from), self.term(to, Expected::Known)),
            Term::Forall(params, body) => {
                format!("forall{}, {}", self.binders(params, 0), self.term(body, Expected::Known))
            }
            Term::Let(binder, value, body) => {
                // A function shows its type in its parameters.
                let ty = match matches!(**value, Term::Fix(..)) {
                    true => String::new(),
                    false => format!(" : {}", self.term(&binder.ty, Expected::Known)),
                };
                let value = self.term(value, Expected::Known);
                let binding = hang(&format!("let {}{ty} :=", self.introduce(&binder.var)), &value);
                format!("{binding} in\n{}", self.term(body, expected))
            }
            Term::If(parts) => {
                let condition = self.term(&parts[0], Expected::Unknown);
                let (yes, no) = (self.term(&parts[1], expected), self.term(&parts[2], expected));
                let no =
                    if matches!(parts[2], Term::If(_)) { format!("else {no}") } else { hang("else", &no) };
                format!("{}\n{no}", hang(&format!("if {condition} then"), &yes))
            }
            Term::Match(scrutinee, arms) => {
                let scrutinee = match **scrutinee {
                    Term::Let(..) | Term::If(_) => self.atom(scrutinee, Expected::Unknown),
                    _ => self.term(scrutinee, Expected::Unknown),
                };
                let arms: String = arms.iter().map(|arm| self.arm(arm, expected) + "\n").collect();
                format!("match {scrutinee} with\n{arms}end")
            }
            Term::Fix(group, chosen) => {
                let names = Vec::from_iter(group.iter().map(|fix| self.introduce(&fix.var)));
                let members = Vec::from_iter(group.iter().zip(&names).map(|(fix, name)| self.fix(fix, name)));
                let choice =
                    if group.len() > 1 { format!("\nfor {}", names[*chosen]) } else { String::new() };
                format!("fix {}{choice}", members.join("\nwith "))
            }
            Term::Recursive(..) => "_".to_string(),
        };
        self.scope.truncate(depth);
        text
    }

    fn fix(&mut self, fix: &Fix, name: &str) -> String {
        let (depth, params) = (self.scope.len(), self.binders(&fix.params, 0));
        let decreasing = self.term(&fix.params[fix.decreasing].var.term(), Expected::Known);
        let head = format!(
            "{name}{params} {{struct {decreasing}}} : {} :=",
            self.term(&fix.result, Expected::Known)
        );
        let text = hang(&head, &self.term(&fix.body, Expected::Known));
        self.scope.truncate(depth);
        text
    }

    fn arm(&mut self, arm: &Arm, expected: Expected) -> String {
        let depth = self.scope.len();
        let field = |field: &Binder| {
            if arm.body.count(&field.var) == 0 { "_".into() } else { self.introduce(&field.var) }
        };
        let fields = Vec::from_iter(arm.fields.iter().map(field));
        let pattern = match arm.constructor {
            None => "_".to_string(),
            Some(ConstructorId { ty: TypeId::Tuple(2..), .. }) => format!("({})", fields.join(", ")),
            Some(id) if Key::Constructor(id) == CONS => fields.join(" :: "),
            Some(id) => {
                fields.iter().fold(self.key(Key::Constructor(id)).to_string(), |text, each| text + " " + each)
            }
        };
        let text = hang(&format!("| {pattern} =>"), &self.term(&arm.body, expected));
        self.scope.truncate(depth);
        text
    }

    fn global(&mut self, key: Key, arguments: &[Term], expected: Expected) -> String {
        let (name, implicit) = (self.key(key).to_string(), self.implicit(key));
        if implicit.count == 0 {
            return self.call(name, arguments, Expected::Known);
        }
        let values = arguments.get(implicit.count..).unwrap_or_default();
        let is_inferred = match key {
            Key::Constructor(_) if expected == Expected::Known => true,
            _ => implicit.inferred_after.is_some_and(|least| values.len() >= least),
        };
        if !is_inferred || arguments.len() < implicit.count || !values.iter().all(Term::shows_its_type) {
            return self.call(format!("@{name}"), arguments, Expected::Known);
        }
        match values {
            [left, right] if key == PAIR => {
                let text = self.term(left, Expected::Unknown);
                let left = if is_call(left, PAIR) && text.starts_with('(') {
                    &text[1..text.len() - 1]
                } else {
                    &text
                };
                format!("({left}, {})", self.term(right, Expected::Unknown))
            }
            [first, rest] if key == CONS => {
                let rest = if is_call(rest, CONS) {
                    self.term(rest, Expected::Unknown)
                } else {
                    self.atom(rest, Expected::Unknown)
                };
                format!("{} :: {rest}", self.atom(first, Expected::Unknown))
            }
            _ => self.call(name, values, Expected::Unknown),
        }
    }

    fn call(&mut self, function: String, arguments: &[Term], expected: Expected) -> String {
        let arguments = Vec::from_iter(arguments.iter().map(|each| self.atom(each, expected)));
        let width = function.len() + arguments.iter().map(|each| each.len() + 1).sum::<usize>();
        let separator =
            if width > WIDTH || arguments.iter().any(|each| each.contains('\n')) { "\n  " } else { " " };
        arguments.iter().fold(function, |text, each| text + separator + &each.replace('\n', "\n  "))
    }

    /// A type beside `*` or before `->`.
    pub(super) fn operand(&mut self, ty: &Term) -> String {
        if matches!(ty, Term::App(..)) && !is_product(ty) {
            self.term(ty, Expected::Known)
        } else {
            self.atom(ty, Expected::Known)
        }
    }

    fn atom(&mut self, term: &Term, expected: Expected) -> String {
        let text = self.term(term, expected);
        let is_enclosed = is_call(term, PAIR) && text.starts_with('(');
        match is_enclosed || !text.contains([' ', '\n', '-', '@']) {
            true => text,
            false => format!("({})", text.replace('\n', "\n ")),
        }
    }
}

/// How many of them, at the start, are types.
pub fn leading_types(binders: &[Binder]) -> usize {
    binders.iter().take_while(|binder| binder.sort == Sort::Type).count()
}
