//! The types that values are declared to have, without looking at their bodies.

use super::*;
use crate::checker::Checker;
use crate::error::{Error, Result, count};
use crate::names::{DefId, DefKind, Namespace, Scope};
use crate::term::Annotation;
use hs_to_rust_syntax::Extension;
use std::rc::Rc;

/// The signature of a pattern synonym.
pub struct PatternType {
    /// Its body is the type of what is matched.
    scrutinee: Poly,
    arguments: Vec<Ty>,
}

impl<'a> Checker<'a> {
    pub fn signature_annotation(&self, def: DefId) -> Option<Annotation<'a>> {
        let (syntax, edit) = self.defs[def].signature?;
        Some(Annotation::Written(syntax, Scope { edit, ..self.defs.scope(def) }))
    }

    /// A signature with wildcards, which only guides inference.
    pub fn partial_signature(&self, def: DefId) -> Option<Annotation<'a>> {
        let is_partial = matches!(self.defs[def].kind, DefKind::Function(_))
            && self.defs[def].signature.is_some_and(|it| has_wildcard(it.0));
        self.signature_annotation(def).filter(|_| is_partial)
    }

    /// `None` if the type has to be inferred. For a method of an instance, or a default, the variables of the
    /// instance or class are free in it.
    pub fn signature(&mut self, def: DefId) -> Result<Option<Rc<Poly>>> {
        let compute = |this: &mut Self, def| Ok(this.compute_signature(def)?.map(Rc::new));
        Ok(Option::clone(&*self.memoized(def, |it| &mut it.declarations.signatures, compute)?))
    }

    fn compute_signature(&mut self, def: DefId) -> Result<Option<Poly>> {
        Ok(Some(match self.defs[def].kind {
            DefKind::Constructor { .. } => {
                let constructor = self.constructor(def)?;
                let vars = [&constructor.data.params[..], &constructor.existentials].concat();
                let body = Ty::functions(&constructor.fields, constructor.data.result.clone());
                Poly { vars, scoped: 0, context: constructor.context.clone(), body }
            }
            DefKind::Method { class } => {
                let own = self.method_type(def)?;
                self.within_class(class, &own)?
            }
            DefKind::GenericDefault { method, .. }
                if let DefKind::Method { class } = self.defs[method].kind =>
            {
                let own = self.member_type(def, class)?;
                let poly = self.within_class(class, &own)?;
                let is_scoped = self.enabled(self.defs[def].module, Extension::ScopedTypeVariables);
                Poly {
                    scoped: if is_scoped { poly.vars.len() - own.vars.len() + own.scoped } else { 0 },
                    ..poly
                }
            }
            DefKind::DefaultMethod { method, .. } => Poly::clone(&*self.method_type(method)?),
            DefKind::InstanceMethod { instance, method } => {
                let head = self.instance_head(instance)?;
                let arguments = substitution(&self.class(head.class)?.params, &head.args);
                Poly { scoped: 0, ..self.method_type(method)?.substitute(&arguments) }
            }
            DefKind::Selector { owner } => return self.selector_type(def, owner),
            DefKind::PatternSynonym(_) if self.defs[def].signature.is_some() => {
                let PatternType { scrutinee, arguments } = &*self.pattern_type(def)?;
                Poly { body: Ty::functions(arguments, scrutinee.body.clone()), ..scrutinee.clone() }
            }
            DefKind::Matcher { synonym } if self.defs[synonym].signature.is_some() => {
                let PatternType { scrutinee, arguments } = &*self.pattern_type(synonym)?;
                let result = self.matcher_result(arguments)?;
                Poly { body: Ty::function(scrutinee.body.clone(), result), ..scrutinee.clone() }
            }
            DefKind::Original(original) => return Ok(self.signature(original)?.map(Rc::unwrap_or_clone)),
            _ if self.partial_signature(def).is_some() => return Ok(None),
            DefKind::Entry(_) => Poly::mono(Ty::con(DefId::tuple_type(0), Vec::new())),
            _ => match self.signature_annotation(def) {
                Some(Annotation::Written(syntax, scope)) => {
                    self.convert_signature(syntax, &TypeScope::new(scope))?
                }
                _ => return Ok(None),
            },
        }))
    }

    /// A method's own variables and constraints. The parameters of its class are free.
    pub fn method_type(&mut self, method: DefId) -> Result<Rc<Poly>> {
        self.memoized(
            method,
            |it| &mut it.declarations.method_types,
            |this, method| match this.defs[method].kind {
                DefKind::Method { class } => this.member_type(method, class),
                _ => Err(this.misuse(method, "a method")),
            },
        )
    }

    pub fn member_type(&mut self, member: DefId, class: DefId) -> Result<Poly> {
        let Some(Annotation::Written(syntax, scope)) = self.signature_annotation(member) else {
            return Err(self.misuse(member, "a method"));
        };
        let class = self.class(class)?;
        self.convert_signature(syntax, &TypeScope::with_vars(scope, self.named_vars(&class.params)))
    }

    fn within_class(&mut self, class: DefId, own: &Poly) -> Result<Poly> {
        let params = self.class(class)?.params.clone();
        let context = [&[Pred::class(class, var_types(&params))], &own.context[..]].concat();
        Ok(Poly { vars: [&params[..], &own.vars].concat(), scoped: 0, context, body: own.body.clone() })
    }

    fn selector_type(&mut self, def: DefId, owner: DefId) -> Result<Option<Poly>> {
        let name = self.defs[def].name;
        let position =
            |this: &Self, owner| this.defs.field_names(owner).iter().position(|&field| field == Some(name));
        if self.defs[owner].is_constructor_like() {
            let (Some(index), Some(_)) = (position(self, owner), self.defs[owner].signature) else {
                return Ok(None);
            };
            let PatternType { scrutinee, arguments } = &*self.pattern_type(owner)?;
            return Ok(Some(Poly {
                body: Ty::function(scrutinee.body.clone(), arguments[index].clone()),
                ..scrutinee.clone()
            }));
        }
        let mut candidates = [self.constructors(owner), self.defs.members(owner)].concat().into_iter();
        let Some((constructor, index)) = candidates.find_map(|it| Some((it, position(self, it)?))) else {
            return Err(self.misuse(def, "a field of its type, as an edit redefines that"));
        };
        let constructor = self.constructor(constructor)?;
        let equalities = constructor.context.iter().filter(|pred| pred.relation == Relation::Equal);
        let refinement: Substitution =
            equalities.filter_map(|it| Some((it.args[0].as_var()?, it.args[1].clone()))).collect();
        let record = constructor.data.result.substitute(&refinement);
        let field = constructor.fields[index].substitute(&refinement);
        let vars = self.variables.free([&record]).vars;
        if self.variables.free([&field]).vars.iter().any(|var| !vars.contains(var)) {
            let message =
                format!("the field `{name}` has an existential type, so it cannot be used as a function");
            return Err(Error::new(self.defs[def].span, message, "match on the constructor instead"));
        }
        Ok(Some(Poly { vars, scoped: 0, context: Vec::new(), body: Ty::function(record, field) }))
    }

    /// Whether a field can be used as a function.
    pub fn has_selector(&mut self, def: DefId) -> bool {
        let DefKind::Selector { owner } = self.defs[def].kind else { return false };
        let constructors = self.constructors_with_field(owner, self.defs[def].name);
        let is_existential =
            |it| self.constructor(it).is_ok_and(|constructor| !constructor.existentials.is_empty());
        !constructors.is_empty()
            && (!constructors.into_iter().any(is_existential) || self.signature(def).is_ok())
    }

    /// What a matcher returns for arguments of these types.
    pub fn matcher_result(&mut self, arguments: &[Ty]) -> Result<Ty> {
        let matched = match arguments {
            [] => return self.builtin_type("Bool"),
            [only] => only.clone(),
            _ if arguments.len() > crate::names::LARGEST_TUPLE => {
                let (first, rest) = arguments.split_at(crate::names::LARGEST_TUPLE - 1);
                let rest = self.matcher_result(rest)?.args[0].clone();
                return self.matcher_result(&[first, &[rest]].concat());
            }
            _ => Ty::con(DefId::tuple_type(arguments.len()), arguments.to_vec()),
        };
        Ok(self.builtin_type("Maybe")?.apply(&[matched]))
    }

    pub fn builtin_type(&mut self, name: &'static str) -> Result<Ty> {
        let def = self.builtin(Namespace::Type, name)?;
        if matches!(self.defs[def].kind, DefKind::Synonym(..)) {
            self.synonym(def)?;
        }
        Ok(Ty::con(def, Vec::new()))
    }

    fn pattern_type(&mut self, def: DefId) -> Result<Rc<PatternType>> {
        self.memoized(
            def,
            |it| &mut it.declarations.synonym_types,
            |this, def| {
                let Some(Annotation::Written(syntax, scope)) = this.signature_annotation(def) else {
                    return Err(this.misuse(def, "a pattern synonym"));
                };
                let mut scrutinee = this.convert_signature(syntax, &TypeScope::new(scope))?;
                let (arity, mut arguments) = (this.defs.field_names(def).len(), Vec::new());
                while arguments.len() < arity {
                    let Some((argument, result)) =
                        this.expand(&scrutinee.body).as_function().map(|(a, b)| (a.clone(), b.clone()))
                    else {
                        let message = format!(
                            "the pattern has {}, but its signature has fewer",
                            count(arity, "parameter")
                        );
                        return Err(Error::new(
                            syntax.span,
                            message,
                            "give the signature one arrow for each",
                        ));
                    };
                    arguments.push(argument);
                    scrutinee.body = result;
                }
                Ok(PatternType { scrutinee, arguments })
            },
        )
    }
}
