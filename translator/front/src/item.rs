//! One definition as an item of the typed program.

use crate::{Assembler, RustBinding};
use hs_to_rust_edit_syntax::RustPath;
use hs_to_rust_edits::{Binding, Cause};
use hs_to_rust_infer::Elaborated;
use hs_to_rust_ir::{self as ir, Item};
use hs_to_rust_names::spelling::identifier;
use hs_to_rust_names::{Def, DefId, DefKind, Error, Namespace, Result};
use hs_to_rust_problems::{Role, TypeProblem, Unsupported};
use hs_to_rust_syntax::ast::DeclKind;
use hs_to_rust_types::{Exporter, Poly, Pred, Ty, TyVar};
use std::collections::{BTreeMap, BTreeSet};

type References = BTreeSet<DefId>;

fn path_text(path: &RustPath) -> String {
    path.segments.iter().map(|segment| segment.as_str()).collect::<Vec<_>>().join("::")
}

fn store<Id: Ord, T>(
    items: &mut BTreeMap<Id, T>,
    id: Id,
    (item, references): (impl Into<T>, References),
) -> References {
    items.insert(id, item.into());
    references
}

impl<'a> Assembler<'a> {
    pub(crate) fn item(&self, def: DefId) -> Option<Item> {
        Some(match self.names.kind(def) {
            _ if self.names.large_tuple_size(def).is_some() => Item::Type(self.names.type_id(def)),
            DefKind::BuiltinType(_) | DefKind::Equality | DefKind::Constructor { .. } => return None,
            DefKind::Class(_) => Item::Class(ir::ClassId(def.0)),
            DefKind::Method { .. } => Item::Method(ir::MethodId(def.0)),
            _ if self.names.def(def).is_type() => Item::Type(self.names.type_id(def)),
            _ if self.names.def(def).is_instance() => Item::Instance(ir::InstanceId(def.0)),
            _ => Item::Global(ir::GlobalId(def.0)),
        })
    }

    /// Adds a definition to the program, and gives what it refers to.
    pub(crate) fn translate(&self, def: DefId, program: &mut ir::Program) -> Result<References> {
        let Some(item) = self.item(def) else { return Ok(References::new()) };
        self.edits.ensure_available(def, self.names.def(def).span)?;
        Ok(match item {
            Item::Type(id) => store(&mut program.types, id, self.type_def(def)?),
            Item::Class(id) => store(&mut program.classes, id, self.class_def(def)?),
            Item::Method(id) => store(&mut program.methods, id, self.method_def(def)?),
            Item::Instance(id) => store(&mut program.instances, id, self.instance_def(def)?),
            Item::Global(id) => store(&mut program.globals, id, self.global_def(def)?),
        })
    }

    fn exporter(&self, def: DefId) -> Exporter<'a, 'a> {
        Exporter::new(self.types.reducer(self.names.def(def).span))
    }

    fn large_tuple_def(&self, def: DefId) -> Result<ir::TypeDef> {
        let params: Vec<_> = self.types.data(def)?.params.iter().map(TyVar::export).collect();
        let field = |var: &ir::TypeVar| ir::Field {
            name: None,
            doc: None,
            strict: false,
            ty: ir::Type::Var(var.clone(), Vec::new()),
        };
        let (name, fields) = (format!("Tuple{}", params.len()), params.iter().map(field).collect());
        let location = ir::Location { file: "GHC/Tuple.hs".into(), line: 1, column: 1 };
        let origin =
            ir::Origin { module: "GHC.Tuple".into(), name: name.clone(), location, ..Default::default() };
        let constructor = ir::Constructor { name, doc: None, existential: ir::Generics::default(), fields };
        Ok(ir::TypeDef { origin, params, body: ir::TypeBody::Data(vec![constructor]) })
    }

    fn type_def(&self, def: DefId) -> Result<(ir::TypeDef, References)> {
        if self.names.large_tuple_size(def).is_some() {
            return Ok((self.large_tuple_def(def)?, References::new()));
        }
        let is_synonym = matches!(self.names.kind(def), DefKind::Synonym(..)) && !self.edits.is_opaque(def);
        let params = if is_synonym {
            self.types.synonym(def)?.params.clone()
        } else {
            self.types.data(def)?.params.clone()
        };
        let mut references = References::new();
        let body = match self.names.kind(def) {
            _ if self.edits.is_opaque(def) => {
                ir::TypeBody::Opaque { rust: self.edits.binding(def).map(|it| path_text(it.path)) }
            }
            DefKind::Synonym(..) => {
                let body = self.types.synonym(def)?.body.clone();
                let mut exporter = self.exporter(def);
                let body = exporter.ty(&body)?;
                references = exporter.into_references();
                ir::TypeBody::Synonym(body)
            }
            DefKind::Family(_) => ir::TypeBody::Family,
            _ => {
                self.types.check_declaration_kind(def)?;
                let constructors = self
                    .edits
                    .constructors(def)
                    .into_iter()
                    .map(|it| self.constructor_def(def, it, &mut references));
                let mut constructors: Vec<_> = constructors.collect::<Result<_>>()?;
                match &constructors[..] {
                    [only] if self.names.def(def).is_newtype() && only.fields.len() == 1 => {
                        ir::TypeBody::Newtype(constructors.remove(0))
                    }
                    [_, ..] if self.names.def(def).is_newtype() => {
                        return Err(Error::new(self.names.def(def).span, TypeProblem::MalformedNewtype));
                    }
                    _ => ir::TypeBody::Data(constructors),
                }
            }
        };
        let params = params.iter().map(TyVar::export).collect();
        Ok((ir::TypeDef { origin: self.origin(def, &references), params, body }, references))
    }

