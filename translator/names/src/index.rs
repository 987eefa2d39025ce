//! Enters a module's declarations in the table of definitions, without looking inside them.

use crate::spelling::encode_operator;
use crate::{
    Def, DefId, DefKind, Error, Module, ModuleId, Names, Namespace, Scope, head_name, pattern_variables,
};
use hs_to_rust_ir::EditId;
use hs_to_rust_problems::NameProblem;
use hs_to_rust_syntax::ast::{self, DeclKind};
use hs_to_rust_syntax::{Extension, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// The declarations that extend something from another module, by its unqualified name.
#[derive(Default)]
pub(crate) struct OpenDeclarations<'a> {
    pub instances: FxHashMap<Symbol, Vec<DefId>>,
    equations: FxHashMap<Symbol, Vec<FamilyEquation<'a>>>,
    data_instances: FxHashMap<Symbol, Vec<DefId>>,
    pub aliases: FxHashSet<Symbol>,
}

#[derive(Clone, Copy)]
pub struct FamilyEquation<'a> {
    pub scope: Scope,
    pub equation: &'a ast::TypeEquation,
    pub is_default: bool,
}

impl<'a> Names<'a> {
    /// With an edit, the declarations take the place of any that have the same names.
    pub(crate) fn index(&self, id: ModuleId, decls: &'a [ast::Decl], edit: Option<EditId>) {
        let indexer = Indexer { names: self, id, module: self.module(id), edit };
        decls.iter().for_each(|decl| indexer.declaration(decl));
        decls.iter().for_each(|decl| indexer.annotation(decl));
    }

    /// The instances in the loaded modules of any class that has this unqualified name.
    pub fn instances_of(&self, class: Symbol) -> Vec<DefId> {
        self.open.borrow().instances.get(&class).cloned().unwrap_or_default()
    }

    pub fn equations_of(&self, family: Symbol) -> Vec<FamilyEquation<'a>> {
        self.open.borrow().equations.get(&family).cloned().unwrap_or_default()
    }

    pub fn data_instances_of(&self, family: Symbol) -> Vec<DefId> {
        self.open.borrow().data_instances.get(&family).cloned().unwrap_or_default()
    }

    /// Whether a name may stand for another type: that of a synonym, or of a type that an edit replaces.
    pub fn may_be_alias(&self, name: Symbol) -> bool {
        self.open.borrow().aliases.contains(&name)
    }
}

struct Indexer<'n, 'a> {
    names: &'n Names<'a>,
    id: ModuleId,
    module: &'a Module<'a>,
    edit: Option<EditId>,
}

