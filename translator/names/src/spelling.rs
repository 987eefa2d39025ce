//! The other ways in which an edit may spell a Haskell name, which are hs-to-coq's.

use hs_to_rust_syntax::Symbol;

/// GHC's z-encoding, which hs-to-coq uses to name operators.
#[rustfmt::skip]
const CODES: &[(char, char)] = &[
    ('&', 'a'), ('|', 'b'), ('^', 'c'), ('$', 'd'), ('=', 'e'), ('>', 'g'), ('#', 'h'), ('.', 'i'), ('<', 'l'),
    ('-', 'm'), ('!', 'n'), ('+', 'p'), ('\'', 'q'), ('\\', 'r'), ('/', 's'), ('*', 't'), ('_', 'u'),
    ('%', 'v'),
];

pub fn encode_operator(name: &str) -> String {
    let encode = |symbol| match CODES.iter().find(|code| code.0 == symbol) {
        Some((_, letter)) => format!("z{letter}"),
        None if symbol == ':' => "ZC".to_owned(),
        None => format!("z{:x}U", u32::from(symbol)),
    };
    name.chars().map(encode).collect()
}

fn decode_operator(mut text: &str) -> Option<String> {
    let mut name = String::new();
    while !text.is_empty() {
        let (code, rest) = text.split_at_checked(2)?;
        let known =
            CODES.iter().find(|known| code.strip_prefix('z').is_some_and(|it| it.starts_with(known.1)));
        let (symbol, rest) = match known {
            Some(known) => (known.0, rest),
            None if code == "ZC" => (':', rest),
            None => {
                let (digits, rest) = text.strip_prefix('z')?.split_once('U')?;
                (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest)
            }
        };
        name.push(symbol);
        text = rest;
    }
    Some(name)
}

/// A name as an identifier: `op_zeze__` for `==`.
pub fn identifier(name: &str) -> String {
    match name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        true => name.to_owned(),
        false => format!("op_{}__", encode_operator(name)),
    }
}

/// The Haskell names that a name in an edit may stand for, likeliest first.
pub fn spellings(text: Symbol) -> Vec<Symbol> {
    let operator =
        text.strip_prefix("op_").and_then(|rest| rest.strip_suffix("__")).and_then(decode_operator);
    let bare = text.strip_prefix("Mk_").unwrap_or(&text);
    let notation = bare
        .strip_prefix('_')
        .and_then(|rest| rest.strip_suffix('_'))
        .filter(|it| !it.contains(char::is_alphanumeric));
    let composition = (text == "∘" || operator.as_deref() == Some("∘")).then_some(".");
    let forms =
        [Some(text.as_str()), operator.as_deref(), composition, Some(bare), bare.strip_suffix('_'), notation];
    let mut forms: Vec<_> = forms.into_iter().flatten().map(Symbol::new).collect();
    forms.dedup();
    forms
}
