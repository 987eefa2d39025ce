//! Characters, by the tables of Unicode 12.1, which are those of GHC 9.0.

use unicode_general_category::GeneralCategory::{self, *};
use unicode_general_category::get_general_category;

use crate::{Bool, Char, Int};

/// In the order of Haskell's `GeneralCategory`.
#[rustfmt::skip]
const CATEGORIES: [GeneralCategory; 30] = [
    UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter,
    NonspacingMark, SpacingMark, EnclosingMark, DecimalNumber, LetterNumber, OtherNumber,
    ConnectorPunctuation, DashPunctuation, OpenPunctuation, ClosePunctuation, InitialPunctuation, FinalPunctuation,
    OtherPunctuation, MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol,
    SpaceSeparator, LineSeparator, ParagraphSeparator, Control, Format, Surrogate, PrivateUse, Unassigned,
];

#[inline]
pub fn equal(left: Char, right: Char) -> Bool {
    Bool::from(left.code() == right.code())
}

#[inline]
pub fn less(left: Char, right: Char) -> Bool {
    Bool::from(left.code() < right.code())
}

#[inline]
pub fn less_or_equal(left: Char, right: Char) -> Bool {
    Bool::from(left.code() <= right.code())
}

#[inline]
pub fn to_code(character: Char) -> Int {
    Int::from(i64::from(character.code()))
}

#[inline]
pub fn from_code(code: Int) -> Char {
    Char::from_code(code.get() as u32)
}

fn category_of(character: &Char) -> GeneralCategory {
    char::from_u32(character.code()).map_or(Surrogate, get_general_category)
}

/// The index of the character's `GeneralCategory`.
pub fn category(character: Char) -> Int {
    let category = category_of(&character);
    Int::from(CATEGORIES.iter().take_while(|&&other| other != category).count() as i64)
}

/// Each class is given by its ASCII characters, which need no table, and by its categories.
macro_rules! classes {
    ($($name:ident: $ascii:pat => $categories:pat,)+) => {$(
        #[inline]
        pub fn $name(character: Char) -> Bool {
            Bool::from(match u8::try_from(character.code()) {
                Ok(byte @ 0..0x80) => matches!(byte, $ascii),
                _ => matches!(category_of(&character), $categories),
            })
        }
    )+};
}

classes! {
    is_control: 0..0x20 | 0x7F => Control,
    is_space: b' ' | b'\t'..=b'\r' => SpaceSeparator,
    is_upper: b'A'..=b'Z' => UppercaseLetter | TitlecaseLetter,
    is_lower: b'a'..=b'z' => LowercaseLetter,
    is_letter: b'A'..=b'Z' | b'a'..=b'z' =>
        UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter,
    is_number: b'0'..=b'9' => DecimalNumber | LetterNumber | OtherNumber,
    is_separator: b' ' => SpaceSeparator | LineSeparator | ParagraphSeparator,
}

#[inline]
pub fn is_alphanumeric(character: Char) -> Bool {
    Bool::from(is_letter(character.clone()).get() || is_number(character).get())
}

fn is_between(character: Char, first: GeneralCategory, last: GeneralCategory) -> Bool {
    let wanted = CATEGORIES.iter().skip_while(|&&other| other != first).take_while(|&&other| other != last);
    let category = category_of(&character);
    Bool::from(wanted.chain([&last]).any(|&other| other == category))
}

pub fn is_print(character: Char) -> Bool {
    is_between(character, UppercaseLetter, SpaceSeparator)
}

pub fn is_mark(character: Char) -> Bool {
    is_between(character, NonspacingMark, EnclosingMark)
}

pub fn is_punctuation(character: Char) -> Bool {
    is_between(character, ConnectorPunctuation, OtherPunctuation)
}

pub fn is_symbol(character: Char) -> Bool {
    is_between(character, MathSymbol, OtherSymbol)
}

/// The result of one of Rust's case mappings, if it is a single character and Unicode 12.1 has both.
fn simple(character: Char, mut mapped: impl ExactSizeIterator<Item = char>) -> Char {
    let is_known = |character: char| character.is_ascii() || get_general_category(character) != Unassigned;
    match (mapped.next(), mapped.len()) {
        (Some(only), 0) if is_known(only) && is_known(character.get()) && only != character.get() => {
            only.into()
        }
        _ => character,
    }
}

pub fn to_upper(character: Char) -> Char {
    match character.code() {
        // Greek letters with an iota below, whose full capitals are two characters.
        code @ (0x1F80..=0x1F87 | 0x1F90..=0x1F97 | 0x1FA0..=0x1FA7) => Char::from_code(code + 8),
        code @ (0x1FB3 | 0x1FC3 | 0x1FF3) => Char::from_code(code + 9),
        _ => simple(character.clone(), character.get().to_uppercase()),
    }
}

pub fn to_lower(character: Char) -> Char {
    match character.get() {
        'İ' => 'i'.into(),
        other => simple(character, other.to_lowercase()),
    }
}

pub fn to_title(character: Char) -> Char {
    match character.code() {
        // Each digraph comes in upper, title and lower case.
        code @ 0x1C4..=0x1CC => Char::from_code(code - (code - 0x1C4) % 3 + 1),
        0x1F1..=0x1F3 => Char::from_code(0x1F2),
        // Georgian has capitals, but does not start words with them.
        0x10D0..=0x10FF => character,
        _ => to_upper(character),
    }
}
