//! What the declarations of synonyms, data types and classes say.

use super::*;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind};
use hs_to_rust_ir::{GivenId, TypeId};
use hs_to_rust_syntax::{Extension, Symbol, ast};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub type Memo<T> = FxHashMap<DefId, Result<Rc<T>>>;

#[derive(Default)]
pub struct Declarations {
    synonyms: Memo<Synonym>,
    data: Memo<Data>,
    constructors: Memo<Constructor>,
    classes: Memo<Class>,
    pub(super) signatures: Memo<Option<Rc<Poly>>>,
    pub(super) method_types: Memo<Poly>,
    pub(super) synonym_types: Memo<super::signature::PatternType>,
    /// With the number of declarations that they were read from, as more modules may load.
    pub(super) equations: FxHashMap<DefId, (usize, Rc<[super::family::Equation]>)>,
    /// How many reductions of families are under way.
    pub(super) depth: usize,
}

pub struct Synonym {
    pub params: Vec<VarId>,
    pub body: Ty,
}

pub struct Data {
    pub params: Vec<VarId>,
    /// The type that its constructors build. For an instance of a family, that is an application of the
    /// family.
    pub result: Ty,
}

/// `forall params existentials. context => fields -> result`. A GADT's refinements are equalities in the
/// context.
pub struct Constructor {
    pub data: Rc<Data>,
    pub existentials: Vec<VarId>,
    pub context: Vec<Pred>,
    pub fields: Vec<Ty>,
}

pub struct Class {
    pub params: Vec<VarId>,
    pub superclasses: Vec<Pred>,
    /// Positions of parameters: those that determine, and those that are determined.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub own_given: GivenId,
}

impl<'a> Checker<'a> {
    /// Computes a fact about a definition once. A fact that depends on itself is an error.
    pub fn memoized<T>(
        &mut self,
        def: DefId,
        table: for<'c> fn(&'c mut Checker<'a>) -> &'c mut Memo<T>,
        compute: fn(&mut Self, DefId) -> Result<T>,
    ) -> Result<Rc<T>> {
        if let Some(known) = table(self).get(&def) {
            return known.clone();
        }
        let message = format!("`{}` is defined in terms of itself", self.defs[def].name);
        let cycle = Error::new(
            self.defs[def].span,
            message,
            "only `data` and `newtype` declarations may be recursive",
        );
        table(self).insert(def, Err(cycle.within(def)));
        // Declarations mean the same whatever equalities hold where they are first needed.
        let givens = std::mem::take(&mut self.inference.givens);
        let result = match self.defs.faults.get(&def) {
            Some(fault) => Err(fault.clone()),
            None => compute(self, def),
        };
        self.inference.givens = givens;
        let result = result.map(Rc::new).map_err(|error| error.within(def));
        table(self).insert(def, result.clone());
        result
    }

    pub fn named_vars(&self, vars: &[VarId]) -> Vec<(Symbol, Ty)> {
        vars.iter().map(|&var| (self.variables.var(var).name, Ty::var(var))).collect()
    }

    pub fn misuse(&self, def: DefId, expected: &str) -> Error {
        let message = format!("`{}` is not {expected}", self.defs[def].name);
        Error::new(self.defs[def].span, message, format!("it is used as {expected}"))
    }

    pub fn synonym(&mut self, def: DefId) -> Result<Rc<Synonym>> {
        self.memoized(
            def,
            |it| &mut it.declarations.synonyms,
            |this, def| {
                let DefKind::Synonym(head, body) = this.defs[def].kind else {
                    return Err(this.misuse(def, "a synonym"));
                };
                this.check_declaration_kind(def)?;
                let mut scope = TypeScope::new(this.defs.scope(def));
                let params = this.bind_binders(&head.parameters, &mut scope);
                Ok(Synonym { params, body: this.convert(body, &mut scope)? })
            },
        )
    }

    /// What a synonym at the head stands for.
    pub fn expand_once(&self, ty: &Ty) -> Option<Ty> {
        let def = ty.as_con().filter(|&def| matches!(self.defs[def].kind, DefKind::Synonym(..)))?;
        let synonym = self.declarations.synonyms.get(&def)?.as_ref().ok()?;
        let (args, more) = ty.args.split_at_checked(synonym.params.len())?;
        Some(synonym.body.substitute(&substitution(&synonym.params, args)).apply(more))
    }

