//! The C preprocessor as GHC runs it: `cpp -traditional` on assembler input.
//!
//! In that mode a directive starts in the first column, an unknown one is plain text, a quote lasts to its partner
//! or to the end of the line, and macros work on text and not on tokens.

mod condition;
mod expand;
mod influence;
mod stops;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::header::Header;
use crate::source::Mark;
use crate::text::Text;
use crate::{Diagnostic, IncludeRequest, Options, SourceMap, Span, decode};
use expand::{Macro, Mode, identifier};
use influence::Headers;
pub(crate) use influence::Influences;
use stops::Stops;

const MAX_INCLUDE_DEPTH: usize = 64;
/// How many bytes macros and includes may add to one module.
const MAX_GROWTH: usize = 16 << 20;

/// What GHC 9.0.2 defines on x86-64 Linux, with the versions of the packages that come built in.
pub const PREDEFINED: &[&str] = &[
    "__GLASGOW_HASKELL__=900",
    "__GLASGOW_HASKELL_FULL_VERSION__=\"9.0.2\"",
    "__GLASGOW_HASKELL_PATCHLEVEL1__=2",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d)=((a)*100+(b)<900||(a)*100+(b)==900&&((c)<2||(c)==2&&(d)<=0))",
    "__GLASGOW_HASKELL_TH__",
    "__GHCVERSION_H__=",
    "__IO_MANAGER_MIO__",
    "__SSE__",
    "__SSE2__",
    "__ASSEMBLER__",
    "__STDC_HOSTED__",
    "linux_HOST_OS",
    "linux_BUILD_OS",
    "x86_64_HOST_ARCH",
    "x86_64_BUILD_ARCH",
    "VERSION_base=\"4.15.1.0\"",
    "MIN_VERSION_base(a,b,c)=((a)<4||(a)==4&&((b)<15||(b)==15&&(c)<=1))",
    "MIN_VERSION_ghc_prim(a,b,c)=((a)==0&&((b)<7||(b)==7&&(c)<=0))",
    "MIN_VERSION_array(a,b,c)=((a)==0&&((b)<5||(b)==5&&(c)<=4))",
];

pub(crate) fn preprocess(
    sources: &SourceMap,
    name: &str,
    text: Text,
    header: &Header,
    options: &Options<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Text, Influences) {
    let mut preprocessor = Preprocessor {
        sources,
        options,
        include_folders: &header.include_folders,
        diagnostics,
        macros: FxHashMap::default(),
        stops: Stops::new(),
        included_once: FxHashSet::default(),
        influences: Influences::default(),
        context: Headers::default(),
        consulted: Headers::default(),
        counter: 0,
        growth: 0,
        stopped: false,
    };
    let given = options.defines.iter().chain(&header.defines).map(String::as_str);
    for define in PREDEFINED.iter().copied().chain(given) {
        if let Some(name) = define.strip_prefix("-U") {
            preprocessor.macros.remove(name);
            continue;
        }
        let (head, body) = define.split_once('=').unwrap_or((define, "1"));
        preprocessor.define(&format!("{head} {body}"), Span::NONE);
    }
    let mut output = Text::with_capacity(text.as_str().len());
    preprocessor.file(name, text, 0, &mut output);
    (output, preprocessor.influences)
}

struct Preprocessor<'a> {
    sources: &'a SourceMap,
    options: &'a Options<'a>,
    /// Those that the module names itself.
    include_folders: &'a [String],
    diagnostics: &'a mut Vec<Diagnostic>,
    macros: FxHashMap<String, Rc<Macro>>,
    stops: Stops,
    included_once: FxHashSet<String>,
    influences: Influences,
    /// The headers that influence whether the current line is read.
    context: Headers,
    /// Those that influence the macros looked up since this was last taken.
    consulted: Headers,
    /// The next value of `__COUNTER__`.
    counter: usize,
    growth: usize,
    /// A limit was passed, so nothing more is expanded or included.
    stopped: bool,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    span: Span,
    active: bool,
    /// No later branch may be taken.
    decided: bool,
    seen_else: bool,
    /// The context around it.
    outer: Headers,
    skips_code: bool,
}

struct Directive<'a> {
    keyword: &'a str,
    /// What follows the keyword, without comments.
    argument: String,
    span: Span,
    /// Where the next line starts.
    end: usize,
}

