//! What the declarations of synonyms, data types and classes say.

use crate::written::specified;
use crate::*;
use hs_to_rust_ir::{GivenId, TypeId};
use hs_to_rust_names::{DefId, DefKind, Error, Result};
use hs_to_rust_problems::{Limit, Role, TypeProblem};
use hs_to_rust_syntax::{Extension, Symbol, ast};
use std::rc::Rc;

/// How often a class that is its own superclass is unfolded, as by GHC's solver.
pub const SUPERCLASS_ROUNDS: usize = 4;

const IMPLIED_CONSTRAINTS: usize = 10_000;

#[derive(Default)]
pub(crate) struct Declarations {
    synonyms: Memo<Synonym>,
    data: Memo<Data>,
    constructors: Memo<Constructor>,
    classes: Memo<Class>,
}

pub struct Synonym {
    pub params: Vec<TyVar>,
    pub body: Ty,
}

pub struct Data {
    pub params: Vec<TyVar>,
    /// The type that its constructors build. For an instance of a family, that is an application of the
    /// family.
    pub result: Ty,
    pub(crate) visible: Visible,
}

/// `forall params existentials. context => fields -> result`. A GADT's refinements are equalities in the
/// context.
pub struct Constructor {
    pub data: Rc<Data>,
    pub existentials: Vec<TyVar>,
    pub context: Vec<Pred>,
    pub fields: Vec<Ty>,
    /// Over the parameters, and then the existential variables.
    pub(crate) visible: Visible,
}

pub struct Class {
    pub params: Vec<TyVar>,
    /// The names of the parameters, after those of their kinds.
    pub(crate) specified: Vec<Symbol>,
    pub superclasses: Vec<Pred>,
    /// Positions of parameters: those that determine, and those that are determined.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub own_given: GivenId,
}

