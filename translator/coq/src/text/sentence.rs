//! Sentences, and the file.

use hs_to_rust_ir::{ConstructorId, Type, TypeId, TypeVar};

use super::term::{Expected, hang, leading_types};
use super::{Implicit, Names, Printer};
use crate::model::{Model, var_types};
use crate::read::Needs;
use crate::term::{Inductive, Key, Sentence, Term, variables};

const HEADER: &str = "(* Written by hs-to-rust. Change the Haskell or its edits, and translate again. *)

From Coq Require Import BinInt.
Require Hs.
Import Hs.Notations.
";

const SETTINGS: &str = "
Local Open Scope Z_scope.
Local Open Scope list_scope.
Local Open Scope type_scope.
";

pub fn print(model: &Model, names: &Names, needs: &Needs, sentences: &[Sentence]) -> String {
    let mut printer = Printer { model, names, implicit: Default::default(), scope: Vec::new() };
    let modules: String = model.handwritten.iter().map(|(name, _)| format!("Require {name}.\n")).collect();
    let mut text = format!("{HEADER}{modules}{SETTINGS}");
    for sentence in sentences {
        printer.scope.clear();
        text += &format!("\n{}{}\n", printer.provenance(sentence), printer.sentence(sentence, needs));
    }
    text
}

impl Printer<'_> {
    fn provenance(&self, sentence: &Sentence) -> String {
        let Some(origin) = sentence.defined().first().and_then(|key| self.model.origin(*key)) else {
            return String::new();
        };
        // A quote or a parenthesis could end the comment, or keep it from ending.
        format!("(* {}:{} *)\n", origin.location.file.replace(['"', '(', ')'], "_"), origin.location.line)
    }

    fn sentence(&mut self, sentence: &Sentence, needs: &Needs) -> String {
        match sentence {
            Sentence::Definition { key, ty, body } => {
                let (head, body) = self.head(*key, ty, body, needs);
                hang(&format!("{head} :="), &body) + "."
            }
            Sentence::Opaque { key, ty, body } => {
                let (head, body) = self.head(*key, ty, body, needs);
                format!("{head}.\nProof. exact ({body}). Qed.")
            }
            Sentence::Inductive(types) => self.inductive(types),
            Sentence::Record { class, params, fields } => {
                let (binders, mut arguments) = (self.binders(params, 0), String::new());
                let mut text = format!(
                    "Record {}{binders} := {} {{",
                    self.key(Key::Class(*class)),
                    self.key(Key::Dictionary(*class))
                );
                for (key, ty) in fields {
                    let ty = self.term(ty, Expected::Known);
                    text += &format!("\n  {} : {ty};", self.key(*key));
                    self.implicit.insert(*key, Implicit { count: params.len(), inferred_after: Some(1) });
                    arguments += &self.arguments(*key, params.len());
                }
                format!("{}\n}}.{arguments}", text.trim_end_matches(';'))
            }
        }
    }

    /// With the body. Parameters that the type and the body share stand before the colon.
    fn head(&mut self, key: Key, ty: &Term, body: &Term, needs: &Needs) -> (String, String) {
        let (generic, rest) = match ty {
            Term::Forall(params, rest) => (&params[..], &**rest),
            _ => (&[][..], ty),
        };
        let count = if matches!(key, Key::Type(_) | Key::Sealed(_)) { 0 } else { leading_types(generic) };
        self.implicit.insert(key, Implicit { count, inferred_after: self.inferred_after(key, needs) });
        let (binders, rest, name) =
            (self.binders(generic, count), self.term(rest, Expected::Known), self.key(key));
        match body {
            _ if generic.is_empty() => {
                (hang(&format!("Definition {name} :"), &rest), self.term(body, Expected::Known))
            }
            Term::Fun(params, inner)
                if params.len() >= generic.len()
                    && params.iter().zip(generic).all(|(a, b)| a.var == b.var) =>
            {
                let head = hang(&format!("Definition {name}{binders} :"), &rest);
                (
                    head,
                    self.term(
                        &Term::fun(params[generic.len()..].to_vec(), (**inner).clone()),
                        Expected::Known,
                    ),
                )
            }
            _ => {
                let head = hang(&format!("Definition {name} :"), &format!("forall{binders}, {rest}"));
                self.scope.clear();
                (head, self.term(body, Expected::Known))
            }
        }
    }

    fn inductive(&mut self, types: &[Inductive]) -> String {
        let (mut parts, mut arguments) = (Vec::new(), String::new());
        for Inductive { id, params, constructors } in types {
            self.scope.clear();
            // Coq would make a proposition of a type with at most one value.
            let sort = if constructors.iter().all(Vec::is_empty) { "Set" } else { "Type" };
            let binders = self.binders(params, 0);
            let mut text = format!("{}{binders} : {sort} :=", self.key(Key::Type(*id)));
            for (index, fields) in constructors.iter().enumerate() {
                let key = Key::Constructor(ConstructorId { ty: *id, index });
                let result = Term::Global(Key::Type(*id)).apply(variables(params));
                let ty = self.term(
                    &fields.iter().cloned().rfold(result, |ty, field| Term::arrow(field, ty)),
                    Expected::Known,
                );
                text += &format!("\n| {} : {ty}", self.key(key));
                arguments += &self.arguments(key, params.len());
            }
            parts.push(text);
        }
        format!("Inductive {}.{arguments}", parts.join("\nwith "))
    }

    fn arguments(&self, key: Key, implicit: usize) -> String {
        if implicit == 0 {
            String::new()
        } else {
            format!("\nArguments {} {{{}}}.", self.key(key), vec!["_"; implicit].join(" "))
        }
    }

    pub(super) fn implicit(&self, key: Key) -> Implicit {
        let Key::Constructor(id) = key else { return self.implicit.get(&key).copied().unwrap_or_default() };
        match (id.ty, id.index) {
            (TypeId::List, 0) => Implicit { count: 1, inferred_after: None },
            (TypeId::List, _) => Implicit { count: 1, inferred_after: Some(1) },
            (TypeId::Tuple(size), _) => Implicit { count: size.into(), inferred_after: Some(size.into()) },
            _ => {
                let vars: &[TypeVar] = self.model.params(id.ty);
                let fields =
                    Vec::from_iter(self.model.fields(id, &var_types(vars)).into_iter().map(|ty| vec![ty]));
                Implicit { count: vars.len(), inferred_after: self.model.determining(vars, &fields) }
            }
        }
    }

    fn inferred_after(&self, key: Key, needs: &Needs) -> Option<usize> {
        let program = self.model.program;
        let ty: Option<&Type> = match key {
            Key::Global(id) => Some(&program.globals[&id].scheme.ty),
            Key::Member(id, method) => {
                program.instances[&id].methods.get(&method).map(|id| &program.globals[id].scheme.ty)
            }
            _ => None,
        };
        let generics = self.model.generics(key);
        let mut params = Vec::from_iter(generics.givens.iter().map(|given| given.constraint.types.clone()));
        params.extend(vec![Vec::new(); needs.count(key)]);
        params.extend(ty.into_iter().flat_map(|ty| self.model.arrows(ty, usize::MAX).0).map(|ty| vec![ty]));
        self.model.determining(&generics.vars, &params).filter(|_| !generics.vars.is_empty())
    }
}