impl Preprocessor<'_> {
    fn file(&mut self, name: &str, text: Text, depth: usize, output: &mut Text) {
        let text = &join_continued_lines(text);
        let mut open: Vec<Conditional> = Vec::new();
        let mut position = 0;
        while position < text.as_str().len() {
            let active = open.last().is_none_or(|conditional| conditional.active);
            let Some(directive) = directive(text, position) else {
                let mut skipped = Text::default();
                position = match active {
                    true => self.expand_lines(text, position, Mode::Code, output),
                    false => self.expand_lines(text, position, Mode::Skipped, &mut skipped),
                };
                if !skipped.as_str().trim().is_empty() {
                    open.iter_mut().for_each(|conditional| conditional.skips_code = true);
                }
                continue;
            };
            position = directive.end;
            let Directive { keyword, ref argument, span, .. } = directive;
            match keyword {
                "if" | "ifdef" | "ifndef" => {
                    let outer = self.context;
                    let holds = active && self.holds(&directive);
                    open.push(Conditional {
                        span,
                        active: holds,
                        decided: holds || !active,
                        seen_else: false,
                        outer,
                        skips_code: false,
                    });
                }
                "elif" | "elifdef" | "elifndef" | "else" | "endif" => self.next_branch(&directive, &mut open),
                _ if !active => {}
                "define" => self.define(argument, span),
                "undef" => drop(self.macros.remove(identifier(argument))),
                "include" => self.include(name, &directive, depth, output),
                "line" => self.mark_line(&directive),
                "pragma" if argument == "once" => drop(self.included_once.insert(name.to_owned())),
                "error" => {
                    self.error(span, format!("#error {argument}"), "check the macros that lead to this line")
                }
                "warning" => self.diagnostics.push(Diagnostic::warning(span, format!("#warning {argument}"))),
                _ => {}
            }
        }
        for conditional in open {
            self.error(conditional.span, "this conditional never ends", "close it with `#endif`");
        }
    }

    fn next_branch(&mut self, directive: &Directive<'_>, open: &mut Vec<Conditional>) {
        let Directive { keyword, span, .. } = *directive;
        let Some(mut conditional) = open.pop() else {
            return self.error(span, format!("`#{keyword}` has no `#if`"), "remove it, or add the `#if`");
        };
        if keyword == "endif" {
            let context = std::mem::replace(&mut self.context, conditional.outer);
            if context != conditional.outer {
                self.influences.add(conditional.span.to(span), context, conditional.skips_code);
            }
            return;
        }
        if conditional.seen_else {
            self.error(span, format!("`#{keyword}` comes after `#else`"), "`#else` must be the last branch");
        }
        conditional.seen_else = keyword == "else";
        conditional.active = !conditional.decided && (conditional.seen_else || self.holds(directive));
        conditional.decided |= conditional.active;
        open.push(conditional);
    }

    /// What the answer depends on joins the context.
    fn holds(&mut self, directive: &Directive<'_>) -> bool {
        let holds = self.test(directive);
        self.context |= std::mem::take(&mut self.consulted);
        holds
    }

    fn test(&mut self, directive: &Directive<'_>) -> bool {
        let name = identifier(&directive.argument);
        match directive.keyword.trim_start_matches("el") {
            keyword @ ("ifdef" | "ifndef") if name.is_empty() => {
                self.error(directive.span, format!("`#{keyword}` names no macro"), "write a name after it");
                false
            }
            "ifdef" => self.is_defined(name),
            "ifndef" => !self.is_defined(name),
            _ => {
                let expanded = self.expand_argument(directive);
                condition::evaluate(expanded.as_str(), directive.span).unwrap_or_else(|error| {
                    self.diagnostics.push(*error);
                    false
                })
            }
        }
    }

    fn is_defined(&mut self, name: &str) -> bool {
        self.consulted |= self.macros.get(name).map_or(self.influences.all_so_far(), |found| found.headers);
        self.macros.contains_key(name) || expand::BUILT_IN.contains(&name)
    }

    fn mark_line(&mut self, directive: &Directive<'_>) {
        match Mark::line(self.expand_argument(directive).as_str()) {
            Some(mark) => self.sources.mark(directive.span, mark),
            None => self.error(directive.span, "`#line` gives no number", "write `#line 12 \"File.y\"`"),
        }
    }

    fn expand_argument(&mut self, directive: &Directive<'_>) -> Text {
        let (mut argument, mut expanded) = (Text::default(), Text::default());
        argument.push_generated(&directive.argument, directive.span);
        self.expand_lines(&argument, 0, Mode::Condition, &mut expanded);
        expanded
    }

    fn define(&mut self, definition: &str, span: Span) {
        match Macro::parse(definition) {
            Some((name, mut parsed)) => {
                parsed.headers = self.context;
                self.stops.add(name);
                self.macros.insert(name.to_owned(), Rc::new(parsed));
            }
            None => self.error(
                span,
                format!("cannot read the macro definition `{definition}`"),
                "write `NAME text` or `NAME(a, b) text`",
            ),
        }
    }

    fn include(&mut self, from: &str, directive: &Directive<'_>, depth: usize, output: &mut Text) {
        let span = directive.span;
        let argument = if directive.argument.starts_with(['"', '<']) {
            directive.argument.clone()
        } else {
            self.expand_argument(directive).as_str().to_owned()
        };
        let system = argument.starts_with('<');
        let path = argument.strip_prefix(['"', '<']).and_then(|rest| rest.split_once(['"', '>']));
        let Some((path, _)) = path else {
            return self.error(span, "`#include` names no file", "write `#include \"file.h\"`");
        };
        if depth == MAX_INCLUDE_DEPTH {
            let message = format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep");
            return self.stop(span, message, "a file that includes itself needs a guard or `#pragma once`");
        }
        if self.stopped {
            return;
        }
        let in_folder = |folder: &String| {
            (self.options.include)(IncludeRequest {
                path: &format!("{folder}/{path}"),
                from: "Module.hs",
                system: false,
            })
        };
        let included = (self.options.include)(IncludeRequest { path, from, system });
        let Some(included) = included.or_else(|| self.include_folders.iter().find_map(in_folder)) else {
            return self.error(
                span,
                format!("cannot find the include `{path}`"),
                "name its folder with `-I`",
            );
        };
        if self.included_once.contains(&included.name) || !self.grow(included.bytes.len(), span) {
            return;
        }
        let text = decode(&included.bytes).text;
        let file = self.sources.add(included.name.as_str(), text.as_str());
        let (outer, start, whole) = (self.context, output.as_str().len(), Span::new(file, 0..text.len()));
        let is_empty = text.trim().is_empty();
        self.context |= self.influences.header(path);
        self.file(&included.name, Text::of_file(file, 0, text), depth + 1, output);
        let context = std::mem::replace(&mut self.context, outer);
        self.influences.add(whole, context, false);
        if is_empty || !output.as_str()[start..].trim().is_empty() {
            self.influences.add(span, context, is_empty);
        }
        output.push_generated("\n", span);
    }

    /// Counts added text, and tells whether there is room for it.
    fn grow(&mut self, bytes: usize, span: Span) -> bool {
        // Each step has a cost even if it adds no text.
        self.growth += bytes + 16;
        if self.growth > MAX_GROWTH {
            let message = format!("macros and includes add more than {} MB to this module", MAX_GROWTH >> 20);
            self.stop(span, message, "look for macros that each use the next one several times");
        }
        !self.stopped
    }

    fn stop(&mut self, span: Span, message: String, hint: &str) {
        if !std::mem::replace(&mut self.stopped, true) {
            self.error(span, message, hint);
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>, hint: &str) {
        self.diagnostics.push(Diagnostic::error(span, message).with_hint(hint));
    }
}

