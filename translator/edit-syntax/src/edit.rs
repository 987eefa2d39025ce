//! The forms of edit.

use hs_to_rust_syntax::Diagnostic;
use hs_to_rust_syntax::ast::{ModuleName, Name};

use crate::lower::{self, Holes};
use crate::reader::{Parse, Reader, is_end, repeated, separated, skip, skip_all};
use crate::token::{Kind, token};
use crate::{CoqForm, Definition, DefinitionBody, EditKind, Namespace, RustPath, Termination};

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Name(fn(Name) -> EditKind),
    Module(fn(ModuleName) -> EditKind),
    SkipMethod,
    SkipEquation,
    SkipCasePattern,
    Add { is_type: bool },
    Redefine,
    Rename(Namespace),
    RenameModule,
    AliasModule,
    Rewrite,
    SetType,
    Bind(Namespace),
    Termination,
    Coq(CoqForm),
}

/// Each form as the user writes it: its keywords, and what follows them. Of two that start alike, the longer is first.
#[rustfmt::skip]
const FORMS: &[(&str, &str, Form)] = &[
    ("skip constructor", "M.Constructor", Form::Name(EditKind::SkipConstructor)),
    ("skip class", "M.Class", Form::Name(EditKind::SkipClass)),
    ("skip method", "M.Class method", Form::SkipMethod),
    ("skip equation", "M.function patterns", Form::SkipEquation),
    ("skip case pattern", "pattern", Form::SkipCasePattern),
    ("skip module", "M", Form::Module(EditKind::SkipModule)),
    ("skip", "M.name", Form::Name(EditKind::Skip)),
    ("axiomatize module", "M", Form::Module(EditKind::AxiomatizeModule)),
    ("axiomatize original module name", "M", Form::Module(EditKind::AxiomatizeOriginalModule)),
    ("axiomatize definition", "M.name", Form::Name(EditKind::AxiomatizeDefinition)),
    ("unaxiomatize definition", "M.name", Form::Name(EditKind::UnaxiomatizeDefinition)),
    ("add scope", "scope for value M.name", Form::Coq(CoqForm::AddScope)),
    ("add invariant", "{ fields }", Form::Coq(CoqForm::AddInvariant)),
    ("add type", "M Inductive M.T := constructors.", Form::Add { is_type: true }),
    ("add", "M Definition M.f x := term.` or `add M haskell f x = expression", Form::Add { is_type: false }),
    ("redefine", "Definition M.f x := term.` or `redefine haskell M.f x = expression", Form::Redefine),
    ("rename type", "M.Old = M.New", Form::Rename(Namespace::Type)),
    ("rename value", "M.old = M.new", Form::Rename(Namespace::Value)),
    ("rename module", "Old New", Form::RenameModule),
    ("alias module", "Alias M", Form::AliasModule),
    ("rewrite", "forall x y, term = term", Form::Rewrite),
    ("set type", "M.name : type` or `set type M.name no type", Form::SetType),
    ("collapse let", "M.name", Form::Name(EditKind::CollapseLet)),
    ("inline mutual", "M.name", Form::Name(EditKind::InlineMutual)),
    ("inductive", "M.T", Form::Name(EditKind::Inductive)),
    ("coinductive", "M.T", Form::Name(EditKind::Coinductive)),
    ("bind type", "M.T = rust_crate::Type", Form::Bind(Namespace::Type)),
    ("bind value", "M.name = rust_crate::function", Form::Bind(Namespace::Value)),
    ("type synonym", "T :-> kind", Form::Coq(CoqForm::TypeSynonym)),
    ("data type arguments", "M.T (parameters: a) (indices: b)", Form::Coq(CoqForm::DataTypeArguments)),
    ("import module", "M", Form::Coq(CoqForm::ImportModule)),
    ("manual notation", "M", Form::Coq(CoqForm::ManualNotation)),
    ("termination", "M.name deferred", Form::Termination),
    ("obligations", "M.name tactic", Form::Coq(CoqForm::Obligations)),
    ("order", "M.first M.second", Form::Coq(CoqForm::Order)),
    ("class kinds", "M.Class kinds", Form::Coq(CoqForm::ClassKinds)),
    ("data kinds", "M.T kinds", Form::Coq(CoqForm::DataKinds)),
    ("polykinds", "M.T variables", Form::Coq(CoqForm::Polykinds)),
    ("delete unused type variables", "M.name", Form::Coq(CoqForm::DeleteUnusedTypeVariables)),
    ("simple class", "M.Class", Form::Coq(CoqForm::SimpleClass)),
    ("promote", "M.name", Form::Coq(CoqForm::Promote)),
    ("polyrec", "M.name", Form::Coq(CoqForm::Polyrec)),
    ("universe polymorphic cumulative", "M.name", Form::Coq(CoqForm::UniverseCumulative)),
    ("universe polymorphic", "M.name", Form::Coq(CoqForm::UniversePolymorphic)),
    ("universe cumulative", "M.name", Form::Coq(CoqForm::UniverseCumulative)),
    ("equations", "M.name", Form::Coq(CoqForm::Equations)),
];

