//! One definition as an item of the typed program.

use crate::RustBinding;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::infer::{Elaborated, Finisher};
use crate::names::{Def, DefId, DefKind, ModuleId, Namespace};
use crate::types::*;
use hs_to_rust_edit_syntax::RustPath;
use hs_to_rust_ir::{self as ir, EditId, Item};
use hs_to_rust_syntax::ast::DeclKind;
use hs_to_rust_syntax::{Span, Symbol};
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

impl Checker<'_> {
    pub(super) fn item(&self, def: DefId) -> Option<Item> {
        Some(match self.defs[def].kind {
            DefKind::BuiltinType(_) | DefKind::Equality | DefKind::Constructor { .. } => return None,
            DefKind::Class(_) => Item::Class(ir::ClassId(def.0)),
            DefKind::Method { .. } => Item::Method(ir::MethodId(def.0)),
            _ if self.defs[def].is_type() => Item::Type(self.type_id(def)),
            _ if self.defs[def].is_instance() => Item::Instance(ir::InstanceId(def.0)),
            _ => Item::Global(ir::GlobalId(def.0)),
        })
    }

    /// Adds a definition to the program, and gives what it refers to.
    pub(super) fn translate(&mut self, def: DefId, program: &mut ir::Program) -> Result<References> {
        let Some(item) = self.item(def) else { return Ok(References::new()) };
        self.ensure_available(def, self.defs[def].span)?;
        self.separately(def, |this| {
            Ok(match item {
                Item::Type(id) => store(&mut program.types, id, this.type_def(def)?),
                Item::Class(id) => store(&mut program.classes, id, this.class_def(def)?),
                Item::Method(id) => store(&mut program.methods, id, this.method_def(def)?),
                Item::Instance(id) => store(&mut program.instances, id, this.instance_def(def)?),
                Item::Global(id) => store(&mut program.globals, id, this.global_def(def)?),
            })
        })
    }

    pub(super) fn output_module_name(&self, module: ModuleId) -> Symbol {
        let name = self.module(module).name;
        self.edits
            .new_module_names
            .get(&name)
            .filter(|_| !self.module(module).is_base)
            .map_or(name, |renamed| renamed.0)
    }

    fn output_name(&self, def: DefId) -> String {
        match self.defs[def].kind {
            DefKind::InstanceMethod { method, .. } | DefKind::DefaultMethod { method, .. } => {
                self.output_name(method)
            }
            _ => self.edits.new_names.get(&def).unwrap_or(&self.defs[def].name).to_string(),
        }
    }

    /// Edit files have no source folder, so only their own names count.
    fn file_name(&self, span: Span) -> String {
        let file = self.sources.file(span.file);
        file.and_then(|file| file.name.rsplit(['/', '\\']).next().map(str::to_owned)).unwrap_or_default()
    }

    fn origin(&mut self, def: DefId, references: &References) -> ir::Origin {
        let Def { module, span, doc, edit, .. } = self.defs[def];
        if let Some(&(_, edit)) = self.edits.new_module_names.get(&self.module(module).name) {
            self.note_edit(edit, def, span);
        }
        self.inherit_sites(def, references);
        let place = self.sources.locate(span);
        let is_in_edit = edit.is_some_and(|edit| self.edits.span(edit).file == span.file);
        let file = if is_in_edit { self.file_name(span) } else { self.module(module).path.clone() };
        let mut edits: Vec<_> = self.edits.sites_in(def).map(|site| site.0).collect();
        edits.dedup();
        ir::Origin {
            module: self.output_module_name(module).to_string(),
            name: self.output_name(def),
            last_line: place.as_ref().map_or(0, |place| place.end_line),
            location: ir::Location {
                file,
                line: place.as_ref().map_or(0, |it| it.line),
                column: place.map_or(0, |it| it.column),
            },
            doc: doc.map(str::to_owned),
            edits,
            references: references.iter().filter_map(|&reference| self.item(reference)).collect(),
        }
    }

    fn type_def(&mut self, def: DefId) -> Result<(ir::TypeDef, References)> {
        let is_synonym = matches!(self.defs[def].kind, DefKind::Synonym(..)) && !self.is_opaque(def);
        let params =
            if is_synonym { self.synonym(def)?.params.clone() } else { self.data(def)?.params.clone() };
        let mut references = References::new();
        let body = match self.defs[def].kind {
            _ if self.is_opaque(def) => {
                ir::TypeBody::Opaque { rust: self.edits.binding(def).map(|it| path_text(it.1)) }
            }
            DefKind::Synonym(..) => {
                let body = self.synonym(def)?.body.clone();
                let mut finisher = Finisher::new(self);
                let body = finisher.ty(&body)?;
                references = finisher.references;
                ir::TypeBody::Synonym(body)
            }
            DefKind::Family(_) => ir::TypeBody::Family,
            _ => {
                self.check_declaration_kind(def)?;
                let constructors = self
                    .constructors(def)
                    .into_iter()
                    .map(|it| self.constructor_def(def, it, &mut references));
                let mut constructors: Vec<_> = constructors.collect::<Result<_>>()?;
                match &constructors[..] {
                    [only] if self.defs[def].is_newtype() && only.fields.len() == 1 => {
                        ir::TypeBody::Newtype(constructors.remove(0))
                    }
                    [_, ..] if self.defs[def].is_newtype() => {
                        let message = "a newtype must have one constructor with one field";
                        return Err(Error::new(self.defs[def].span, message, "declare it with `data`"));
                    }
                    _ => ir::TypeBody::Data(constructors),
                }
            }
        };
        let params = params.into_iter().map(|var| self.ir_var(var)).collect();
        Ok((ir::TypeDef { origin: self.origin(def, &references), params, body }, references))
    }

    fn constructor_def(
        &mut self,
        ty: DefId,
        def: DefId,
        references: &mut References,
    ) -> Result<ir::Constructor> {
        let DefKind::Constructor { declaration: Some(syntax), .. } = self.defs[def].kind else {
            return Err(self.misuse(def, "a constructor"));
        };
        let constructor = self.constructor(def)?;
        let is_inductive = self.edits.inductive.contains_key(&ty) && !self.defs[ty].is_newtype();
        let context = constructor
            .context
            .iter()
            .map(|pred| (pred.clone(), self.variables.new_given(0)))
            .collect::<Vec<_>>();
        let mut fields = Vec::new();
        for (index, field) in syntax.fields.iter().enumerate() {
            let selector =
                field.name.and_then(|name| self.module_of(def).locals.get(&(Namespace::Value, name.text)));
            let (name, doc) = (selector.map(|&selector| self.output_name(selector)), field.doc.clone());
            fields.push(ir::Field {
                name,
                doc,
                strict: is_inductive || self.is_written_strict(def, index),
                ty: ir::Type::Unknown,
            });
        }
        let (name, doc) = (self.output_name(def), self.defs[def].doc.map(str::to_owned));
        let mut finisher = Finisher::new(self);
        let existential = finisher.generics(&constructor.existentials, &context)?;
        for (field, ty) in fields.iter_mut().zip(&constructor.fields) {
            field.ty = finisher.ty(ty)?;
        }
        references.append(&mut finisher.references);
        Ok(ir::Constructor { name, doc, existential, fields })
    }

    fn class_def(&mut self, def: DefId) -> Result<(ir::Class, References)> {
        let class = self.class(def)?;
        let (mut finisher, mut superclasses) = (Finisher::new(self), Vec::new());
        for superclass in &class.superclasses {
            superclasses.extend(finisher.constraint(superclass)?);
        }
        let references = finisher.references;
        let params = class.params.iter().map(|&var| self.ir_var(var)).collect();
        Ok((
            ir::Class {
                origin: self.origin(def, &references),
                params,
                superclasses,
                own_given: class.own_given,
            },
            references,
        ))
    }

    fn method_def(&mut self, def: DefId) -> Result<(ir::Method, References)> {
        let DefKind::Method { class } = self.defs[def].kind else { return Err(self.misuse(def, "a method")) };
        let poly = self.method_type(def)?;
        let (scheme, mut references) = self.scheme_def(&poly)?;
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

    fn scheme_def(&mut self, poly: &Poly) -> Result<(ir::Scheme, References)> {
        let mut finisher = Finisher::new(self);
        Ok((finisher.scheme(poly)?, finisher.references))
    }

    fn instance_def(&mut self, def: DefId) -> Result<(ir::Instance, References)> {
        let (head, context) = (self.instance_head(def)?, self.instance_context(def)?);
        self.check_members(def, head.class)?;
        let (superclasses, mut references) = self.superclass_evidence(def)?;
        let pred = Pred::class(head.class, head.args.clone());
        let mut finisher = Finisher::new(self);
        let generics = finisher.generics(&head.vars, &context)?;
        let types = head.args.iter().map(|arg| finisher.ty(arg)).collect::<Result<_>>()?;
        references.extend(finisher.references.into_iter().chain([head.class]));
        let origin = ir::Origin { name: self.printer().pred(&pred), ..self.origin(def, &references) };
        let head = ir::Constraint { class: ir::ClassId(head.class.0), types };
        Ok((ir::Instance { origin, generics, head, superclasses, methods: Default::default() }, references))
    }

    fn check_members(&mut self, instance: DefId, class: DefId) -> Result<()> {
        let (methods, mut seen) = (self.defs.members(class), Vec::new());
        for member in self.instance_syntax(instance).into_iter().flat_map(|syntax| &syntax.members) {
            let name = match &member.kind {
                DeclKind::Function(function) => function.name,
                DeclKind::Pattern(..) => {
                    return Err(Error::new(
                        member.span,
                        "an instance cannot bind a pattern",
                        "define each method by name",
                    ));
                }
                DeclKind::Unsupported(construct) => {
                    return Err(Error::unsupported(member.span, &construct.what));
                }
                _ => continue,
            };
            if !methods.iter().any(|&method| self.is_spelling_of(name, method, instance)) {
                let near = crate::error::nearest(
                    &name.text,
                    methods.iter().map(|&method| self.defs[method].name.as_str()),
                );
                let hint = near.map_or("move it out of the instance".to_owned(), |near| {
                    format!("did you mean `{near}`?")
                });
                return Err(Error::new(
                    name.span,
                    format!("`{name}` is not a method of the class `{}`", self.defs[class].name),
                    hint,
                ));
            }
            if seen.contains(&name.text) {
                return Err(Error::new(
                    name.span,
                    format!("`{name}` is defined twice"),
                    "the equations of a method must be adjacent",
                ));
            }
            seen.push(name.text);
        }
        Ok(())
    }

    fn global_def(&mut self, def: DefId) -> Result<(ir::Global, References)> {
        let (scheme, body, mut references) = match self.body_from_outside(def) {
            Some(body) => {
                let poly = self.scheme(def)?;
                let (scheme, references) = self.scheme_def(&poly)?;
                (scheme, body, references)
            }
            None => {
                let Elaborated { scheme, body, references } = self.elaborate(def)?;
                (scheme, ir::Body::Expr(body), references)
            }
        };
        if let ir::Body::Rust { original: Some(original), .. } = body {
            references.insert(DefId(original.0));
        }
        let owner = match self.defs[def].kind {
            DefKind::InstanceMethod { instance, method } => {
                ir::Owner::Instance(ir::InstanceId(instance.0), ir::MethodId(method.0))
            }
            DefKind::DefaultMethod { method, .. } => ir::Owner::Default(ir::MethodId(method.0)),
            _ => ir::Owner::Module,
        };
        Ok((ir::Global { origin: self.origin(def, &references), owner, scheme, body }, references))
    }

    /// The body of a value that has none to translate.
    fn body_from_outside(&mut self, def: DefId) -> Option<ir::Body> {
        if let Some((_, path, with_original)) = self.edits.binding(def) {
            let name = format!("{}Original", crate::edits::identifier(&self.defs[def].name)).into();
            let add = || self.defs.add(Def { name, kind: DefKind::Original(def), ..self.defs[def] });
            let original = with_original.then(|| *self.edits.originals.entry(def).or_insert_with(add));
            return Some(ir::Body::Rust {
                path: path_text(path),
                original: original.map(|it| ir::GlobalId(it.0)),
            });
        }
        if let Some(edit) = self.axiom_edit(def) {
            self.note_edit(edit, def, self.defs[def].span);
            return Some(ir::Body::Axiom { edit: self.edit_place(edit) });
        }
        match self.defs[def].kind {
            DefKind::Foreign(import) if import.convention == "prim" && self.module_of(def).is_base => Some(
                ir::Body::Primitive(import.entity.clone().unwrap_or_else(|| import.name.text.to_string())),
            ),
            _ => None,
        }
    }

    fn edit_place(&self, edit: EditId) -> String {
        let span = self.edits.span(edit);
        self.sources
            .locate(span)
            .map_or("--permissive".to_owned(), |place| format!("{}:{}", self.file_name(span), place.line))
    }

    pub(super) fn rust_bindings(&mut self, errors: &mut Vec<Error>) -> Vec<RustBinding> {
        let mut bindings = Vec::new();
        for def in self.edits.bound.clone().into_keys() {
            let Some((edit, path, with_original)) = self.edits.binding(def) else { continue };
            let is_type = self.defs[def].is_type();
            let arity = match is_type {
                true => self.data(def).map(|data| data.params.len()),
                false => self.scheme(def).map(|scheme| {
                    let result = |ty: &Ty| self.expand(ty).as_function().map(|(_, result)| result.clone());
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