fn join_continued_lines(text: Text) -> Text {
    let mut joined = Text::default();
    let mut copied = 0;
    for backslash in memchr::memchr_iter(b'\\', text.as_str().as_bytes()) {
        let after = text.as_str()[backslash + 1..].trim_start_matches([' ', '\t']);
        if after.starts_with('\n') {
            joined.push_part(&text, copied..backslash);
            copied = text.as_str().len() - after.len() + 1;
        }
    }
    if copied == 0 {
        return text;
    }
    joined.push_part(&text, copied..text.as_str().len());
    joined
}

/// The directive on the line that starts at `start`.
fn directive(text: &Text, start: usize) -> Option<Directive<'_>> {
    const KEYWORDS: &[&str] = &[
        "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "pragma", "error",
        "warning", "line", "elifdef", "elifndef", "ident",
    ];
    let source = text.as_str();
    let after_hash = source[start..].strip_prefix('#')?.trim_start_matches([' ', '\t']);
    let keyword = identifier(after_hash);
    if !KEYWORDS.contains(&keyword) && !after_hash.starts_with('\n') {
        return None;
    }
    let mut rest = &after_hash[keyword.len()..];
    let mut argument = String::new();
    let mut quotes = expand::Quotes::default();
    while let Some(character) = rest.chars().next().filter(|&character| character != '\n') {
        if !quotes.is_open() && rest.starts_with("/*") {
            rest = rest[2..].split_once("*/").map_or("", |(_, after)| after);
            // In a definition the comment keeps two names apart until the parameters are found.
            argument.push(if keyword == "define" { expand::JOINT } else { ' ' });
        } else {
            quotes.see(rest.as_bytes()[0]);
            argument.push(character);
            rest = &rest[character.len_utf8()..];
        }
    }
    let end = source.len() - rest.len();
    Some(Directive {
        keyword,
        argument: argument.trim().to_owned(),
        span: text.span(start..end),
        end: end + 1,
    })
}
