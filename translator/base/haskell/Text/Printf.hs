{-# LANGUAGE TypeFamilies #-}

-- | Formatting in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg, parseFormat), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat, ModifierParser, FormatParse (..)
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Bits (bit)
import Data.Char
import Data.Int
import Data.List (stripPrefix)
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
  | Custom ModifierParser FieldFormatter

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

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : specification) arguments = case remaining of
  [] -> errorMissingArgument
  value : later -> case modifiersOf value afterPrecision of
    FormatParse modifiers letter rest -> field allFlags (fmap abs width) precision modifiers letter value ++ render rest later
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
count ('*' : _) [] = errorMissingArgument
count ('*' : rest) (Whole _ n : later) = (Just (fromInteger n), rest, later)
count ('*' : rest) (value : later) = case count (field "" Nothing Nothing "" 'd' value) [] of (n, _, _) -> (n, rest, later)
count text arguments = case readDec text of
  [(n, rest)] -> (Just n, rest, arguments)
  _ -> (Nothing, text, arguments)

type ModifierParser = String -> FormatParse

-- | What stands between a precision and its conversion letter, that letter, and the rest of the format.
data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

-- | The modifiers that give a whole number so many bits.
sizes :: [(String, Int)]
sizes = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

modifiersOf :: Argument -> ModifierParser
modifiersOf value text = case value of
  Custom parse _ -> parse text
  Whole _ _ -> sized
  Character _ -> sized
  _ -> afterModifiers "" text
  where
    sized = head [afterModifiers name rest | name <- map fst sizes ++ [""], Just rest <- [stripPrefix name text]]

afterModifiers :: String -> ModifierParser
afterModifiers modifiers (letter : rest) = FormatParse modifiers letter rest
afterModifiers _ [] = errorShortFormat

field :: String -> Maybe Int -> Maybe Int -> String -> Char -> Argument -> String
field flags width precision modifiers letter value = case value of
  Custom _ format -> format (FieldFormat width precision adjustment sign (has '#') modifiers letter) ""
  Character c -> field flags width precision modifiers (if letter == 'v' then 'c' else letter) (Whole Nothing (toInteger (ord c)))
  Text text | letter `elem` "sv" -> padded "" (maybe id take precision text)
  Whole _ n | letter == 'c' ->
    let isLegal = 0 <= n && n <= toInteger (ord maxBound) && precision == Nothing && null modifiers
     in if isLegal then padded "" [chr (fromInteger n)] else perror "illegal char conversion"
  Whole _ n | letter `elem` "div" -> signed (n < 0) (atLeast (show (abs n)))
  Whole bits n | Just (base, prefix) <- lookup letter bases ->
    let digits = atLeast (showIntAtBase base intToDigit (unsigned (maybe bits Just (lookup modifiers sizes)) n) "")
     in padded (if has '#' && n /= 0 && not (base == 8 && take 1 digits == "0") then prefix else "") (cased digits)
  Floating shown | letter `elem` "eEfFgGv" -> case cased (shown (toLower letter) (has '#') precision) of
    '-' : size -> signed True size
    size -> signed False size
  _ -> errorBadFormat letter
  where
    has flag = flag `elem` flags
    adjustment = if has '-' then Just LeftAdjust else if has '0' then Just ZeroPad else Nothing
    sign = if has '+' then Just SignPlus else if has ' ' then Just SignSpace else Nothing
    bases = [('u', (10, "")), ('x', (16, "0x")), ('X', (16, "0X")), ('o', (8, "0")), ('b', (2, "0b"))]
    cased text = if isUpper letter then map toUpper text else text
    atLeast "0" | precision == Just 0 = ""
    atLeast digits = replicate (maybe 0 id precision - length digits) '0' ++ digits
    signed isNegative = padded (if isNegative then "-" else if has '+' then "+" else if has ' ' then " " else "")
    padded prefix text
      | has '-' = prefix ++ text ++ fill ' '
      | has '0', not (isWhole value && precision /= Nothing) = prefix ++ fill '0' ++ text
      | otherwise = fill ' ' ++ prefix ++ text
      where
        fill = replicate (maybe 0 id width - length prefix - length text)

isWhole :: Argument -> Bool
isWhole (Whole _ _) = True
isWhole _ = False

unsigned :: Maybe Int -> Integer -> Integer
unsigned _ n | n >= 0 = n
unsigned (Just size) n | n + bit size >= 0 = n + bit size
unsigned _ _ = errorBadArgument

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
formatted value (FieldFormat width precision adjustment sign isAlternate modifiers letter) =
  showString (field flags width precision modifiers letter value)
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
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  formatArg x = formatted (argument x)

  parseFormat :: a -> ModifierParser
  parseFormat x text = case argument x of
    Custom _ _ -> afterModifiers "" text
    builtIn -> modifiersOf builtIn text

  argument :: a -> Argument
  argument x = Custom (parseFormat x) (formatArg x)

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
