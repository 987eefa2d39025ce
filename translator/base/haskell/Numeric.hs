-- | Numbers as text, in any base and format.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Base.Lexer
import Base.Primitive.Floating (shortestDigits)
import Data.Char
import Data.List (dropWhileEnd, foldl')
import GHC.Float (Floating (..))
import GHC.Real (showSigned)

-- | Shows a number that is not negative, given the base and the character of each digit.
showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = from number
  where
    from n rest = case quotRem n base of
      (0, low) -> digit (fromIntegral low) : rest
      (high, low) -> from high (digit (fromIntegral low) : rest)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

-- | The shortest digits @d@ and the power @k@ for which the number is @0.d * base ^ k@.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x = case decodeFloat x of
  (mantissa, power) -> shortestDigits base mantissa power (floatDigits x) (fst (floatRange x))

-- | With an exponent, without one, or whichever suits the size; and with this many decimals, or all that are needed.
showEFloat, showFFloat, showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDigits (scientific places)
showFFloat places = showDigits (positional False places)
showGFloat places = showDigits (general False places)

-- | These always show a decimal point.
showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places = showDigits (positional True places)
showGFloatAlt places = showDigits (general True places)

showFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing

showDigits :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showDigits format = showMagnitude (\x -> uncurry format (floatToDigits 10 x))

showMagnitude :: RealFloat a => (a -> String) -> a -> ShowS
showMagnitude format x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showMagnitude format (negate x)
  | isInfinite x = showString "Infinity"
  | otherwise = showString (format x)

general :: Bool -> Maybe Int -> [Int] -> Int -> String
general keepPoint places digits power
  | power >= 0 && power <= 7 = positional keepPoint places digits power
  | otherwise = scientific places digits power

scientific :: Maybe Int -> [Int] -> Int -> String
scientific places digits power = withPoint False whole fraction ++ 'e' : show shownPower
  where
    size = maybe (max 2 (length digits)) (\count -> max 0 count + 1) places
    rounded = roundTo size digits
    (whole, fraction) = splitAt 1 (take size rounded)
    shownPower = if digits == [0] then 0 else power - 1 + length rounded - size

positional :: Bool -> Maybe Int -> [Int] -> Int -> String
positional keepPoint places digits power = withPoint keepPoint whole fraction
  where
    decimals = maybe (max 1 (length digits - power)) (max 0) places
    rounded = roundTo (max 1 power + decimals) (replicate (1 - power) 0 ++ digits)
    (whole, fraction) = splitAt (length rounded - decimals) rounded

withPoint :: Bool -> [Int] -> [Int] -> String
withPoint keepPoint whole fraction =
  map intToDigit whole ++ (if null fraction && not keepPoint then "" else '.' : map intToDigit fraction)

-- | Exactly this many digits, rounded with ties to even, or one more if the rounding carries.
roundTo :: Int -> [Int] -> [Int]
roundTo size digits = if roundsUp then reverse (increment (reverse kept)) else kept
  where
    kept = take size (digits ++ repeat 0)
    roundsUp = case drop size digits of
      next : later -> next > 5 || (next == 5 && (any (/= 0) later || odd (last kept)))
      [] -> False
    increment [] = [1]
    increment (9 : higher) = 0 : increment higher
    increment (digit : higher) = digit + 1 : higher

-- | In the hexadecimal notation of C.
showHFloat :: RealFloat a => a -> ShowS
showHFloat = showMagnitude hexadecimal
  where
    hexadecimal 0 = "0x0p+0"
    hexadecimal x = case floatToDigits 2 x of
      (bits, power) -> "0x" ++ withPoint False [1] (dropWhileEnd (== 0) (nibbles (drop 1 bits))) ++ 'p' : show (power - 1)
    nibbles :: [Int] -> [Int]
    nibbles [] = []
    nibbles bits = foldl' (\value bit -> 2 * value + bit) 0 (take 4 (bits ++ repeat 0)) : nibbles (drop 4 bits)

-- | Reads digits, given the base, the test for a digit, and its value.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isBaseDigit value input =
  [ (foldl' (\total digit -> total * base + fromIntegral (value digit)) 0 digits, rest)
  | (digits@(_ : _), rest) <- [span isBaseDigit input]
  ]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat input = [(fromRational (numberToRational number), rest) | (Number number, rest) <- lexeme input]

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False $ \input ->
  whole input ++ [(negate x, rest) | after <- expectLexeme "-" input, (x, rest) <- whole after]
  where
    whole input = [(x, rest) | (text, rest) <- lex input, (x, "") <- unsigned text]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