impl Types<'_> {
    pub fn synonym(&self, def: DefId) -> Result<Rc<Synonym>> {
        self.declarations.synonyms.get(self.names, def, || {
            let DefKind::Synonym(head, body) = self.names.kind(def) else {
                return Err(self.names.misuse(def, Role::Synonym));
            };
            self.check_declaration_kind(def)?;
            let mut converter = self.converter(self.names.scope(def));
            let params = converter.bind_binders(&head.parameters);
            Ok(Synonym { params, body: converter.ty(body)? })
        })
    }

    /// What a synonym at the head stands for.
    fn expand_once(&self, ty: &Ty) -> Option<Ty> {
        let def = ty.as_con().filter(|&def| matches!(self.names.kind(def), DefKind::Synonym(..)))?;
        let synonym = self.declarations.synonyms.known(def)?;
        let (args, more) = ty.args.split_at_checked(synonym.params.len())?;
        Some(synonym.body.substitute(&substitution(&synonym.params, args)).apply(more))
    }

    /// Resolves the head, and expands synonyms there.
    pub fn expand(&self, ty: &Ty) -> Ty {
        let mut ty = ty.resolve();
        while let Some(expansion) = self.expand_once(&ty) {
            ty = expansion.resolve();
        }
        ty
    }

    /// The parameters of a type that is not a synonym, or that an edit makes opaque.
    pub fn data(&self, def: DefId) -> Result<Rc<Data>> {
        self.declarations.data.get(self.names, def, || {
            let mut converter = self.converter(self.names.scope(def));
            let named: &[ast::TypeBinder] = match self.names.kind(def) {
                DefKind::DataInstance(arguments, data) => {
                    return self.data_instance(def, arguments, data);
                }
                DefKind::Data(data) => &data.head.parameters,
                DefKind::Family(family) => &family.head.parameters,
                DefKind::Synonym(head, _) => &head.parameters,
                _ => &[],
            };
            let mut params = converter.bind_binders(named);
            let unnamed = self.unnamed_parameters(def, named.len());
            let visible = Visible::by_name(&specified(named, []), &params).then(
                named.len(),
                &Visible::default(),
                unnamed,
            );
            params.extend(converter.bind((named.len()..).take(unnamed).map(letter)));
            Ok(Data { result: Ty::con(def, var_types(&params)), params, visible })
        })
    }

    fn data_instance(&self, def: DefId, arguments: &[ast::Type], data: &ast::Data) -> Result<Data> {
        let mut converter = self.converter(self.names.scope(def)).with_wildcard(Wildcard::Variable);
        let family = self.associated_name(self.names.scope(def), data.head.name)?;
        converter.bind_implicit(arguments);
        let mut args = converter.all(arguments)?;
        let unnamed = self.unnamed_parameters(family, args.len());
        args.extend(var_types(&converter.bind((args.len()..).take(unnamed).map(letter))));
        Ok(Data { params: Free::of(&args).vars, result: Ty::con(family, args), visible: Visible::default() })
    }

    pub fn constructor(&self, def: DefId) -> Result<Rc<Constructor>> {
        self.declarations.constructors.get(self.names, def, || {
            let DefKind::Constructor { ty, declaration } = self.names.kind(def) else {
                return Err(self.names.misuse(def, Role::Constructor));
            };
            let data = self.data(ty)?;
            let Some(declaration) = declaration else { return self.builtin_constructor(def, ty, data) };
            self.check_declaration_kind(ty).map_err(|error| error.within(ty))?;
            self.declared_constructor(ty, data, declaration)
        })
    }

    fn builtin_constructor(&self, def: DefId, ty: DefId, data: Rc<Data>) -> Result<Constructor> {
        let fields = match self.names.kind(ty) {
            DefKind::BuiltinType(TypeId::Tuple(_)) => var_types(&data.params),
            _ if def == DefId::CONS => vec![Ty::var(&data.params[0]), data.result.clone()],
            _ => Vec::new(),
        };
        Ok(Constructor {
            data,
            existentials: Vec::new(),
            context: Vec::new(),
            fields,
            visible: Visible::default(),
        })
    }

    fn declared_constructor(
        &self,
        ty: DefId,
        data: Rc<Data>,
        syntax: &ast::Constructor,
    ) -> Result<Constructor> {
        let mut converter = self.converter(self.names.scope(ty));
        if syntax.result.is_none() || self.names.def(ty).edit.is_some() {
            converter.bring_in(&data.params);
        }
        let binders = syntax.binders.as_deref().unwrap_or_default();
        let types =
            || syntax.context.iter().chain(syntax.fields.iter().map(|field| &field.ty)).chain(&syntax.result);
        let mut existentials = converter.bind_binders(binders);
        if syntax.result.is_some() {
            existentials.extend(converter.bind_implicit(types()));
        }
        let mut context = converter.context(&syntax.context)?;
        let fields: Vec<_> =
            syntax.fields.iter().map(|field| converter.ty(&field.ty)).collect::<Result<_>>()?;
        let Some(written) = &syntax.result else {
            let mut own = specified(binders, []);
            own.retain(|&name| {
                data.params.iter().all(|param| param.name() != name)
                    || binders.iter().any(|it| it.name.text == name)
            });
            let visible = data.visible.then(
                data.params.len(),
                &Visible::by_name(&own, &existentials),
                existentials.len(),
            );
            return Ok(Constructor { data, existentials, context, fields, visible });
        };
        let result = converter.ty(written)?;
        let result = self.expand(&result);
        if result.head != data.result.head || result.args.len() != data.result.args.len() {
            return Err(Error::new(
                written.span,
                TypeProblem::ForeignResult { constructor: syntax.name, ty: self.names.name(ty) },
            ));
        }
        let mut renaming = Substitution::new();
        for (declared, actual) in data.result.args.iter().zip(&result.args) {
            match actual.as_var() {
                _ if declared == actual => {}
                Some(var) if existentials.contains(var) => {
                    existentials.retain(|other| other != var);
                    renaming.push((var.clone(), declared.clone()));
                }
                _ => context.push(Pred::equal(declared.clone(), actual.clone())),
            }
        }
        let context = context.iter().map(|pred| pred.substitute(&renaming)).collect();
        let fields = fields.iter().map(|field| field.substitute(&renaming)).collect();
        let vars = var_types(&[&data.params[..], &existentials].concat());
        let position = |name| {
            let ty = converter.find(name)?.substitute(&renaming);
            vars.iter().position(|var| *var == ty)
        };
        let visible =
            Visible::new(specified(binders, types()).into_iter().map(position).collect(), vars.len());
        Ok(Constructor { data, existentials, context, fields, visible })
    }

    pub fn class(&self, def: DefId) -> Result<Rc<Class>> {
        self.declarations.classes.get(self.names, def, || {
            let DefKind::Class(syntax) = self.names.kind(def) else {
                return Err(self.names.misuse(def, Role::Class));
            };
            self.check_declaration_kind(def)?;
            let mut converter = self.converter(self.names.scope(def));
            let params = converter.bind_binders(&syntax.head.parameters);
            let superclasses = converter.context(&syntax.context)?;
            for superclass in superclasses.iter().filter_map(Pred::as_class).filter(|_| !self.may_recur(def))
            {
                self.class(superclass)?;
            }
            let positions = |names: &[ast::Name]| -> Result<Vec<usize>> {
                let position = |name: &ast::Name| {
                    (syntax.head.parameters.iter().position(|binder| binder.name.text == name.text))
                        .ok_or_else(|| Error::new(name.span, TypeProblem::NotAParameter(*name)))
                };
                names.iter().map(position).collect()
            };
            let dependencies =
                syntax.dependencies.iter().map(|it| Ok((positions(&it.from)?, positions(&it.to)?)));
            let dependencies = dependencies.collect::<Result<_>>()?;
            let specified = specified(&syntax.head.parameters, []);
            Ok(Class { params, specified, superclasses, dependencies, own_given: self.supply.new_given() })
        })
    }

    /// Whether a class may be among its own superclasses.
    pub fn may_recur(&self, class: DefId) -> bool {
        !self.names.module_of(class).is_base
            && self.names.enabled(self.names.def(class).module, Extension::UndecidableSuperClasses)
    }

    /// A constraint and all that it implies, nearest first, each with the positions of the superclasses that lead
    /// there.
    pub fn implied(&self, pred: &Pred) -> Result<Vec<(Pred, Vec<usize>)>> {
        let (mut all, mut chains, mut next) = (vec![(pred.clone(), Vec::new())], vec![Vec::new()], 0);
        while let Some((pred, path)) = all.get(next).cloned() {
            let chain: Vec<DefId> = std::mem::take(&mut chains[next]);
            next += 1;
            let is_open = |class: &DefId| chain.iter().filter(|&it| it == class).count() < SUPERCLASS_ROUNDS;
            let Some(class) = pred.as_class().filter(is_open) else { continue };
            let mut index = 0;
            for superclass in self.superclasses(class, &pred.args)? {
                let position = index;
                index += usize::from(superclass.as_class().is_some());
                all.push((superclass, [&path[..], &[position]].concat()));
                chains.push([&chain[..], &[class]].concat());
            }
            if all.len() > IMPLIED_CONSTRAINTS {
                return Err(Error::new(
                    self.names.def(class).span,
                    Limit::ConstraintParts(IMPLIED_CONSTRAINTS),
                ));
            }
        }
        Ok(all)
    }

    pub fn superclasses(&self, class: DefId, args: &[Ty]) -> Result<Vec<Pred>> {
        let class = self.class(class)?;
        let arguments = substitution(&class.params, args);
        Ok(class.superclasses.iter().map(|pred| pred.substitute(&arguments)).collect())
    }
}