/// Whether an edit can start with this word.
pub(crate) fn is_first_word(word: &str) -> bool {
    matches!(word, "in" | "except")
        || FORMS.iter().any(|(keywords, ..)| keywords.split(' ').next() == Some(word))
}

impl<'a> Reader<'a> {
    /// An edit without its scopes, which takes all of the input.
    pub fn edit(&self, input: &'a str) -> Parse<'a, EditKind> {
        let matching = FORMS.iter().find_map(|entry| Some((skip_all(input, entry.0)?, entry)));
        let Some((after, &(keywords, usage, form))) = matching else { return Err(self.unknown_form(input)) };
        let result = self.form(after, form).and_then(|(rest, kind)| {
            if is_end(rest) { Ok((rest, kind)) } else { self.expected(rest, "the end of the edit") }
        });
        result.map_err(|mut error| {
            error.hint.get_or_insert_with(|| format!("the form is `{keywords} {usage}`"));
            error
        })
    }

    fn unknown_form(&self, input: &str) -> Box<Diagnostic> {
        // Comparing is quadratic, and no form is long.
        let start = input.trim_start();
        let start = &start[..start.floor_char_boundary(100)];
        let written = |count| start.split_whitespace().take(count).collect::<Vec<_>>().join(" ");
        let similarity = |keywords: &str| {
            strsim::normalized_damerau_levenshtein(keywords, &written(keywords.split(' ').count()))
        };
        let nearest = FORMS.iter().max_by(|left, right| similarity(left.0).total_cmp(&similarity(right.0)));
        let hint = match nearest.filter(|(keywords, ..)| similarity(keywords) >= 0.5) {
            Some((keywords, usage, _)) => format!("did you mean `{keywords} {usage}`?"),
            None => {
                "an edit starts with a word such as `skip`, `rename` or `rewrite`, and a comment with `#`"
                    .to_owned()
            }
        };
        let first = token(input).1.text;
        let shown = written(if is_first_word(first) { 2 } else { 1 });
        let message = if first.is_empty() {
            "expected an edit".to_owned()
        } else {
            format!("no edit starts with `{shown}`")
        };
        Box::new(Diagnostic::error(self.span(first), message).with_hint(hint))
    }

    fn form(&self, input: &'a str, form: Form) -> Parse<'a, EditKind> {
        Ok(match form {
            Form::Name(make) => self.name(input).map(|(rest, name)| (rest, make(name)))?,
            Form::Module(make) => self.module(input).map(|(rest, module)| (rest, make(module)))?,
            Form::SkipMethod => {
                let (rest, class) = self.name(input)?;
                self.name(rest).map(|(rest, method)| (rest, EditKind::SkipMethod { class, method }))?
            }
            Form::SkipEquation => {
                let (first, function) = self.name(input)?;
                self.atom(first)?;
                let (rest, terms) = repeated(first, |next| self.starts_atom(next), |next| self.atom(next))?;
                (
                    rest,
                    EditKind::SkipEquation { function, patterns: terms.iter().map(lower::pattern).collect() },
                )
            }
            Form::SkipCasePattern => self
                .term(input)
                .map(|(rest, term)| (rest, EditKind::SkipCasePattern(lower::pattern(&term))))?,
            Form::Add { is_type } => self.add(input, is_type)?,
            Form::Redefine => {
                self.definition(input).map(|(rest, definition)| (rest, EditKind::Redefine(definition)))?
            }
            Form::Rename(namespace) => {
                let (rest, from) = self.name(input)?;
                let (rest, to) = self.name(self.expect(rest, "=")?)?;
                (rest, EditKind::Rename { namespace, from, to })
            }
            Form::RenameModule => {
                let (rest, from) = self.module(input)?;
                let (rest, to) = self.module(skip(rest, "=").unwrap_or(rest))?;
                (rest, EditKind::RenameModule { from, to })
            }
            Form::AliasModule => {
                let (rest, expanded) = self.module(input)?;
                let alias = ModuleName { text: token(input).1.text.into(), ..expanded };
                self.module(rest).map(|(rest, module)| (rest, EditKind::AliasModule { alias, module }))?
            }
            Form::Rewrite => self.rewrite(input)?,
            Form::SetType => {
                let (rest, name) = self.name(input)?;
                let (rest, ty) = match skip_all(rest, "no type") {
                    Some(rest) => (rest, None),
                    None => self
                        .term(self.expect(rest, ":")?)
                        .map(|(rest, ty)| (rest, Some(lower::signature(&ty))))?,
                };
                (rest, EditKind::SetType { name, ty })
            }
            Form::Bind(namespace) => self.bind(input, namespace)?,
            Form::Termination => self.termination(input)?,
            Form::Coq(form) => {
                self.coq_only(input, form).map(|(rest, names)| (rest, EditKind::CoqOnly { form, names }))?
            }
        })
    }

    fn definition(&self, input: &'a str) -> Parse<'a, Definition> {
        skip(input, "haskell")
            .map_or_else(|| self.gallina_definition(input), |code| self.haskell_definition(code))
    }

    fn add(&self, input: &'a str, is_type: bool) -> Parse<'a, EditKind> {
        let (body, given) = match skip(input, "haskell") {
            Some(_) => (input, None),
            None => self.module(input).map(|(rest, module)| (rest, Some(module)))?,
        };
        let (rest, mut definition) = self.definition(body)?;
        let name = definition.name;
        let Some(module) = given.or(name.qualifier.map(|text| ModuleName { text, span: name.span })) else {
            return self.expected(input, "the name of a module");
        };
        if let DefinitionBody::Terms(terms) = &mut definition.body {
            // A new name with a capital is a type, unless it is that of an instance or of its method.
            for term in terms.iter_mut().filter(|term| term.signature.is_none() && term.synonym.is_some()) {
                term.is_type |= term.name.is_constructor() && !term.name.text.contains('_');
            }
        }
        Ok((rest, EditKind::Add { module, is_type, definition }))
    }

    fn rewrite(&self, input: &'a str) -> Parse<'a, EditKind> {
        let (rest, variables) = match skip(input, "forall") {
            Some(names) => {
                let (rest, names) =
                    repeated(names, |next| token(next).1.kind == Kind::Word, |next| self.name(next))?;
                (self.expect(rest, ",")?, names)
            }
            None => (input, Vec::new()),
        };
        let (rest, from) = self.until("=", || self.term(rest))?;
        let (rest, to) = self.term(self.expect(rest, "=")?)?;
        let (from, to) = (lower::expression(&from, Holes::Keep), lower::expression(&to, Holes::Drop));
        Ok((rest, EditKind::Rewrite { variables, from, to }))
    }

    fn bind(&self, input: &'a str, namespace: Namespace) -> Parse<'a, EditKind> {
        let (rest, name) = self.name(input)?;
        let start = self.expect(rest, "=")?;
        let (rest, segments) = separated(start, "::", |next| match token(next) {
            (rest, word) if word.kind == Kind::Word && !word.text.contains(['.', '\'', '#']) => {
                Ok((rest, word.text.into()))
            }
            _ => self.expected(next, "a name of Rust"),
        })?;
        if segments.len() < 2 {
            self.expect(rest, "::")?;
        }
        let path = RustPath { span: self.between(start, rest), segments };
        let original = skip_all(rest, "with original").filter(|_| namespace == Namespace::Value);
        Ok((
            original.unwrap_or(rest),
            EditKind::Bind { namespace, name, path, with_original: original.is_some() },
        ))
    }

    fn termination(&self, input: &'a str) -> Parse<'a, EditKind> {
        let (rest, name) = self.name(input)?;
        let (rest, termination) = match token(rest) {
            (rest, word) if word.text == "deferred" => (rest, Termination::Deferred),
            (rest, word) if word.text == "corecursive" => (rest, Termination::Corecursive),
            (inside, open) if open.text == "{" => {
                let is_structural = token(inside).1.text == "struct";
                let rest = self.expect(self.term(inside)?.0, "}")?;
                (rest, if is_structural { Termination::Structural } else { Termination::Deferred })
            }
            _ => return self.expected(rest, "`deferred`, `corecursive` or `{struct x}`"),
        };
        Ok((rest, EditKind::CoqOnly { form: CoqForm::Termination(termination), names: vec![name] }))
    }

    /// Checks an edit that only Coq needs, and gives the names that it is about.
    fn coq_only(&self, input: &'a str, form: CoqForm) -> Parse<'a, Vec<Name>> {
        let end = &input[input.len()..];
        let subject = match form {
            CoqForm::ImportModule | CoqForm::ManualNotation => {
                return Ok((self.module(input)?.0, Vec::new()));
            }
            CoqForm::AddInvariant => return self.expect(input, "{").map(|_| (end, Vec::new())),
            CoqForm::Order => {
                self.name(input)?;
                return repeated(input, |next| !is_end(next), |next| self.name(next));
            }
            CoqForm::AddScope => self.name(self.expect(self.name(input)?.0, "for")?)?.0,
            _ => input,
        };
        let (rest, name) = self.name(subject)?;
        let rest = match form {
            CoqForm::TypeSynonym => self.name(self.expect(rest, ":->")?)?.0,
            CoqForm::ClassKinds | CoqForm::DataKinds => separated(rest, ",", |next| self.term(next))?.0,
            CoqForm::Polykinds => self.term(rest)?.0,
            CoqForm::DataTypeArguments => {
                repeated(rest, |next| self.starts_atom(next), |next| self.tagged(next))?.0
            }
            CoqForm::Obligations if is_end(rest) => return self.expected(rest, "a tactic"),
            CoqForm::Obligations => end,
            _ => rest,
        };
        Ok((rest, vec![name]))
    }

    /// `(parameters: a b)`.
    fn tagged(&self, input: &'a str) -> Parse<'a, ()> {
        let names = self.expect(self.name(self.expect(input, "(")?)?.0, ":")?;
        let (rest, _) = repeated(names, |next| token(next).1.kind == Kind::Word, |next| self.name(next))?;
        Ok((self.expect(rest, ")")?, ()))
    }
}
