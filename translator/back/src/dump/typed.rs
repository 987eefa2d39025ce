//! The typed program as text, close to Haskell. A use has its type arguments after `@`, and its evidence in
//! braces.

use hs_to_rust_ir::{
    Binding, Body, Clause, Constraint, Constructor, Equality, Evidence, Expr, Generics, GivenId, Global,
    Guard, Instantiation, Literal, Local, LocalId, Match, Owner, Pattern, Program, Scheme, TypeBody, TypeDef,
    TypeId,
};
use rustc_hash::FxHashMap;

use super::page::{Distinct, Selection, below, character_text, definitions, hang, listed, prefix, spaced};
use crate::types::{
    Types, argument_text, constraint_text, constructor_text, quantifier_text, type_text, var_types,
};

pub fn program_text(types: &Types, selection: Selection) -> String {
    let program = types.program;
    let printer = || Printer { types, locals: Distinct::new(), givens: FxHashMap::default() };
    // The back end has added dictionaries and the types of literals.
    let is_source = |id: TypeId| !types.dictionaries.is_record(id) && !types.builtins.is_runtime_type(id);
    let mut all = Vec::new();
    for (_, def) in program.types.iter().filter(|(id, def)| is_source(**id) && selection.has(&def.origin)) {
        all.push((&def.origin, type_definition(program, def)));
    }
    for (id, class) in program.classes.iter().filter(|(_, class)| selection.has(&class.origin)) {
        let head = constraint_text(program, &Constraint { class: *id, types: var_types(&class.params) });
        let methods = types.dictionaries.methods(*id).iter().map(|method| &program.methods[method]);
        let methods = methods
            .map(|each| format!("\n  {}", signature(program, &prefix(&each.origin.name), &each.scheme)));
        let text = format!(
            "class {}{head}{}",
            quantifier_text(program, &[], &class.superclasses),
            String::from_iter(methods)
        );
        all.push((&class.origin, text));
    }
    for instance in program.instances.values().filter(|instance| selection.has(&instance.origin)) {
        let text = format!(
            "instance {}{}",
            generics_text(program, &instance.generics),
            constraint_text(program, &instance.head)
        );
        all.push((&instance.origin, text));
    }
    for global in program.globals.values().filter(|global| selection.has(&global.origin)) {
        all.push((&global.origin, printer().global(global)));
    }
    definitions(all)
}

fn generics_text(program: &Program, generics: &Generics) -> String {
    let text =
        quantifier_text(program, &generics.vars, generics.givens.iter().map(|given| &given.constraint));
    generics.equalities.iter().fold(text, |text, equality| match equality {
        Equality::Same(left, right) => {
            format!("{text}{} ~ {} => ", argument_text(program, left), argument_text(program, right))
        }
        Equality::Coercible => text + "Coercible _ _ => ",
    })
}

fn signature(program: &Program, name: &str, scheme: &Scheme) -> String {
    format!("{name} :: {}{}", generics_text(program, &scheme.generics), type_text(program, &scheme.ty))
}

fn type_definition(program: &Program, def: &TypeDef) -> String {
    let head = def.params.iter().fold(prefix(&def.origin.name), |head, param| head + " " + &param.name);
    let constructor = |each: &Constructor| {
        let fields = each.fields.iter().map(|field| {
            format!(" {}{}", if field.strict { "!" } else { "" }, argument_text(program, &field.ty))
        });
        generics_text(program, &each.existential) + &prefix(&each.name) + &String::from_iter(fields)
    };
    match &def.body {
        TypeBody::Data(all) => {
            let marks = ["= "].into_iter().chain(std::iter::repeat("| "));
            spaced(
                &format!("data {head}"),
                &Vec::from_iter(marks.zip(all).map(|(mark, each)| mark.to_string() + &constructor(each))),
            )
        }
        TypeBody::Newtype(only) => format!("newtype {head} = {}", constructor(only)),
        TypeBody::Synonym(body) => format!("type {head} = {}", type_text(program, body)),
        TypeBody::Family => format!("family {head}"),
        TypeBody::Opaque { .. } => format!("opaque {head}"),
    }
}

struct Printer<'a> {
    types: &'a Types<'a>,
    locals: Distinct<LocalId>,
    givens: FxHashMap<GivenId, String>,
}