impl<'a> Indexer<'_, 'a> {
    fn declaration(&self, decl: &'a ast::Decl) {
        match &decl.kind {
            DeclKind::Function(function) => {
                self.define(function.name, decl, DefKind::Function(function));
            }
            DeclKind::ForeignImport(import) => {
                let def = self.define(import.name, decl, DefKind::Foreign(import));
                self.names.set_signature(def, Some((&import.ty, self.edit)));
            }
            DeclKind::Pattern(pattern, rhs) => self.pattern_binding(decl, pattern, rhs),
            DeclKind::Data(data) => {
                let ty = self.define(data.head.name, decl, DefKind::Data(data));
                self.constructors(ty, data);
            }
            DeclKind::DataInstance(arguments, data) => {
                let heads = arguments.iter().filter_map(head_name).map(|name| name.text.as_str());
                let name = heads.fold(data.head.name.text.to_string(), |name, head| name + type_word(head));
                let ty = self.add(name.into(), decl, DefKind::DataInstance(arguments, data));
                self.names.open.borrow_mut().data_instances.entry(data.head.name.text).or_default().push(ty);
                self.constructors(ty, data);
            }
            DeclKind::Synonym(head, body) => {
                self.define(head.name, decl, DefKind::Synonym(head, body));
                self.names.open.borrow_mut().aliases.insert(head.name.text);
            }
            DeclKind::Family(family) => {
                self.define(family.head.name, decl, DefKind::Family(family));
            }
            DeclKind::TypeInstance(equation) => self.equation(equation, false),
            DeclKind::Class(class) => self.class(decl, class),
            DeclKind::Instance(instance) => {
                self.instance(decl, instance, DefKind::Instance(instance));
                let is_associated = |member: &&ast::Decl| {
                    matches!(member.kind, DeclKind::TypeInstance(_) | DeclKind::DataInstance(..))
                };
                instance.members.iter().filter(is_associated).for_each(|member| self.declaration(member));
            }
            DeclKind::Deriving(strategy, instance) => {
                self.instance(decl, instance, DefKind::StandaloneDeriving(strategy.as_ref(), instance));
            }
            DeclKind::PatternSynonym(synonym) => self.pattern_synonym(decl, synonym),
            DeclKind::Default(types) => self.module.contents_mut().default_types = Some(types),
            DeclKind::Roles(ty) => {
                if let (Some(name), ast::TypeKind::App(_, roles)) = (head_name(ty), &ty.kind) {
                    self.module.contents_mut().roles.insert(name.text, roles);
                }
            }
            DeclKind::Unsupported(what) => {
                self.add("declaration".into(), decl, DefKind::Unsupported(what));
            }
            DeclKind::Signature(..)
            | DeclKind::DefaultSignature(..)
            | DeclKind::PatternSignature(..)
            | DeclKind::KindSignature(..)
            | DeclKind::Fixity(..) => {}
        }
    }

    /// Attaches what is said about a name to its definition.
    fn annotation(&self, decl: &'a ast::Decl) {
        match &decl.kind {
            DeclKind::Signature(names, ty) | DeclKind::PatternSignature(names, ty) => {
                for &name in names {
                    let def = self.module.local(Namespace::Value, name.text);
                    let def = def.unwrap_or_else(|| self.define(name, decl, DefKind::Signature));
                    if let Some((earlier, _)) = self.names.def(def).signature.filter(|_| self.edit.is_none())
                    {
                        self.blame(
                            def,
                            Error::new(name.span, NameProblem::TwoSignatures { name, earlier: earlier.span }),
                        );
                    }
                    self.names.update(def, |def| {
                        def.signature = Some((ty, self.edit));
                        def.doc = decl.doc.as_deref().or(def.doc);
                        if decl.span.file == def.span.file
                            && decl.span.end < def.span.start
                            && names.len() == 1
                        {
                            def.span = starting_at_signature(self.names.sources(), decl.span, def.span);
                        }
                    });
                }
            }
            DeclKind::KindSignature(name, kind) => {
                if let Some(def) = self.module.local(Namespace::Type, name.text) {
                    self.names.set_signature(def, Some((kind, self.edit)));
                }
            }
            DeclKind::Fixity(fixity, names) => {
                let fixities = &mut self.module.contents_mut().fixities;
                fixities.extend(names.iter().map(|name| (name.text, *fixity)));
            }
            _ => {}
        }
    }

    fn describe(&self, name: Symbol, decl: &'a ast::Decl, kind: DefKind<'a>) -> Def<'a> {
        Def { doc: decl.doc.as_deref(), edit: self.edit, ..Def::new(self.id, name, decl.span, kind) }
    }

    /// Adds a definition that no name refers to.
    fn add(&self, name: Symbol, decl: &'a ast::Decl, kind: DefKind<'a>) -> DefId {
        self.names.append(self.describe(name, decl, kind))
    }

    fn define(&self, name: ast::Name, decl: &'a ast::Decl, kind: DefKind<'a>) -> DefId {
        self.define_def(name, self.describe(name.text, decl, kind))
    }

    fn define_def(&self, name: ast::Name, def: Def<'a>) -> DefId {
        let namespace = def.namespace();
        let Some(existing) = self.module.local(namespace, name.text) else {
            let id = self.names.append(def);
            self.module.contents_mut().locals.insert((namespace, name.text), id);
            return id;
        };
        let old = self.names.def(existing);
        if self.edit.is_some() && !matches!(def.kind, DefKind::PatternSynonym(_)) {
            let signature = old.signature.filter(|_| namespace == Namespace::Value);
            let new = Def { name: old.name, span: old.span, signature, doc: def.doc.or(old.doc), ..def };
            self.names.update(existing, |def| *def = new);
            self.names.table.borrow_mut().faults.remove(&existing);
            return existing;
        }
        let id = self.names.append(def);
        let is_field = |def: Def<'_>| matches!(def.kind, DefKind::Selector { .. });
        if self.edit.is_some() {
            self.module.contents_mut().locals.insert((namespace, name.text), id);
        } else if !(is_field(def)
            && is_field(old)
            && self.names.enabled(self.id, Extension::DuplicateRecordFields))
        {
            let error = Error::new(name.span, NameProblem::DefinedTwice { name, earlier: old.span });
            self.blame(existing, error.clone());
            self.blame(id, error);
        }
        id
    }

    fn blame(&self, def: DefId, error: Error) {
        self.names.table.borrow_mut().faults.insert(def, error);
    }

    fn set_members(&self, def: DefId, members: Vec<DefId>) {
        self.names.table.borrow_mut().members.insert(def, members);
    }

    fn member(
        &self,
        name: ast::Name,
        parent: Symbol,
        span: Span,
        doc: &'a ast::Doc,
        kind: DefKind<'a>,
    ) -> DefId {
        let def = Def::new(self.id, name.text, span, kind);
        self.define_def(name, Def { doc: doc.as_deref(), parent: Some(parent), edit: self.edit, ..def })
    }

    fn pattern_binding(&self, decl: &'a ast::Decl, pattern: &'a ast::Pat, rhs: &'a ast::Rhs) {
        let names = pattern_variables(pattern);
        let words = names.iter().filter(|name| !name.is_operator()).take(3);
        let name = words.fold("pattern".to_owned(), |text, name| format!("{text}_{}", name.text));
        let binding = self.add(name.into(), decl, DefKind::PatternBinding(pattern, rhs));
        let variables =
            names.into_iter().map(|name| self.define(name, decl, DefKind::PatternVariable { binding }));
        let variables = variables.collect();
        self.set_members(binding, variables);
    }

    fn constructors(&self, ty: DefId, data: &'a ast::Data) {
        let parent = data.head.name.text;
        let mut constructors = Vec::new();
        let mut fields = Vec::new();
        for constructor in &data.constructors {
            let kind = DefKind::Constructor { ty, declaration: Some(constructor) };
            constructors.push(self.member(
                constructor.name,
                parent,
                constructor.span,
                &constructor.doc,
                kind,
            ));
            for field in &constructor.fields {
                if let Some(name) = field.name.filter(|name| !fields.contains(&name.text)) {
                    fields.push(name.text);
                    self.member(name, parent, name.span, &field.doc, DefKind::Selector { owner: ty });
                }
            }
        }
        self.set_members(ty, constructors);
        for clause in &data.deriving {
            let Some(class) = head_name(&clause.class) else { continue };
            let name = instance_name(class.text, [self.names.name(ty).as_str()]);
            let def = Def::new(self.id, name, clause.class.span, DefKind::Deriving { ty, clause });
            let def = self.names.append(Def { edit: self.edit, ..def });
            self.names.open.borrow_mut().instances.entry(class.text).or_default().push(def);
        }
    }

    fn instance(&self, decl: &'a ast::Decl, instance: &'a ast::Instance, kind: DefKind<'a>) {
        let heads = instance.arguments.iter().map(|ty| head_name(ty).map_or("a", |name| name.text.as_str()));
        let name = instance.name.map_or_else(|| instance_name(instance.class.text, heads), |name| name.text);
        let def = self.add(name, decl, kind);
        let class = instance.class.text;
        let class = if self.edit.is_some() { class.trim_end_matches('_').into() } else { class };
        self.names.open.borrow_mut().instances.entry(class).or_default().push(def);
    }

    fn equation(&self, equation: &'a ast::TypeEquation, is_default: bool) {
        let scope = Scope { module: self.id, edit: self.edit, owner: None };
        let equations = &mut self.names.open.borrow_mut().equations;
        equations.entry(equation.family.text).or_default().push(FamilyEquation {
            scope,
            equation,
            is_default,
        });
    }

    fn class(&self, decl: &'a ast::Decl, syntax: &'a ast::Class) {
        let parent = syntax.head.name.text;
        let class = self.define(syntax.head.name, decl, DefKind::Class(syntax));
        let mut methods = Vec::new();
        for member in &syntax.members {
            match &member.kind {
                DeclKind::Signature(names, ty) => {
                    for &name in names {
                        let method =
                            self.member(name, parent, member.span, &member.doc, DefKind::Method { class });
                        self.names.set_signature(method, Some((ty, self.edit)));
                        methods.push(method);
                    }
                }
                DeclKind::Family(family) => {
                    self.member(family.head.name, parent, member.span, &member.doc, DefKind::Family(family));
                }
                DeclKind::TypeInstance(equation) => self.equation(equation, true),
                DeclKind::Fixity(..) => self.annotation(member),
                _ => {}
            }
        }
        for member in &syntax.members {
            if let DeclKind::Function(function) = &member.kind {
                self.default_method(class, syntax, &methods, member, function);
            }
        }
        self.set_members(class, methods);
    }

    fn default_method(
        &self,
        class: DefId,
        syntax: &'a ast::Class,
        methods: &[DefId],
        decl: &'a ast::Decl,
        function: &'a ast::Function,
    ) {
        let name = function.name;
        let Some(&method) = methods.iter().find(|&&method| self.names.name(method) == name.text) else {
            self.blame(
                class,
                Error::new(name.span, NameProblem::DefaultWithoutMethod { name, class: syntax.head.name }),
            );
            return;
        };
        let signature = syntax.members.iter().find_map(|member| match &member.kind {
            DeclKind::DefaultSignature(names, ty) if names.iter().any(|it| it.text == name.text) => {
                Some((ty, self.edit))
            }
            _ => None,
        });
        let def = match signature {
            Some(_) => {
                let name =
                    if name.is_operator() { "default_operator".into() } else { format!("default_{name}") };
                self.describe(name.into(), decl, DefKind::GenericDefault { method, function })
            }
            None => self.describe(name.text, decl, DefKind::DefaultMethod { method, function }),
        };
        let def = self.names.append(Def { signature, ..def });
        self.names.table.borrow_mut().defaults.insert(method, def);
    }

    fn pattern_synonym(&self, decl: &'a ast::Decl, syntax: &'a ast::PatternSynonym) {
        let synonym = self.define(syntax.name, decl, DefKind::PatternSynonym(syntax));
        let name = match syntax.name.is_operator() {
            true => format!("match_operator_{}", encode_operator(&syntax.name.text)),
            false => format!("match{}", syntax.name.text),
        };
        self.add(name.into(), decl, DefKind::Matcher { synonym });
        if syntax.style == ast::ConstructorStyle::Record {
            for &field in &syntax.parameters {
                self.define(field, decl, DefKind::Selector { owner: synonym });
            }
        }
    }
}