    fn constructor_def(&self, ty: DefId, def: DefId, references: &mut References) -> Result<ir::Constructor> {
        let DefKind::Constructor { declaration: Some(syntax), .. } = self.names.kind(def) else {
            return Err(self.names.misuse(def, Role::Constructor));
        };
        let constructor = self.types.constructor(def)?;
        let is_inductive = self.edits.is_inductive(ty) && !self.names.def(ty).is_newtype();
        let context = self.types.with_ids(constructor.context.iter().cloned());
        let mut exporter = self.exporter(ty);
        let (existential, mut fields) = (exporter.generics(&constructor.existentials, &context)?, Vec::new());
        for (index, field) in syntax.fields.iter().enumerate() {
            let selector =
                field.name.and_then(|name| self.names.module_of(def).local(Namespace::Value, name.text));
            let (name, doc) =
                (selector.map(|selector| self.edits.output_name(selector).to_string()), field.doc.clone());
            fields.push(ir::Field {
                name,
                doc,
                strict: is_inductive || self.names.is_written_strict(def, index),
                ty: exporter.ty(&constructor.fields[index])?,
            });
        }
        let (name, doc) =
            (self.edits.output_name(def).to_string(), self.names.def(def).doc.map(str::to_owned));

        references.extend(exporter.into_references());
        Ok(ir::Constructor { name, doc, existential, fields })
    }

    fn class_def(&self, def: DefId) -> Result<(ir::Class, References)> {
        let class = self.types.class(def)?;
        let (mut exporter, mut superclasses) = (self.exporter(def), Vec::new());
        for superclass in &class.superclasses {
            superclasses.extend(exporter.constraint(superclass)?);
        }
        let references = exporter.into_references();
        let params = class.params.iter().map(TyVar::export).collect();
        Ok((
            ir::Class {
                origin: self.origin(def, &references),
                params,
                has_equalities: class.superclasses.iter().any(|pred| pred.as_class().is_none()),
                superclasses,
                own_given: class.own_given,
            },
            references,
        ))
    }

    fn method_def(&self, def: DefId) -> Result<(ir::Method, References)> {
        let DefKind::Method { class } = self.names.kind(def) else {
            return Err(self.names.misuse(def, Role::Method));
        };
        let poly = self.types.method_type(def)?;
        let (scheme, mut references) = self.scheme_def(def, &poly)?;
        references.insert(class);
        Ok((
            ir::Method {
                origin: self.origin(def, &references),
                class: ir::ClassId(class.0),
                scheme,
                default: None,
            },
            references,
        ))
    }

    fn scheme_def(&self, def: DefId, poly: &Poly) -> Result<(ir::Scheme, References)> {
        let mut exporter = self.exporter(def);
        Ok((exporter.scheme(poly)?, exporter.into_references()))
    }

    fn instance_def(&self, def: DefId) -> Result<(ir::Instance, References)> {
        let (head, context) = (self.types.instance_head(def)?, self.inference.instance_context(def)?);
        self.check_members(def, head.class)?;
        let (superclasses, mut references) = self.inference.superclass_evidence(def)?;
        let pred = Pred::class(head.class, head.args.clone());
        let mut exporter = self.exporter(def);
        let generics = exporter.generics(&head.vars, &context)?;
        let types = exporter.all(&head.args)?;
        references.extend(exporter.into_references().into_iter().chain([head.class]));
        let origin = ir::Origin { name: self.types.printer().pred(&pred), ..self.origin(def, &references) };
        let head = ir::Constraint { class: ir::ClassId(head.class.0), types };
        Ok((ir::Instance { origin, generics, head, superclasses, methods: Default::default() }, references))
    }

