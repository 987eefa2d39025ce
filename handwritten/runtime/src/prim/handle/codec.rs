//! Between characters and bytes. Characters are code points, since Haskell's may be surrogates.

use crate::{Char, List};

/// In the order of `Scheme` in System.IO.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scheme {
    Utf8,
    Utf8Marked,
    Utf16Marked,
    Utf16Little,
    Utf16Big,
    Utf32Marked,
    Utf32Little,
    Utf32Big,
    Latin1,
    /// Like Latin-1, but it writes the low byte of any character.
    Char8,
    Ascii,
}

/// What becomes of a byte or a character that the scheme lacks. In the order of `Recovery` in System.IO.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Recovery {
    Fail,
    Ignore,
    Replace,
    /// A byte is read as a surrogate, which is written as that byte.
    Roundtrip,
}

use Scheme::*;

#[rustfmt::skip]
const SCHEMES: [Scheme; 11] =
    [Utf8, Utf8Marked, Utf16Marked, Utf16Little, Utf16Big, Utf32Marked, Utf32Little, Utf32Big, Latin1, Char8, Ascii];
const RECOVERIES: [Recovery; 4] = [Recovery::Fail, Recovery::Ignore, Recovery::Replace, Recovery::Roundtrip];

thread_local! {
/// What a new stream has.
pub(super) static LOCALE: std::cell::Cell<Codec> = const { std::cell::Cell::new(Codec::TEXT) };
}

const BYTE_ORDER_MARK: u32 = 0xFEFF;
/// Added to a byte that `Roundtrip` reads.
const ESCAPE: u32 = 0xDC00;

pub(super) enum Decoded {
    /// A character or nothing, and how many bytes it took.
    Took(Option<u32>, usize),
    /// More bytes are needed to tell.
    Unfinished,
    Invalid,
}

/// One direction of a stream. A scheme with a byte-order mark turns into a plain one once the mark is past.
#[derive(Clone, Copy)]
pub(super) struct Codec {
    pub scheme: Scheme,
    pub recovery: Recovery,
}

impl Codec {
    pub const TEXT: Codec = Codec { scheme: Utf8, recovery: Recovery::Fail };
    pub const BINARY: Codec = Codec { scheme: Char8, recovery: Recovery::Fail };
    /// Of paths, arguments and the environment.
    const SYSTEM: Codec = Codec { scheme: Utf8, recovery: Recovery::Roundtrip };

    /// Takes the indices of a `Scheme` and a `Recovery`.
    pub fn numbered(scheme: &crate::Int, recovery: &crate::Int) -> Codec {
        Codec { scheme: SCHEMES[scheme.get() as usize], recovery: RECOVERIES[recovery.get() as usize] }
    }

    /// `bytes` is not empty. With `is_all`, no more will follow it.
    #[inline]
    pub fn decode(&mut self, bytes: &[u8], is_all: bool) -> Decoded {
        if self.scheme == Utf8 && bytes[0].is_ascii() {
            return Decoded::Took(Some(bytes[0].into()), 1);
        }
        let stand_in = match (self.decode_strictly(bytes), self.recovery) {
            (decoded @ Decoded::Took(..), _) => return decoded,
            (Decoded::Unfinished, _) if !is_all => return Decoded::Unfinished,
            (_, Recovery::Fail) => return Decoded::Invalid,
            (_, Recovery::Ignore) => None,
            (_, Recovery::Replace) => Some(char::REPLACEMENT_CHARACTER.into()),
            (_, Recovery::Roundtrip) => {
                Some(u32::from(bytes[0]) + if bytes[0].is_ascii() { 0 } else { ESCAPE })
            }
        };
        Decoded::Took(stand_in, 1)
    }

    fn decode_strictly(&mut self, bytes: &[u8]) -> Decoded {
        let (usual, other) = match self.scheme {
            Utf8Marked => (Utf8, Utf8),
            Utf16Marked => (Utf16Big, Utf16Little),
            Utf32Marked => (Utf32Big, Utf32Little),
            plain => return decode_plain(plain, bytes),
        };
        for scheme in [usual, other] {
            if let Decoded::Took(Some(BYTE_ORDER_MARK), length) = decode_plain(scheme, bytes) {
                self.scheme = scheme;
                return Decoded::Took(None, length);
            }
        }
        let decoded = decode_plain(usual, bytes);
        if !matches!(decoded, Decoded::Unfinished) {
            self.scheme = usual;
        }
        decoded
    }

