//! The classes of characters in the Report's lexical syntax.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

pub(crate) fn is_symbol(character: char) -> bool {
    match character {
        '!' | '#' | '$' | '%' | '&' | '*' | '+' | '.' | '/' | '<' | '=' | '>' | '?' | '@' => true,
        '\\' | '^' | '|' | '-' | '~' | ':' => true,
        '\0'..='\x7f' => false,
        _ => matches!(
            get_general_category(character),
            Category::ConnectorPunctuation
                | Category::DashPunctuation
                | Category::OtherPunctuation
                | Category::MathSymbol
                | Category::CurrencySymbol
                | Category::ModifierSymbol
                | Category::OtherSymbol
        ),
    }
}

pub(super) fn starts_identifier(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

pub(super) fn continues_identifier(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '\'')
        || (!character.is_ascii() && get_general_category(character) == Category::NonspacingMark)
}

/// What follows the characters that continue an identifier.
pub(super) fn after_identifier(text: &str) -> &str {
    // One look-up for each byte takes fewer branches than the tests do.
    const CONTINUES: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
            byte += 1;
        }
        table
    };
    let rest = &text[text.bytes().take_while(|&byte| CONTINUES[usize::from(byte)]).count()..];
    if rest.bytes().next().is_some_and(|byte| byte.is_ascii()) {
        rest
    } else {
        rest.trim_start_matches(continues_identifier)
    }
}

/// Whether an operator that follows this text touches the end of a term.
pub(super) fn ends_term(before: &str) -> bool {
    !before.ends_with("-}")
        && before.ends_with(|c| continues_identifier(c) || matches!(c, ')' | ']' | '}' | '"'))
}

/// Whether an operator that precedes this text touches the start of a term.
pub(super) fn starts_term(after: &str) -> bool {
    !after.starts_with("{-")
        && after.starts_with(|c| continues_identifier(c) || matches!(c, '(' | '[' | '{' | '"'))
}