    /// Resolves the head, and expands synonyms there.
    pub fn expand(&self, ty: &Ty) -> Ty {
        let mut ty = self.variables.resolve(ty);
        while let Some(expansion) = self.expand_once(&ty) {
            ty = self.variables.resolve(&expansion);
        }
        ty
    }

    /// The parameters of a type that is not a synonym, or that an edit makes opaque.
    pub fn data(&mut self, def: DefId) -> Result<Rc<Data>> {
        self.memoized(
            def,
            |it| &mut it.declarations.data,
            |this, def| {
                let mut scope = TypeScope::new(this.defs.scope(def));
                let named: &[ast::TypeBinder] = match this.defs[def].kind {
                    DefKind::DataInstance(arguments, data) => {
                        return this.data_instance(def, arguments, data);
                    }
                    DefKind::Data(data) => &data.head.parameters,
                    DefKind::Family(family) => &family.head.parameters,
                    DefKind::Synonym(head, _) => &head.parameters,
                    _ => &[],
                };
                let mut params = this.bind_binders(named, &mut scope);
                let unnamed = this.unnamed_parameters(def, named.len());
                params.extend(this.bind_type_vars((named.len()..).take(unnamed).map(letter), &mut scope));
                Ok(Data { result: Ty::con(def, var_types(&params)), params })
            },
        )
    }

    fn data_instance(&mut self, def: DefId, arguments: &[ast::Type], data: &ast::Data) -> Result<Data> {
        let mut scope = TypeScope { wildcard: Wildcard::Variable, ..TypeScope::new(self.defs.scope(def)) };
        let family = self.associated_name(scope.scope, data.head.name)?;
        self.bind_implicit(arguments, &mut scope);
        let mut args = self.convert_all(arguments, &mut scope)?;
        let unnamed = self.unnamed_parameters(family, args.len());
        args.extend(var_types(&self.bind_type_vars((args.len()..).take(unnamed).map(letter), &mut scope)));
        Ok(Data { params: self.variables.free(&args).vars, result: Ty::con(family, args) })
    }

    pub fn constructor(&mut self, def: DefId) -> Result<Rc<Constructor>> {
        self.memoized(
            def,
            |it| &mut it.declarations.constructors,
            |this, def| {
                let DefKind::Constructor { ty, declaration } = this.defs[def].kind else {
                    return Err(this.misuse(def, "a constructor"));
                };
                let data = this.data(ty)?;
                let Some(declaration) = declaration else { return this.builtin_constructor(def, ty, data) };
                this.check_declaration_kind(ty).map_err(|error| error.within(ty))?;
                this.declared_constructor(ty, data, declaration)
            },
        )
    }

    fn builtin_constructor(&mut self, def: DefId, ty: DefId, data: Rc<Data>) -> Result<Constructor> {
        let fields = match self.defs[ty].kind {
            DefKind::BuiltinType(TypeId::Tuple(_)) => var_types(&data.params),
            _ if def == DefId::CONS => vec![Ty::var(data.params[0]), data.result.clone()],
            _ => Vec::new(),
        };
        Ok(Constructor { data, existentials: Vec::new(), context: Vec::new(), fields })
    }

    fn declared_constructor(
        &mut self,
        ty: DefId,
        data: Rc<Data>,
        syntax: &ast::Constructor,
    ) -> Result<Constructor> {
        let mut scope = TypeScope::new(self.defs.scope(ty));
        if syntax.result.is_none() || scope.scope.edit.is_some() {
            scope.vars = self.named_vars(&data.params);
        }
        let mut existentials = self.bind_binders(syntax.binders.as_deref().unwrap_or_default(), &mut scope);
        if let Some(result) = &syntax.result {
            let types =
                syntax.context.iter().chain(syntax.fields.iter().map(|field| &field.ty)).chain([result]);
            existentials.extend(self.bind_implicit(types, &mut scope));
        }
        let mut context = self.convert_context(&syntax.context, &mut scope)?;
        let fields: Vec<_> =
            syntax.fields.iter().map(|field| self.convert(&field.ty, &mut scope)).collect::<Result<_>>()?;
        let Some(written) = &syntax.result else {
            return Ok(Constructor { data, existentials, context, fields });
        };
        let result = self.convert(written, &mut scope)?;
        let result = self.expand(&result);
        if result.head != data.result.head || result.args.len() != data.result.args.len() {
            let message =
                format!("the constructor `{}` does not build a `{}`", syntax.name, self.defs[ty].name);
            return Err(Error::new(written.span, message, "end its type in the type that is being declared"));
        }
        let mut renaming = Substitution::new();
        for (declared, actual) in data.result.args.iter().zip(&result.args) {
            match actual.as_var() {
                _ if declared == actual => {}
                Some(var) if existentials.contains(&var) => {
                    existentials.retain(|&other| other != var);
                    renaming.push((var, declared.clone()));
                }
                _ => context.push(Pred::equal(declared.clone(), actual.clone())),
            }
        }
        let context = context.iter().map(|pred| pred.substitute(&renaming)).collect();
        let fields = fields.iter().map(|field| field.substitute(&renaming)).collect();
        Ok(Constructor { data, existentials, context, fields })
    }