impl Printer<'_> {
    fn global(&mut self, global: &Global) -> String {
        let (program, name) = (self.types.program, prefix(&global.origin.name));
        let owner = match global.owner {
            Owner::Module => String::new(),
            Owner::Default(method) => {
                let class = &program.classes[&program.methods[&method].class];
                self.givens.insert(class.own_given, class.origin.name.clone());
                "{default}.".to_string()
            }
            Owner::Instance(id, _) => {
                self.assume(&program.instances[&id].generics);
                format!("{{{}}}.", program.instances[&id].origin.name)
            }
        };
        self.assume(&global.scheme.generics);
        let body = match &global.body {
            Body::Expr(body) => self.expr(body),
            Body::Primitive(entity) => format!("primitive {entity}"),
            Body::Axiom { edit } => format!("axiom of {edit}"),
            Body::Foreign(foreign) => format!("foreign {}", foreign.target.name()),
            Body::Rust { path, .. } => format!("handwritten {path}"),
        };
        format!(
            "{}\n{}",
            signature(program, &(owner + &name), &global.scheme),
            hang(&format!("{name} ="), &body)
        )
    }

    fn assume(&mut self, generics: &Generics) {
        let texts = generics
            .givens
            .iter()
            .map(|given| (given.id, constraint_text(self.types.program, &given.constraint)));
        self.givens.extend(texts);
    }

    fn evidence(&self, evidence: &Evidence) -> String {
        let program = self.types.program;
        match evidence {
            Evidence::Given(id) => format!("given {}", self.givens.get(id).map_or("?", String::as_str)),
            Evidence::Instance(id, with) => {
                let inner = with.evidence.iter().map(|each| format!(" {{{}}}", self.evidence(each)));
                program.instances[id].origin.name.clone() + &String::from_iter(inner)
            }
            Evidence::Superclass(inner, index) => format!("superclass {index} of {}", self.evidence(inner)),
            Evidence::Abstract(_, conclusion, _) => format!("from premises, {}", self.evidence(conclusion)),
            Evidence::Apply(function, premises) => {
                let premises = premises.iter().map(|each| format!(" {{{}}}", self.evidence(each)));
                self.evidence(function) + &String::from_iter(premises)
            }
            Evidence::Cast(inner, class) => {
                format!("{} as {}", self.evidence(inner), program.classes[class].origin.name)
            }
        }
    }

    fn instantiated(&self, name: String, with: &Instantiation) -> String {
        let types = with.types.iter().map(|ty| format!(" @{}", argument_text(self.types.program, ty)));
        let evidence = with.evidence.iter().map(|each| format!(" {{{}}}", self.evidence(each)));
        types.chain(evidence).fold(name, |text, part| text + &part)
    }

    fn local(&mut self, local: &Local) -> String {
        self.locals.name(local.id, &local.name)
    }

    fn argument(&mut self, expr: &Expr) -> String {
        let text = self.expr(expr);
        let is_closed = matches!(expr, Expr::Literal(..) | Expr::List(..)) || !text.contains([' ', '\n']);
        if is_closed { text } else { format!("({})", text.replace('\n', "\n ")) }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        let program = self.types.program;
        match expr {
            Expr::Local(id, with) => {
                let name = self.locals.name(*id, "");
                self.instantiated(name, with)
            }
            Expr::Global(id, with) => self.instantiated(prefix(&program.globals[id].origin.name), with),
            Expr::Method(id, with) => self.instantiated(prefix(&program.methods[id].origin.name), with),
            Expr::Constructor(id, with) => {
                self.instantiated(prefix(&constructor_text(self.types, *id)), with)
            }
            Expr::Literal(literal, _) => literal_text(literal),
            Expr::List(_, items) => {
                listed("[", &Vec::from_iter(items.iter().map(|item| self.expr(item))), "]")
            }
            Expr::Apply(function, arguments) => {
                let function = match **function {
                    Expr::Lambda(..) | Expr::Let(..) | Expr::Match(_) | Expr::Generalize(..) => {
                        self.argument(function)
                    }
                    _ => self.expr(function),
                };
                spaced(&function, &Vec::from_iter(arguments.iter().map(|each| self.argument(each))))
            }
            Expr::Lambda(params, body) => {
                let params = params
                    .iter()
                    .map(|each| format!("({} :: {})", self.local(each), type_text(program, &each.ty)));
                hang(&format!("\\{} ->", Vec::from_iter(params).join(" ")), &self.expr(body))
            }
            Expr::Let(bindings, body) => {
                format!("{}\n{}", below("let", &self.bindings(bindings)), hang("in", &self.expr(body)))
            }
            Expr::Match(matching) => self.matching(matching),
            Expr::Generalize(generics, body) => {
                self.assume(generics);
                hang(generics_text(program, generics).trim_end(), &self.expr(body))
            }
            Expr::Instantiate(inner, with) => {
                let inner = self.argument(inner);
                self.instantiated(inner, with)
            }
            Expr::Coerce(inner, ty) => {
                hang(&format!("coerce @{}", argument_text(program, ty)), &self.argument(inner))
            }
            Expr::Fail(failure, _) => format!("fail {:?}", failure.message),
        }
    }

    fn matching(&mut self, matching: &Match) -> String {
        let scrutinees = Vec::from_iter(matching.scrutinees.iter().map(|(each, _)| self.expr(each)));
        let head = if scrutinees.is_empty() { "if".to_string() } else { listed("case ", &scrutinees, " of") };
        below(&head, &Vec::from_iter(matching.clauses.iter().map(|clause| self.clause(clause))).join("\n"))
    }

    fn clause(&mut self, clause: &Clause) -> String {
        let patterns = Vec::from_iter(clause.patterns.iter().map(|each| self.pattern(each))).join(", ");
        let bindings =
            (!clause.bindings.is_empty()).then(|| below("where", &self.bindings(&clause.bindings)));
        let branches = Vec::from_iter(clause.branches.iter().map(|branch| {
            let guards = Vec::from_iter(branch.guards.iter().map(|guard| self.guard(guard)));
            let head =
                if guards.is_empty() { "->".to_string() } else { format!("| {} ->", guards.join(", ")) };
            (head, self.expr(&branch.body))
        }));
        if let ([(head, body)], None) = (&branches[..], &bindings) {
            return hang(format!("{patterns} {head}").trim_start(), body);
        }
        let parts =
            Vec::from_iter(branches.iter().map(|(head, body)| hang(head, body)).chain(bindings)).join("\n");
        if patterns.is_empty() { parts } else { below(&patterns, &parts) }
    }

    fn guard(&mut self, guard: &Guard) -> String {
        match guard {
            Guard::Bool(condition) => self.expr(condition),
            Guard::Pattern(pattern, value, _) => {
                hang(&format!("{} <-", self.pattern(pattern)), &self.expr(value))
            }
            Guard::Let(bindings) => below("let", &self.bindings(bindings)),
        }
    }

    fn bindings(&mut self, bindings: &[Binding]) -> String {
        // A body may use a name that is bound further down.
        let heads = Vec::from_iter(bindings.iter().map(|binding| match binding {
            Binding::Value { local, .. } => self.local(local),
            Binding::Pattern { pattern, .. } => self.pattern(pattern),
        }));
        let texts = bindings.iter().zip(heads).map(|(binding, head)| match binding {
            Binding::Value { local, generics, body, .. } => {
                self.assume(generics);
                let scheme = Scheme { generics: generics.clone(), ty: local.ty.clone() };
                format!(
                    "{}\n{}",
                    signature(self.types.program, &head, &scheme),
                    hang(&format!("{head} ="), &self.expr(body))
                )
            }
            Binding::Pattern { body, .. } => hang(&format!("{head} ="), &self.expr(body)),
        });
        Vec::from_iter(texts).join("\n")
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Wildcard => "_".to_string(),
            Pattern::Bind(local, inner) if matches!(**inner, Pattern::Wildcard) => self.local(local),
            Pattern::Bind(local, inner) => format!("{}@{}", self.local(local), self.pattern(inner)),
            Pattern::Constructor { id, givens, fields, .. } => {
                let name = prefix(&constructor_text(self.types, *id));
                self.givens.extend(givens.iter().map(|given| (*given, format!("by {name}"))));
                let text = fields.iter().fold(name, |text, field| text + " " + &self.pattern(field));
                if fields.is_empty() { text } else { format!("({text})") }
            }
            Pattern::Literal(literal) => literal_text(literal),
            Pattern::Equals { value, .. } => format!("(== {})", self.expr(value)),
            Pattern::View(function, _, inner) => {
                format!("({} -> {})", self.expr(function), self.pattern(inner))
            }
            Pattern::Lazy(inner, _) => format!("~{}", self.pattern(inner)),
            Pattern::Strict(inner) => format!("!{}", self.pattern(inner)),
        }
    }
}

fn literal_text(literal: &Literal) -> String {
    match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Float(value) => format!("{value:?}"),
        Literal::Char(code) => character_text(*code),
        Literal::String(codes) => {
            let characters =
                codes.iter().map(|code| char::from_u32(*code).unwrap_or(char::REPLACEMENT_CHARACTER));
            format!("{:?}", String::from_iter(characters))
        }
    }
}