    fn check_members(&self, instance: DefId, class: DefId) -> Result<()> {
        let (methods, mut seen) = (self.names.members(class), Vec::new());
        for member in
            self.names.def(instance).instance_syntax().into_iter().flat_map(|syntax| &syntax.members)
        {
            let name = match &member.kind {
                DeclKind::Function(function) => function.name,
                DeclKind::Pattern(..) => {
                    return Err(Error::new(member.span, TypeProblem::PatternInInstance));
                }
                DeclKind::Unsupported(construct) => {
                    return Err(Error::new(member.span, Unsupported::syntax(construct)));
                }
                _ => continue,
            };
            if !methods.iter().any(|&method| self.names.is_spelling_of(name, method, instance)) {
                let methods = methods.iter().map(|&method| self.names.name(method)).collect();
                return Err(Error::new(
                    name.span,
                    TypeProblem::NotAMethod { name, class: self.names.name(class), methods },
                ));
            }
            if seen.contains(&name.text) {
                return Err(Error::new(name.span, TypeProblem::MethodDefinedTwice(name)));
            }
            seen.push(name.text);
        }
        Ok(())
    }

    fn global_def(&self, def: DefId) -> Result<(ir::Global, References)> {
        let (scheme, body, mut references) =
            match self.body_from_outside(def).map(Ok).or_else(|| self.foreign_body(def)).transpose()? {
                Some(body) => {
                    let poly = self.inference.scheme(def)?;
                    let (scheme, references) = self.scheme_def(def, &poly)?;
                    (scheme, body, references)
                }
                None => {
                    let Elaborated { scheme, body, references } = self.inference.elaborate(def)?;
                    (scheme, ir::Body::Expr(body), references)
                }
            };
        if let ir::Body::Rust { original: Some(original), .. } = body {
            references.insert(DefId(original.0));
        }
        let owner = match self.names.kind(def) {
            DefKind::InstanceMethod { instance, method } => {
                ir::Owner::Instance(ir::InstanceId(instance.0), ir::MethodId(method.0))
            }
            DefKind::DefaultMethod { method, .. } => ir::Owner::Default(ir::MethodId(method.0)),
            _ => ir::Owner::Module,
        };
        Ok((ir::Global { origin: self.origin(def, &references), owner, scheme, body }, references))
    }

    fn foreign_body(&self, def: DefId) -> Option<Result<ir::Body>> {
        let DefKind::Foreign(import) = self.names.kind(def) else { return None };
        if hs_to_rust_terms::runtime_function(import).is_some() {
            return None;
        }
        let marshaller = crate::foreign::Marshaller {
            names: self.names,
            types: self.types,
            span: self.names.def(def).span,
        };
        Some(
            self.inference
                .scheme(def)
                .and_then(|scheme| marshaller.import(import, &scheme.body))
                .map(ir::Body::Foreign),
        )
    }

    /// The body of a value that has none to translate.
    fn body_from_outside(&self, def: DefId) -> Option<ir::Body> {
        if let Some(Binding { path, with_original, .. }) = self.edits.binding(def) {
            let name = format!("{}Original", identifier(&self.names.name(def))).into();
            let add = || self.names.add(Def { name, kind: DefKind::Original(def), ..self.names.def(def) });
            let original = with_original.then(|| self.originals.get_or_insert_with(def, add));
            return Some(ir::Body::Rust {
                path: path_text(path),
                original: original.map(|it| ir::GlobalId(it.0)),
            });
        }
        if let Some(cause) = self.edits.axiom_cause(def) {
            if let Cause::Edit(edit) = cause {
                self.edits.sites().note(edit, def, self.names.def(def).span);
            }
            return Some(ir::Body::Axiom { edit: self.place_of(cause) });
        }
        match self.names.kind(def) {
            DefKind::Foreign(import) if import.convention == "prim" && self.names.module_of(def).is_base => {
                Some(ir::Body::Primitive(
                    import.entity.clone().unwrap_or_else(|| import.name.text.to_string()),
                ))
            }
            _ => None,
        }
    }

    pub(crate) fn rust_bindings(&self, errors: &mut Vec<Error>) -> Vec<RustBinding> {
        let mut bindings = Vec::new();
        for (def, Binding { edit, path, with_original }) in self.edits.bindings() {
            let is_type = self.names.def(def).is_type();
            let arity = match is_type {
                true => self.types.data(def).map(|data| data.params.len()),
                false => self.inference.scheme(def).map(|scheme| {
                    let result =
                        |ty: &Ty| self.types.expand(ty).as_function().map(|(_, result)| result.clone());
                    std::iter::successors(result(&scheme.body), result).count()
                }),
            };
            match arity {
                Ok(arity) => bindings.push(RustBinding {
                    edit,
                    path: path_text(path),
                    span: path.span,
                    is_type,
                    arity,
                    with_original,
                }),
                Err(error) => errors.push(error),
            }
        }
        bindings.sort_by_key(|binding| binding.edit);
        bindings
    }
}
