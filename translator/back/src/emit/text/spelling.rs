//! Haskell names in Rust's cases.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use rustc_hash::FxHashSet;

const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do",
    "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop",
    "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static",
    "struct", "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual",
    "where", "while", "yield",
];

/// How the common operators are read aloud. Any other is spelled out, as `op_less_plus_greater`.
#[rustfmt::skip]
const OPERATORS: &[(&str, &str)] = &[
    ("==", "eq"), ("/=", "ne"), ("<", "lt"), ("<=", "le"), (">", "gt"), (">=", "ge"),
    ("+", "add"), ("-", "sub"), ("*", "mul"), ("/", "divide"), ("^", "pow"), ("^^", "pow_signed"),
    ("**", "pow_floating"), ("%", "ratio"), (".&.", "bit_and"), (".|.", "bit_or"),
    ("&&", "and_also"), ("||", "or_else"), (".", "compose"), ("$", "apply"), ("$!", "apply_strictly"),
    ("&", "pipe"), ("++", "append"), ("!!", "nth"), ("!", "at"), ("!?", "at_maybe"), ("\\\\", "without"),
    ("<>", "combine"), ("<$>", "map_over"), ("<&>", "map_with"), ("<$", "replace_with"), ("$>", "replace_by"),
    ("<*>", "apply_in"), ("*>", "keep_right"), ("<*", "keep_left"), ("<|>", "alt"),
    (">>=", "bind"), (">>", "then"), ("=<<", "bind_to"), (">=>", "and_then"), ("<=<", "after"),
    (":|", "non_empty"), (":%", "ratio"),
];

#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('!', "bang"), ('#', "hash"), ('$', "dollar"), ('%', "percent"), ('&', "amp"), ('*', "star"), ('+', "plus"),
    ('.', "dot"), ('/', "slash"), ('<', "less"), ('=', "equals"), ('>', "greater"), ('?', "question"),
    ('@', "at"), ('\\', "backslash"), ('^', "caret"), ('|', "bar"), ('-', "minus"), ('~', "tilde"),
    (':', "colon"), ('\'', "prime"),
];

fn is_word_character(character: char) -> bool {
    character != '_' && unicode_ident::is_xid_continue(character)
}

/// The words of a name. Each keeps its case.
fn words(name: &str) -> Vec<String> {
    if let Some((_, reading)) = OPERATORS.iter().find(|(operator, _)| *operator == name) {
        return reading.split('_').map(String::from).collect();
    }
    let characters: Vec<char> = name.chars().collect();
    let is_operator = !characters.iter().any(|character| is_word_character(*character) || *character == '_');
    let mut words = vec![if is_operator { "op".to_string() } else { String::new() }];
    for (index, character) in characters.iter().copied().enumerate() {
        let previous = index.checked_sub(1).map(|index| characters[index]);
        if is_word_character(character) {
            // `FVSet` is two words, but the plural in `exprFVs` belongs to its abbreviation.
            let lower_after = characters[index + 1..].iter().take_while(|next| next.is_lowercase()).count();
            let starts_word = lower_after > 1 || lower_after == 1 && characters[index + 1] != 's';
            if previous.is_some_and(|previous| {
                !is_word_character(previous)
                    || character.is_uppercase() && (!previous.is_uppercase() || starts_word)
            }) {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.push(character));
        } else if let Some((_, word)) = SYMBOLS.iter().find(|(symbol, _)| *symbol == character) {
            words.push((*word).to_string());
        } else if !character.is_ascii() {
            words.push(format!("u{:x}", u32::from(character)));
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn make_legal(name: String, fallback: &str) -> String {
    match name.chars().next() {
        _ if KEYWORDS.contains(&name.as_str()) => name + "_",
        Some(first) if unicode_ident::is_xid_start(first) => name,
        _ => format!("{fallback}{name}"),
    }
}

/// A trailing underscore stays, so that `mapM_` differs from `mapM`.
fn ending(name: &str) -> &'static str {
    if name.ends_with('_') && name.chars().any(is_word_character) { "_" } else { "" }
}

pub fn snake_case(name: &str) -> String {
    if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        return make_legal(name.to_string(), "x");
    }
    make_legal(words(name).join("_").to_lowercase() + ending(name), "x")
}

pub fn camel_case(name: &str) -> String {
    let capitalized = words(name).into_iter().map(|word| {
        let mut rest = word.chars();
        rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).collect::<String>()
    });
    make_legal(capitalized.collect::<String>() + ending(name), "T")
}

/// `name`, or else the first of `name_2`, `name_3`, ... that is free.
pub fn first_free(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    (1..).map(|number| numbered(name, number)).find(|candidate| !is_taken(candidate)).unwrap_or_default()
}

pub fn numbered(name: &str, number: usize) -> String {
    let separator = if name.starts_with(char::is_uppercase) { "" } else { "_" };
    if number == 1 { name.to_string() } else { format!("{}{separator}{number}", name.trim_end_matches('_')) }
}

/// Names that are in use.
#[derive(Clone, Default)]
pub struct Taken(FxHashSet<String>);

impl Taken {
    pub fn of(names: &[&str]) -> Taken {
        Taken(names.iter().map(|name| name.to_string()).collect())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn claim(&mut self, name: &str) -> String {
        let name = first_free(name, |candidate| self.contains(candidate));
        self.0.insert(name.clone());
        name
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The path that an edit gives for handwritten Rust. The edit's parser has checked it.
pub fn foreign_path(path: &str) -> TokenStream {
    let segments = path.split("::").map(ident);
    quote!(::#(#segments)::*)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_take_rusts_cases() {
        let snake = [
            ("substExpr", "subst_expr"),
            ("exprFVs", "expr_fvs"),
            ("lookupUFM_Directly", "lookup_ufm_directly"),
            ("mkDVarSet", "mk_d_var_set"),
            ("foldl'", "foldl_prime"),
            ("mapM_", "map_m_"),
            ("type", "type_"),
            ("_unused", "unused"),
            ("_1", "x1"),
            (">>=", "bind"),
            ("<+>", "op_less_plus_greater"),
            ("∘", "op_u2218"),
        ];
        for (haskell, rust) in snake {
            assert_eq!(snake_case(haskell), rust);
        }
        for (haskell, rust) in
            [("Mk_Var", "MkVar"), ("Type_", "Type_"), ("Self", "Self_"), (":+:", "OpColonPlusColon")]
        {
            assert_eq!(camel_case(haskell), rust);
        }
    }
}