    /// Tells whether the character can be written.
    #[inline]
    pub fn encode(&mut self, code: u32, bytes: &mut Vec<u8>) -> bool {
        if self.scheme == Utf8 && code < 0x80 {
            bytes.push(code as u8);
            return true;
        }
        self.encode_strictly(code, bytes)
            || match self.recovery {
                Recovery::Ignore => true,
                Recovery::Replace => self.encode_strictly('?'.into(), bytes),
                Recovery::Roundtrip if (ESCAPE + 0x80..=ESCAPE + 0xFF).contains(&code) => {
                    bytes.push(code as u8);
                    true
                }
                Recovery::Roundtrip | Recovery::Fail => false,
            }
    }

    fn encode_strictly(&mut self, code: u32, bytes: &mut Vec<u8>) -> bool {
        match (self.scheme, char::from_u32(code)) {
            (marked @ (Utf8Marked | Utf16Marked | Utf32Marked), _) => {
                self.scheme = match marked {
                    Utf8Marked => Utf8,
                    Utf16Marked => Utf16Big,
                    _ => Utf32Big,
                };
                return self.encode_strictly(BYTE_ORDER_MARK, bytes) && self.encode_strictly(code, bytes);
            }
            (Char8, _) | (Latin1, Some('\0'..='\u{FF}')) | (Ascii, Some('\0'..='\x7F')) => {
                bytes.push(code as u8)
            }
            (Latin1 | Ascii, _) | (_, None) => return false,
            (Utf8, Some(valid)) => bytes.extend_from_slice(valid.encode_utf8(&mut [0; 4]).as_bytes()),
            (scheme @ (Utf16Little | Utf16Big), Some(valid)) => {
                let in_order = if scheme == Utf16Big { u16::to_be_bytes } else { u16::to_le_bytes };
                bytes.extend(valid.encode_utf16(&mut [0; 2]).iter().copied().flat_map(in_order));
            }
            (Utf32Little, _) => bytes.extend(code.to_le_bytes()),
            (Utf32Big, _) => bytes.extend(code.to_be_bytes()),
        }
        true
    }
}

fn decode_plain(scheme: Scheme, bytes: &[u8]) -> Decoded {
    let took = |character: char, length| Decoded::Took(Some(character.into()), length);
    match scheme {
        Ascii if !bytes[0].is_ascii() => Decoded::Invalid,
        Latin1 | Char8 | Ascii => took(bytes[0].into(), 1),
        Utf8 | Utf8Marked => {
            let length = (bytes[0].leading_ones() as usize).clamp(1, bytes.len());
            match str::from_utf8(&bytes[..length]) {
                Ok(text) => Decoded::Took(text.chars().next().map(u32::from), length),
                Err(error) if error.error_len().is_none() => Decoded::Unfinished,
                Err(_) => Decoded::Invalid,
            }
        }
        Utf16Little | Utf16Big | Utf16Marked => {
            let unit = if scheme == Utf16Little { u16::from_le_bytes } else { u16::from_be_bytes };
            match char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).next() {
                Some(Ok(character)) => took(character, 2 * character.len_utf16()),
                _ if bytes.len() < 4 => Decoded::Unfinished,
                _ => Decoded::Invalid,
            }
        }
        Utf32Little | Utf32Big | Utf32Marked => {
            let unit = if scheme == Utf32Little { u32::from_le_bytes } else { u32::from_be_bytes };
            let Some(&first) = bytes.first_chunk() else { return Decoded::Unfinished };
            char::from_u32(unit(first)).map_or(Decoded::Invalid, |character| took(character, 4))
        }
    }
}

/// A path, an argument or a variable, which need not be UTF-8.
pub(in crate::prim) fn from_system(mut bytes: &[u8]) -> Vec<u32> {
    let (mut codes, mut codec) = (Vec::new(), Codec::SYSTEM);
    while !bytes.is_empty()
        && let Decoded::Took(code, length) = codec.decode(bytes, true)
    {
        codes.extend(code);
        bytes = &bytes[length..];
    }
    codes
}

/// As in GHC, a path ends at its first NUL.
pub(super) fn to_system(codes: &[u32]) -> Option<Vec<u8>> {
    let (mut bytes, mut codec) = (Vec::new(), Codec::SYSTEM);
    codes.iter().take_while(|&&code| code != 0).all(|&code| codec.encode(code, &mut bytes)).then_some(bytes)
}

pub(super) fn codes(text: List<Char>) -> Vec<u32> {
    text.into_iter().map(|character| character.code()).collect()
}

pub(in crate::prim) fn text(codes: &[u32], rest: List<Char>) -> List<Char> {
    codes.iter().rfold(rest, |tail, &code| List::cons(Char::from_code(code), tail))
}
