//! Enters a module's declarations in the table of definitions, without looking inside them.

use super::{Def, DefId, DefKind, FamilyEquation, ModuleId, Namespace, Scope};
use crate::checker::Checker;
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::ast::{self, DeclKind, PatKind};
use hs_to_rust_syntax::{Diagnostic, Extension, Span, Symbol};
use std::sync::LazyLock;

impl<'a> Checker<'a> {
    /// With an edit, the declarations take the place of any that have the same names.
    pub fn index_declarations(&mut self, module: ModuleId, decls: &'a [ast::Decl], edit: Option<EditId>) {
        let mut indexer = Indexer { checker: self, module, edit };
        decls.iter().for_each(|decl| indexer.declaration(decl));
        decls.iter().for_each(|decl| indexer.annotation(decl));
    }
}

struct Indexer<'c, 'a> {
    checker: &'c mut Checker<'a>,
    module: ModuleId,
    edit: Option<EditId>,
}

impl<'a> Indexer<'_, 'a> {
    fn declaration(&mut self, decl: &'a ast::Decl) {
        match &decl.kind {
            DeclKind::Function(function) => {
                self.define(function.name, decl, DefKind::Function(function));
            }
            DeclKind::ForeignImport(import) => {
                let def = self.define(import.name, decl, DefKind::Foreign(import));
                self.checker.defs[def].signature = Some((&import.ty, self.edit));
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
                self.checker.names.data_instances.entry(data.head.name.text).or_default().push(ty);
                self.constructors(ty, data);
            }
            DeclKind::Synonym(head, body) => {
                self.define(head.name, decl, DefKind::Synonym(head, body));
                self.checker.names.aliases.insert(head.name.text);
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
            DeclKind::Default(types) => self.checker.module_mut(self.module).default_types = Some(types),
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
    fn annotation(&mut self, decl: &'a ast::Decl) {
        match &decl.kind {
            DeclKind::Signature(names, ty) | DeclKind::PatternSignature(names, ty) => {
                for &name in names {
                    let def = self.local(Namespace::Value, name.text);
                    let def = def.unwrap_or_else(|| self.define(name, decl, DefKind::Signature));
                    if let Some((earlier, _)) =
                        self.checker.defs[def].signature.filter(|_| self.edit.is_none())
                    {
                        self.duplicate(def, name, earlier.span, "has two signatures");
                    }
                    let def = &mut self.checker.defs[def];
                    def.signature = Some((ty, self.edit));
                    def.doc = decl.doc.as_deref().or(def.doc);
                    if decl.span.file == def.span.file && decl.span.end < def.span.start && names.len() == 1 {
                        def.span = starting_at_signature(self.checker.sources, decl.span, def.span);
                    }
                }
            }
            DeclKind::KindSignature(name, kind) => {
                if let Some(def) = self.local(Namespace::Type, name.text) {
                    self.checker.defs[def].signature = Some((kind, self.edit));
                }
            }
            DeclKind::Fixity(fixity, names) => {
                let fixities = &mut self.checker.module_mut(self.module).fixities;
                fixities.extend(names.iter().map(|name| (name.text, *fixity)));
            }
            _ => {}
        }
    }

    fn local(&self, namespace: Namespace, name: Symbol) -> Option<DefId> {
        self.checker.module(self.module).locals.get(&(namespace, name)).copied()
    }

    fn describe(&self, name: Symbol, decl: &'a ast::Decl, kind: DefKind<'a>) -> Def<'a> {
        Def { doc: decl.doc.as_deref(), edit: self.edit, ..Def::new(self.module, name, decl.span, kind) }
    }

    /// Adds a definition that no name refers to.
    fn add(&mut self, name: Symbol, decl: &'a ast::Decl, kind: DefKind<'a>) -> DefId {
        self.add_def(self.describe(name, decl, kind))
    }

    fn add_def(&mut self, def: Def<'a>) -> DefId {
        let id = self.checker.defs.add(def);
        self.checker.module_mut(self.module).definitions.push(id);
        id
    }

    fn define(&mut self, name: ast::Name, decl: &'a ast::Decl, kind: DefKind<'a>) -> DefId {
        self.define_def(name, self.describe(name.text, decl, kind))
    }

    fn define_def(&mut self, name: ast::Name, def: Def<'a>) -> DefId {
        let namespace = def.namespace();
        let Some(existing) = self.local(namespace, name.text) else {
            let id = self.add_def(def);
            self.checker.module_mut(self.module).locals.insert((namespace, name.text), id);
            return id;
        };
        let old = self.checker.defs[existing];
        if self.edit.is_some() && !matches!(def.kind, DefKind::PatternSynonym(_)) {
            let signature = old.signature.filter(|_| namespace == Namespace::Value);
            self.checker.defs[existing] =
                Def { name: old.name, span: old.span, signature, doc: def.doc.or(old.doc), ..def };
            self.checker.defs.faults.remove(&existing);
            return existing;
        }
        let id = self.add_def(def);
        let is_field = |def: Def<'_>| matches!(def.kind, DefKind::Selector { .. });
        if self.edit.is_some() {
            self.checker.module_mut(self.module).locals.insert((namespace, name.text), id);
        } else if !(is_field(def)
            && is_field(old)
            && self.checker.enabled(self.module, Extension::DuplicateRecordFields))
        {
            self.duplicate(existing, name, old.span, "is defined twice");
            self.checker.defs.faults.insert(id, self.checker.defs.faults[&existing].clone());
        }
        id
    }

    fn duplicate(&mut self, def: DefId, name: ast::Name, earlier: Span, problem: &str) {
        let diagnostic = Diagnostic::error(name.span, format!("`{name}` {problem}"))
            .with_secondary(earlier, "the other one is here")
            .with_hint("rename or remove one of them; the equations of a function must be adjacent");
        self.checker.defs.faults.insert(def, diagnostic.into());
    }

    fn member(
        &mut self,
        name: ast::Name,
        parent: Symbol,
        span: Span,
        doc: &'a ast::Doc,
        kind: DefKind<'a>,
    ) -> DefId {
        let def = Def::new(self.module, name.text, span, kind);
        self.define_def(name, Def { doc: doc.as_deref(), parent: Some(parent), edit: self.edit, ..def })
    }

    fn pattern_binding(&mut self, decl: &'a ast::Decl, pattern: &'a ast::Pat, rhs: &'a ast::Rhs) {
        let names = pattern_variables(pattern);
        let words = names.iter().filter(|name| !name.is_operator()).take(3);
        let name = words.fold("pattern".to_owned(), |text, name| format!("{text}_{}", name.text));
        let binding = self.add(name.into(), decl, DefKind::PatternBinding(pattern, rhs));
        let variables =
            names.into_iter().map(|name| self.define(name, decl, DefKind::PatternVariable { binding }));
        let variables = variables.collect();
        self.checker.defs.members.insert(binding, variables);
    }

    fn constructors(&mut self, ty: DefId, data: &'a ast::Data) {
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
        self.checker.defs.members.insert(ty, constructors);
        for clause in &data.deriving {
            let Some(class) = head_name(&clause.class) else { continue };
            let name = instance_name(class.text, [self.checker.defs[ty].name.as_str()]);
            let def = Def::new(self.module, name, clause.class.span, DefKind::Deriving { ty, clause });
            let def = self.add_def(Def { edit: self.edit, ..def });
            self.checker.names.instances.entry(class.text).or_default().push(def);
        }
    }

    fn instance(&mut self, decl: &'a ast::Decl, instance: &'a ast::Instance, kind: DefKind<'a>) {
        let heads = instance.arguments.iter().map(|ty| head_name(ty).map_or("a", |name| name.text.as_str()));
        let name = instance.name.map_or_else(|| instance_name(instance.class.text, heads), |name| name.text);
        let def = self.add(name, decl, kind);
        let class = instance.class.text;
        let class = if self.edit.is_some() { class.trim_end_matches('_').into() } else { class };
        self.checker.names.instances.entry(class).or_default().push(def);
    }

    fn equation(&mut self, equation: &'a ast::TypeEquation, is_default: bool) {
        let scope = Scope { module: self.module, edit: self.edit, owner: DefId::default() };
        let equations = self.checker.names.equations.entry(equation.family.text).or_default();
        equations.push(FamilyEquation { scope, equation, is_default });
    }

    fn class(&mut self, decl: &'a ast::Decl, syntax: &'a ast::Class) {
        let parent = syntax.head.name.text;
        let class = self.define(syntax.head.name, decl, DefKind::Class(syntax));
        let mut methods = Vec::new();
        for member in &syntax.members {
            match &member.kind {
                DeclKind::Signature(names, ty) => {
                    for &name in names {
                        let method =
                            self.member(name, parent, member.span, &member.doc, DefKind::Method { class });
                        self.checker.defs[method].signature = Some((ty, self.edit));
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
        self.checker.defs.members.insert(class, methods);
    }

    fn default_method(
        &mut self,
        class: DefId,
        syntax: &'a ast::Class,
        methods: &[DefId],
        decl: &'a ast::Decl,
        function: &'a ast::Function,
    ) {
        let name = function.name;
        let Some(&method) = methods.iter().find(|&&method| self.checker.defs[method].name == name.text)
        else {
            let message = format!("`{name}` is not a method of the class `{}`", syntax.head.name);
            let diagnostic =
                Diagnostic::error(name.span, message).with_hint("give it a signature in the class");
            self.checker.defs.faults.insert(class, diagnostic.into());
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
        let def = self.add_def(Def { signature, ..def });
        self.checker.defs.defaults.insert(method, def);
    }

    fn pattern_synonym(&mut self, decl: &'a ast::Decl, syntax: &'a ast::PatternSynonym) {
        let synonym = self.define(syntax.name, decl, DefKind::PatternSynonym(syntax));
        let name = match syntax.name.is_operator() {
            true => format!("match_operator_{}", crate::edits::encode_operator(&syntax.name.text)),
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

/// The constructor at the head of a type as it is written, if that is plain to see.
pub fn head_name(ty: &ast::Type) -> Option<ast::Name> {
    use ast::TypeKind::*;
    // Each search for an instance asks this of every instance of the class.
    static COMMON: LazyLock<[Symbol; 3]> = LazyLock::new(|| ["[]", "->", "(,)"].map(Symbol::new));
    let [list, function, pair] = *COMMON;
    match &ty.kind {
        Con(name) => Some(*name),
        App(head, _) | Paren(head) | Kinded(head, _) | KindApp(head, _) => head_name(head),
        List(_) => Some(ast::Name::new(list, ty.span)),
        Function(..) => Some(ast::Name::new(function, ty.span)),
        Tuple(parts) if parts.len() == 2 => Some(ast::Name::new(pair, ty.span)),
        Tuple(parts) => Some(ast::Name::new(format!("({})", ",".repeat(parts.len() - 1)), ty.span)),
        _ => None,
    }
}

/// The variables that a pattern binds by name, from left to right.
pub fn pattern_variables(pattern: &ast::Pat) -> Vec<ast::Name> {
    match &pattern.kind {
        PatKind::Wildcard | PatKind::Literal(_) | PatKind::Unsupported(_) => Vec::new(),
        PatKind::Var(name) => vec![*name],
        PatKind::As(name, inner) => [vec![*name], pattern_variables(inner)].concat(),
        PatKind::Con(_, parts) | PatKind::Tuple(parts) | PatKind::List(parts) => {
            parts.iter().flat_map(pattern_variables).collect()
        }
        PatKind::Infix(items) => items
            .iter()
            .flat_map(|item| match item {
                ast::InfixItem::Operand(operand) => pattern_variables(operand),
                _ => Vec::new(),
            })
            .collect(),
        PatKind::Record { fields, .. } => {
            fields.iter().flat_map(|field| pattern_variables(&field.value)).collect()
        }
        PatKind::Paren(inner)
        | PatKind::Lazy(inner)
        | PatKind::Bang(inner)
        | PatKind::View(_, inner)
        | PatKind::Typed(inner, _) => pattern_variables(inner),
    }
}
