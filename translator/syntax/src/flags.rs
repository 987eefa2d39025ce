//! GHC's flags, as `OPTIONS_GHC` and cabal files give them.

/// The extensions of `-fglasgow-exts` that change how a program is read.
const GLASGOW_EXTENSIONS: &str = "DeriveDataTypeable DeriveGeneric DeriveTraversable ExistentialQuantification \
    FlexibleContexts FlexibleInstances FunctionalDependencies GeneralizedNewtypeDeriving ImplicitParams \
    KindSignatures LiberalTypeSynonyms MagicHash ParallelListComp PostfixOperators RankNTypes RecursiveDo \
    ScopedTypeVariables StandaloneDeriving TypeOperators UnboxedTuples UnicodeSyntax UnliftedFFITypes";

/// What follows `-f` or `-fno-` in the flags that extensions have replaced.
const OLD_NAMES: &[(&str, &str)] = &[
    ("allow-incoherent-instances", "IncoherentInstances"),
    ("allow-overlapping-instances", "OverlappingInstances"),
    ("allow-undecidable-instances", "UndecidableInstances"),
    ("arrows", "Arrows"),
    ("bang-patterns", "BangPatterns"),
    ("extended-default-rules", "ExtendedDefaultRules"),
    ("ffi", "ForeignFunctionInterface"),
    ("fi", "ForeignFunctionInterface"),
    ("glasgow-exts", GLASGOW_EXTENSIONS),
    ("implicit-params", "ImplicitParams"),
    ("implicit-prelude", "ImplicitPrelude"),
    ("monomorphism-restriction", "MonomorphismRestriction"),
    ("scoped-type-variables", "ScopedTypeVariables"),
    ("th", "TemplateHaskell"),
];

/// What follows `-m`, and the macros that it defines.
const PROCESSOR_FEATURES: &[(&str, &str)] = &[
    ("sse4.2", "__SSE4_2__"),
    ("avx", "__SSE4_2__ __AVX__"),
    ("avx2", "__SSE4_2__ __AVX__ __AVX2__"),
    ("avx512f", "__SSE4_2__ __AVX__ __AVX2__ __AVX512F__"),
    ("avx512cd", "__AVX512CD__"),
    ("avx512er", "__AVX512ER__"),
    ("avx512pf", "__AVX512PF__"),
];

/// The starts of the flags that could change a result and that we do not obey, each with what to do instead. All
/// other flags that mean nothing here steer warnings, optimization, linking or output.
const REFUSED: &[(&str, &str)] = &[
    ("-F", "run the preprocessor yourself, and translate what it writes"),
    ("-pgmP", "remove it, so that the built-in C preprocessor is used"),
    ("-pgmL", "remove it, so that literate files are read in the usual way"),
    ("-optL", "remove it, so that literate files are read in the usual way"),
    ("-optP", "only `-D`, `-U` and `-I` can be passed to the C preprocessor"),
    ("-ghcversion-file", "remove it: the version is 9.0.2"),
    ("-fno-version-macros", "remove it, and use `-U` on the macros that are in the way"),
    ("-fplugin=", "remove it: plugins run only inside GHC"),
    ("-firrefutable-tuples", "remove it, and write `~` before the patterns that must be lazy"),
    ("-fpedantic-bottoms", "remove it: `seq` on a partly applied method may succeed here"),
    ("-fno-ignore-asserts", "remove it: a module cannot switch `assert` on for itself"),
    ("-main-is", "add a module `Main` whose `main` is that action"),
];

/// What a flag asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flag {
    /// A word as in a `LANGUAGE` pragma.
    Language(String),
    /// An item for [`crate::Options::defines`].
    Macro(String),
    IncludeFolder(String),
    Refused {
        message: String,
        hint: &'static str,
    },
}

/// What the flags ask for, each with the word that it comes from.
pub fn read_flags<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<(&'a str, Flag)> {
    let (mut words, mut flags) = (words.into_iter(), Vec::new());
    while let Some(word) = words.next() {
        let mut flag = unquoted(word);
        let takes_next =
            |flag: &str| matches!(flag, "-optP" | "-D" | "-U" | "-I" | "-optP-D" | "-optP-U" | "-optP-I");
        while takes_next(&flag)
            && let Some(next) = words.next()
        {
            flag += unquoted(next).trim_start_matches("-optP");
        }
        flags.extend(meaning(&flag).into_iter().map(|flag| (word, flag)));
    }
    flags
}

fn meaning(flag: &str) -> Vec<Flag> {
    let look_up = |table: &[(&str, &'static str)], prefix| {
        let name = flag.strip_prefix(prefix)?;
        table.iter().find(|(known, _)| *known == name).map(|(_, words)| words.split_whitespace())
    };
    let for_cpp = flag.strip_prefix("-optP").unwrap_or(flag);
    match (for_cpp.split_at_checked(2), flag) {
        (Some(("-D", definition)), _) => vec![Flag::Macro(definition.to_owned())],
        (Some(("-U", _)), _) => vec![Flag::Macro(for_cpp.to_owned())],
        (Some(("-I", folder)), _) => vec![Flag::IncludeFolder(folder.to_owned())],
        (Some(("-W" | "-w", _)), _) if !for_cpp.starts_with("-Wp,") => Vec::new(),
        (_, "-cpp") => vec![Flag::Language("CPP".to_owned())],
        (_, "-fplugin") => meaning("-fplugin="),
        _ if let Some(word) = flag.strip_prefix("-X") => vec![Flag::Language(word.to_owned())],
        _ if let Some(words) = look_up(OLD_NAMES, "-f") => {
            words.map(|word| Flag::Language(word.to_owned())).collect()
        }
        _ if let Some(words) = look_up(OLD_NAMES, "-fno-") => {
            words.map(|word| Flag::Language(format!("No{word}"))).collect()
        }
        _ if let Some(names) = look_up(PROCESSOR_FEATURES, "-m") => {
            names.map(|name| Flag::Macro(name.to_owned())).collect()
        }
        _ => Vec::from_iter(REFUSED.iter().find(|(start, _)| flag.starts_with(start)).map(|&(_, hint)| {
            Flag::Refused {
                message: format!("the option `{flag}` could change the result, and is not obeyed"),
                hint,
            }
        })),
    }
}

/// The words of a line of flags. Quotes keep spaces inside a word, and the line may be a Haskell list of strings.
pub(crate) fn split_flags(line: &str) -> Vec<&str> {
    let listed = line.trim().strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
    let (mut is_quoted, mut is_escaped) = (false, false);
    let words = listed.unwrap_or(line).split(|next: char| {
        is_quoted ^= next == '"' && !is_escaped;
        is_escaped = is_quoted && next == '\\' && !is_escaped;
        !is_quoted && (next.is_whitespace() || listed.is_some() && next == ',')
    });
    words.filter(|word| !word.is_empty()).collect()
}

fn unquoted(word: &str) -> String {
    let (mut characters, mut text, mut is_quoted) = (word.chars(), String::new(), false);
    while let Some(next) = characters.next() {
        match next {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => text.extend(characters.next()),
            _ => text.push(next),
        }
    }
    text
}
