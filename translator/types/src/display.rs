//! Types as text, for messages.

use crate::*;
use hs_to_rust_ir::TypeId;
use hs_to_rust_names::{DefId, DefKind};

/// The parts of a type that a message shows before it says `...`.
const SHOWN_PARTS: usize = 60;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    Parameter,
    Argument,
}

/// Gives each meta one name across the types of a message.
pub struct Printer<'a> {
    names: &'a Names<'a>,
    metas: Vec<Meta>,
    budget: usize,
}

impl<'a> Types<'a> {
    pub fn printer(&self) -> Printer<'a> {
        Printer { names: self.names, metas: Vec::new(), budget: 0 }
    }

    pub fn show(&self, ty: &Ty) -> String {
        self.printer().ty(ty)
    }
}

impl Printer<'_> {
    pub fn ty(&mut self, ty: &Ty) -> String {
        self.budget = SHOWN_PARTS;
        self.at(ty, Position::Top)
    }

    pub fn pred(&mut self, pred: &Pred) -> String {
        self.budget = SHOWN_PARTS;
        self.constraint(pred)
    }

    fn constraint(&mut self, pred: &Pred) -> String {
        if let (Some(class), [only]) = (pred.as_class(), &pred.args[..])
            && self.names.name(class) == "Holds"
            && self.names.module_of(class).is_base
        {
            return self.at(only, Position::Top);
        }
        let args: Vec<_> = pred.args.iter().map(|arg| self.at(arg, Position::Argument)).collect();
        let name = match pred.relation {
            Relation::Equal => return args.join(" ~ "),
            Relation::Coercible => "Coercible",
            Relation::Class(class) => self.names.name(class).as_str(),
        };
        [vec![name.to_owned()], args].concat().join(" ")
    }

    fn at(&mut self, ty: &Ty, position: Position) -> String {
        let Some(budget) = self.budget.checked_sub(1) else { return "...".to_owned() };
        self.budget = budget;

        let ty = ty.resolve();
        let enclose = |needed: bool, text: String| if needed { format!("({text})") } else { text };
        if let Some((parameter, result)) = ty.as_function() {
            let text =
                format!("{} -> {}", self.at(parameter, Position::Parameter), self.at(result, Position::Top));
            return enclose(position > Position::Top, text);
        }
        let head = match &ty.head {
            Head::Con(DefId::LIST) if ty.args.len() == 1 => {
                return format!("[{}]", self.at(&ty.args[0], Position::Top));
            }
            &Head::Con(def) => match self.names.kind(def) {
                DefKind::BuiltinType(TypeId::Tuple(size)) if usize::from(size) == ty.args.len() => {
                    let parts: Vec<_> = ty.args.iter().map(|part| self.at(part, Position::Top)).collect();
                    return format!("({})", parts.join(", "));
                }
                _ => {
                    let name = self.names.name(def);
                    enclose(
                        !name.starts_with(|first: char| first.is_alphabetic() || "([".contains(first)),
                        name.to_string(),
                    )
                }
            },
            Head::Var(var) => var.name().to_string(),
            Head::Meta(meta) => {
                if !self.metas.contains(meta) {
                    self.metas.push(meta.clone());
                }
                format!("t{}", self.metas.iter().position(|known| known == meta).unwrap_or_default())
            }
            Head::Promoted(text) => text.to_string(),
            Head::Forall(poly) => return enclose(position > Position::Top, self.poly(poly)),
        };
        let args: Vec<_> = ty.args.iter().map(|arg| self.at(arg, Position::Argument)).collect();
        enclose(position == Position::Argument && !args.is_empty(), [vec![head], args].concat().join(" "))
    }

    fn poly(&mut self, poly: &Poly) -> String {
        let vars: Vec<_> = poly.vars.iter().map(|var| var.name().as_str()).collect();
        let quantifier = if vars.is_empty() { String::new() } else { format!("forall {}. ", vars.join(" ")) };
        let context: String = poly.context.iter().map(|pred| self.constraint(pred) + " => ").collect();
        format!("{quantifier}{context}{}", self.at(&poly.body, Position::Top))
    }
}