    /// The constructors of a type that edits leave.
    pub fn constructors(&self, ty: DefId) -> Vec<DefId> {
        self.defs.members(ty).into_iter().filter(|&constructor| !self.is_skipped(constructor)).collect()
    }

    /// `owner` is a data type or a pattern synonym.
    pub fn constructors_with_field(&self, owner: DefId, field: Symbol) -> Vec<DefId> {
        let all = if self.defs[owner].is_constructor_like() { vec![owner] } else { self.constructors(owner) };
        all.into_iter().filter(|&def| self.defs.field_names(def).contains(&Some(field))).collect()
    }

    pub fn is_written_strict(&self, constructor: DefId, index: usize) -> bool {
        let DefKind::Constructor { ty, declaration: Some(declaration) } = self.defs[constructor].kind else {
            return false;
        };
        match declaration.fields[index].strictness {
            ast::Strictness::Strict => true,
            ast::Strictness::Lazy => false,
            ast::Strictness::Unmarked => {
                !self.defs[ty].is_newtype() && self.enabled(self.defs[ty].module, Extension::StrictData)
            }
        }
    }

    /// The type that a newtype wraps, if `ty` is one with enough arguments.
    pub fn representation(&mut self, ty: &Ty) -> Result<Option<Ty>> {
        let Some((def, args)) = self.data_type_of(ty)? else { return Ok(None) };
        let (&[constructor], true) =
            (&self.constructors(def)[..], self.defs[def].is_newtype() && !self.is_opaque(def))
        else {
            return Ok(None);
        };
        let constructor = self.constructor(constructor)?;
        let Some(mut field) = constructor.fields.first().cloned() else { return Ok(None) };
        // A missing argument is dropped from both sides: `newtype T a = T (Maybe a)` makes `T` a `Maybe`.
        for &param in constructor.data.params.iter().skip(args.len()).rev() {
            field = self.expand(&field);
            match field.args.split_last() {
                Some((last, rest))
                    if last.as_var() == Some(param) && !self.variables.free(rest).vars.contains(&param) =>
                {
                    field = field.prefix(rest.len());
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(field.substitute(&substitution(&constructor.data.params, &args))))
    }

    pub fn class(&mut self, def: DefId) -> Result<Rc<Class>> {
        self.memoized(
            def,
            |it| &mut it.declarations.classes,
            |this, def| {
                let DefKind::Class(syntax) = this.defs[def].kind else {
                    return Err(this.misuse(def, "a class"));
                };
                this.check_declaration_kind(def)?;
                let mut scope = TypeScope::new(this.defs.scope(def));
                let params = this.bind_binders(&syntax.head.parameters, &mut scope);
                let superclasses = this.convert_context(&syntax.context, &mut scope)?;
                for superclass in superclasses.iter().filter_map(Pred::as_class) {
                    this.class(superclass)?;
                }
                let positions = |names: &[ast::Name]| -> Result<Vec<usize>> {
                    let position = |name: &ast::Name| {
                        let message = || format!("`{name}` is not a parameter of the class");
                        (syntax.head.parameters.iter().position(|binder| binder.name.text == name.text))
                            .ok_or_else(|| Error::new(name.span, message(), "name one of its parameters"))
                    };
                    names.iter().map(position).collect()
                };
                let dependencies =
                    syntax.dependencies.iter().map(|it| Ok((positions(&it.from)?, positions(&it.to)?)));
                let dependencies = dependencies.collect::<Result<_>>()?;
                Ok(Class { params, superclasses, dependencies, own_given: this.variables.new_given(0) })
            },
        )
    }
}

/// A name for the variable at some position: `a`, `b` and so on.
pub fn letter(index: usize) -> Symbol {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) }.into()
}
