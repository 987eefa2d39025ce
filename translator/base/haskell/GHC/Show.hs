{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}

-- | Values as text.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showSpace, showCommaSpace, showList__, showListWith
  , showLitChar, showLitString, showMultiLineString, protectEsc, showSignedInt, intToDigit, asciiTab, appPrec, appPrec1
  ) where

import Base.Primitive.Integral
import GHC.Base
import GHC.List (break, (!!))
import GHC.Num

-- | A string that is put in front of another, so that appending takes constant time.
type ShowS = String -> String

-- | Types whose values can be written in Haskell's syntax.
class Show a where
  -- | Shows a value as the operand of an operator with this precedence.
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest

  show :: a -> String
  show x = showsPrec 0 x ""

  showList :: [a] -> ShowS
  showList xs rest = showListWith shows xs rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

-- | Adds parentheses if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showSpace, showCommaSpace :: ShowS
showSpace rest = ' ' : rest
showCommaSpace rest = ',' : ' ' : rest

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

showListWith, showList__ :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith showItem (first : others) rest = '[' : showItem first (later others)
  where
    later [] = ']' : rest
    later (x : xs) = ',' : showItem x (later xs)
showList__ = showListWith

-- | Shows a character as it is written between quotes.
showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | c > '\DEL' = '\\' : intShow (ord c) (apartFrom (\next -> next >= '0' && next <= '9') rest)
  | c == '\DEL' = "\\DEL" ++ rest
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - ord '\a') : rest
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H') rest
  | otherwise = '\\' : asciiTab !! ord c ++ rest
  where
    apartFrom continues text@(next : _) | continues next = '\\' : '&' : text
    apartFrom _ text = text

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c : cs) rest = showLitChar c (showLitString cs rest)

-- | The lines of a string literal that has a gap after each newline but a last one.
showMultiLineString :: String -> [String]
showMultiLineString = from '"'
  where
    from opening text = case break (== '\n') text of
      (line, _ : rest@(_ : _)) -> (opening : showLitString line "\\n\\") : from '\\' rest
      _ -> [opening : showLitString text "\""]

-- | Puts an empty escape between what is shown and a next character that passes the test.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues shown rest = shown (case rest of {c : _ | continues c -> '\\' : '&' : rest; _ -> rest})

showSignedInt :: Int -> Int -> ShowS
showSignedInt precedence n rest = showsPrec precedence n rest

-- | The names of the first 33 characters.
asciiTab :: [String]
asciiTab =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE"
  , "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP"
  ]

-- | The hexadecimal digit for a number from 0 to 15.
intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (ord '0' + n)
  | n >= 10 && n <= 15 = unsafeChr (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

instance Show Int where
  showsPrec precedence n rest = if n < 0 && precedence > 6 then '(' : intShow n (')' : rest) else intShow n rest

instance Show Word where
  showsPrec _ n rest = wordShow n rest

instance Show Integer where
  showsPrec precedence n rest =
    if n < 0 && precedence > 6 then '(' : integerShow n (')' : rest) else integerShow n rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

instance Show Bool where
  showsPrec _ x rest = (if x then "True" else "False") ++ rest

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

deriving instance Show Ordering

deriving instance Show a => Show (Maybe a)

deriving instance Show a => Show (NonEmpty a)
