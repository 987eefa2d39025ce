{-# LANGUAGE NoImplicitPrelude #-}

-- | The classes and cases of characters.
module GHC.Unicode
  ( GeneralCategory (..), generalCategory, unicodeVersion, wgencat
  , isAscii, isLatin1, isControl, isAsciiUpper, isAsciiLower, isPrint, isSpace, isUpper, isLower, isAlpha
  , isDigit, isOctDigit, isHexDigit, isAlphaNum, isPunctuation, isSymbol, isLetter, isMark, isNumber, isSeparator
  , toUpper, toLower, toTitle
  ) where

import Data.Version (Version, makeVersion)
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Read
import GHC.Show

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

foreign import prim "character::category total" categoryIndex :: Char -> Int

foreign import prim "character::is_control total" isControl :: Char -> Bool
foreign import prim "character::is_print total" isPrint :: Char -> Bool
foreign import prim "character::is_space total" isSpace :: Char -> Bool
foreign import prim "character::is_upper total" isUpper :: Char -> Bool
foreign import prim "character::is_lower total" isLower :: Char -> Bool
foreign import prim "character::is_letter total" isAlpha :: Char -> Bool
foreign import prim "character::is_alphanumeric total" isAlphaNum :: Char -> Bool
foreign import prim "character::is_mark total" isMark :: Char -> Bool
foreign import prim "character::is_number total" isNumber :: Char -> Bool
foreign import prim "character::is_punctuation total" isPunctuation :: Char -> Bool
foreign import prim "character::is_symbol total" isSymbol :: Char -> Bool
foreign import prim "character::is_separator total" isSeparator :: Char -> Bool
foreign import prim "character::to_upper total" toUpper :: Char -> Char
foreign import prim "character::to_lower total" toLower :: Char -> Char
foreign import prim "character::to_title total" toTitle :: Char -> Char

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (categoryIndex c)

isLetter, isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isLetter c = isAlpha c
isAscii c = c <= '\x7F'
isLatin1 c = c <= '\xFF'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

unicodeVersion :: Version
unicodeVersion = makeVersion [12, 1, 0]

-- | The number of a code point's category.
wgencat :: Int -> Int
wgencat code = fromEnum (generalCategory (unsafeChr code))