/// A definition's span takes in its signature if only comments and pragmas can lie between them.
fn starting_at_signature(sources: &hs_to_rust_syntax::SourceMap, signature: Span, binding: Span) -> Span {
    let between = Span { start: signature.end, end: binding.start, ..binding };
    let is_filler = |line: &str| {
        let code = line.strip_prefix('>').unwrap_or(line).trim();
        code.is_empty() || code.starts_with(['-', '{', '#'])
    };
    let is_adjacent =
        between.range().len() < 4096 && sources.text(between).is_some_and(|text| text.lines().all(is_filler));
    if is_adjacent { signature.to(binding) } else { binding }
}

/// The name that hs-to-coq gives an instance, such as `Show__Maybe`. Edits refer to it by that.
fn instance_name<'t>(class: Symbol, heads: impl IntoIterator<Item = &'t str>) -> Symbol {
    heads.into_iter().fold(class.to_string(), |name, head| format!("{name}__{}", type_word(head))).into()
}

fn type_word(name: &str) -> &str {
    match name {
        "[]" => "list",
        "->" => "arrow",
        "()" => "unit",
        "(,)" => "pair",
        "(,,)" => "triple",
        _ if name.starts_with('(') => "tuple",
        _ if !name.starts_with(char::is_alphabetic) => "operator",
        _ => name,
    }
}
