{-# LANGUAGE TypeFamilies #-}

-- | Formatting in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat, errorBadFormat
  ) where

import Data.Bits (bit)
import Data.Char
import Data.Int
import Data.Word
import Numeric
import Numeric.Natural (Natural)
import System.IO (Handle, hPutStr)

data Argument
  = Character Char
  | Text String
  | -- | With the number of bits of its type, if that is fixed.
    Whole (Maybe Int) Integer
  | -- | How it is shown with a conversion letter, the alternative flag and a precision.
    Floating (Char -> Bool -> Maybe Int -> String)
  | Custom FieldFormatter

-- | Takes a format and one argument for each @%@ in it, and gives a 'String' or writes to standard output.
printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format reversed = map fromChar (render format (reverse reversed))

instance a ~ () => PrintfType (IO a) where
  collect format reversed = putStr (render format (reverse reversed))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format reversed = \x -> collect format (argument x : reversed)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format reversed = hPutStr handle (render format (reverse reversed))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format reversed = \x -> collectFor handle format (argument x : reversed)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

failure :: String -> a
failure message = error ("printf: " ++ message)

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = failure "formatting string ended prematurely"
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : specification) arguments = case (dropWhile (`elem` "hlL") afterPrecision, remaining) of
  (letter : rest, value : later) -> field allFlags (maybe 0 abs width) precision letter value ++ render rest later
  _ -> failure "argument list ended prematurely"
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") specification
    allFlags = if maybe False (< 0) width then '-' : flags else flags
    (width, afterWidth, others) = count afterFlags arguments
    (precision, afterPrecision, remaining) = case afterWidth of
      '.' : digits -> case count digits others of (given, after, left) -> (Just (maybe 0 id given), after, left)
      _ -> (Nothing, afterWidth, others)
render (c : rest) arguments = c : render rest arguments

-- | A number in a format, or for @*@ among the arguments.
count :: String -> [Argument] -> (Maybe Int, String, [Argument])
count ('*' : rest) (Whole _ n : later) = (Just (fromInteger n), rest, later)
count text arguments = case readDec text of
  [(n, rest)] -> (Just n, rest, arguments)
  _ -> (Nothing, text, arguments)

field :: String -> Int -> Maybe Int -> Char -> Argument -> String
field flags width precision letter value = case value of
  Custom format -> format (FieldFormat (if width > 0 then Just width else Nothing) precision adjustment sign (has '#') "" letter) ""
  Character c | letter `elem` "cv" -> padded "" [c]
  Character c -> field flags width precision letter (Whole Nothing (toInteger (ord c)))
  Text text | letter `elem` "sv" -> padded "" (maybe id take precision text)
  Whole _ n | letter == 'c' -> padded "" [chr (fromInteger n)]
  Whole _ n | letter `elem` "div" -> signed (n < 0) (atLeast (show (abs n)))
  Whole bits n | Just (base, prefix) <- lookup letter bases ->
    let digits = atLeast (showIntAtBase base intToDigit (unsigned bits n) "")
     in padded (if has '#' && n /= 0 then prefix else "") (cased digits)
  Floating shown | toLower letter `elem` "efgv" -> case cased (shown (toLower letter) (has '#') precision) of
    '-' : size -> signed True size
    size -> signed False size
  _ -> errorBadFormat letter
  where
    has flag = flag `elem` flags
    adjustment = if has '-' then Just LeftAdjust else if has '0' then Just ZeroPad else Nothing
    sign = if has '+' then Just SignPlus else if has ' ' then Just SignSpace else Nothing
    bases = [('u', (10, "")), ('x', (16, "0x")), ('X', (16, "0X")), ('o', (8, "0")), ('b', (2, "0b"))]
    cased text = if isUpper letter then map toUpper text else text
    atLeast digits = replicate (maybe 0 id precision - length digits) '0' ++ digits
    signed isNegative = padded (if isNegative then "-" else if has '+' then "+" else if has ' ' then " " else "")
    padded prefix text
      | has '-' = prefix ++ text ++ fill ' '
      | has '0', not (isWhole value && precision /= Nothing) = prefix ++ fill '0' ++ text
      | otherwise = fill ' ' ++ prefix ++ text
      where
        fill = replicate (width - length prefix - length text)

isWhole :: Argument -> Bool
isWhole (Whole _ _) = True
isWhole _ = False

unsigned :: Maybe Int -> Integer -> Integer
unsigned bits n = if n >= 0 then n else maybe (failure "bad argument") (\size -> n + bit size) bits

floating :: RealFloat a => a -> Argument
floating x = Floating shown
  where
    shown 'e' _ places = showEFloat places x ""
    shown 'f' keepPoint places = (if keepPoint then showFFloatAlt else showFFloat) places x ""
    shown _ keepPoint places = (if keepPoint then showGFloatAlt else showGFloat) places x ""

type FieldFormatter = FieldFormat -> ShowS

data FieldFormat = FieldFormat
  { fmtWidth, fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

formatted :: Argument -> FieldFormatter
formatted value (FieldFormat width precision adjustment sign isAlternate _ letter) =
  showString (field flags (maybe 0 id width) precision letter value)
  where
    flags = ['-' | Just LeftAdjust <- [adjustment]] ++ ['0' | Just ZeroPad <- [adjustment]]
      ++ ['+' | Just SignPlus <- [sign]] ++ [' ' | Just SignSpace <- [sign]] ++ ['#' | isAlternate]

-- | Takes @%v@ for this letter.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

formatString :: IsChar a => [a] -> FieldFormatter
formatString text = formatArg text

formatChar :: Char -> FieldFormatter
formatChar = formatArg

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatted (Whole (Just bits) (toInteger n))
  where
    bits = length (takeWhile (<= toInteger (maxBound `asTypeOf` n) - toInteger (minBound `asTypeOf` n)) (iterate (* 2) 1))

formatInteger :: Integer -> FieldFormatter
formatInteger = formatArg

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x = formatted (floating x)

errorBadFormat :: Char -> a
errorBadFormat letter = failure ("bad formatting char " ++ show letter)

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  formatArg x = formatted (argument x)

  argument :: a -> Argument
  argument x = Custom (formatArg x)

instance PrintfArg Char where
  argument = Character

instance IsChar c => PrintfArg [c] where
  argument text = Text (map toChar text)

instance PrintfArg Double where
  argument = floating

instance PrintfArg Float where
  argument = floating

instance PrintfArg Integer where argument n = Whole Nothing n
instance PrintfArg Natural where argument n = Whole Nothing (toInteger n)
instance PrintfArg Int where argument n = Whole (Just 64) (toInteger n)
instance PrintfArg Int8 where argument n = Whole (Just 8) (toInteger n)
instance PrintfArg Int16 where argument n = Whole (Just 16) (toInteger n)
instance PrintfArg Int32 where argument n = Whole (Just 32) (toInteger n)
instance PrintfArg Int64 where argument n = Whole (Just 64) (toInteger n)
instance PrintfArg Word where argument n = Whole (Just 64) (toInteger n)
instance PrintfArg Word8 where argument n = Whole (Just 8) (toInteger n)
instance PrintfArg Word16 where argument n = Whole (Just 16) (toInteger n)
instance PrintfArg Word32 where argument n = Whole (Just 32) (toInteger n)
instance PrintfArg Word64 where argument n = Whole (Just 64) (toInteger n)
