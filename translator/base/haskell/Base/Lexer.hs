{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The lexemes of Haskell, as 'Read' sees them.
module Base.Lexer
  ( ReadS, Lexeme (..), Number, lexeme, lex, expectLexeme, lexDigits, lexLitChar, readLitChar, isSymbolChar
  , numberToInteger, numberToRational, numberToRangedRational, numberToFixed
  ) where

import Base.Primitive.Integral (integerFromDigits)
import Data.OldList (stripPrefix)
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Real
import GHC.Show
import GHC.Unicode

-- | A parser: each way to read a value from the start of a string, with the rest.
type ReadS a = String -> [(a, String)]

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

-- | A number as it was written.
data Number
  = -- | A base other than ten, and the digits.
    Based Int String
  | -- | The digits before and after the point, and the power of ten.
    Decimal String String (Maybe Integer)
  deriving (Eq)

instance Show Number where
  showsPrec precedence written = showParen (precedence > 10) $ case written of
    Based base digits -> showString "MkNumber" . field base . field (values digits)
    Decimal whole fraction power ->
      showString "MkDecimal" . field (values whole) . field (if null fraction then Nothing else Just (values fraction)) . field power
    where
      field :: Show a => a -> ShowS
      field x = showSpace . showsPrec 11 x
      values = map (\digit -> integerFromDigits 16 [digit])

numberToInteger :: Number -> Maybe Integer
numberToInteger (Based base digits) = Just (integerFromDigits base digits)
numberToInteger (Decimal whole [] Nothing) = Just (integerFromDigits 10 whole)
numberToInteger _ = Nothing

-- | A mantissa and a power of ten.
scientific :: Number -> (Integer, Integer)
scientific (Based base digits) = (integerFromDigits base digits, 0)
scientific (Decimal whole fraction written) = (integerFromDigits 10 (whole ++ fraction), power - toInteger (length fraction))
  where
    power = case written of {Just n -> n; Nothing -> 0}

numberToRational :: Number -> Rational
numberToRational value = scaled (scientific value)

scaled :: (Integer, Integer) -> Rational
scaled (mantissa, power)
  | power >= 0 = (mantissa * 10 ^ power) :% 1
  | otherwise = reduce mantissa (10 ^ negate power)

-- | The whole part and so many decimals of a number without an exponent.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed _ (Decimal _ _ (Just _)) = Nothing
numberToFixed wanted value = case scientific value of
  (digits, power) -> Just (quotRem (digits * 10 ^ wanted `quot` 10 ^ negate power) (10 ^ wanted))

-- | Gives 0 or nothing for a number far outside this range of binary exponents, without computing it.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (low, high) value = case (value, scientific value) of
  (Decimal _ _ (Just _), (mantissa, power))
    | mantissa == 0 || power + toInteger (length (show mantissa)) < toInteger low -> Just (0 :% 1)
    | power > toInteger high -> Nothing
  (_, parts) -> Just (scaled parts)

-- | Reads the text of one lexeme, or @""@ at the end of the input.
lex :: ReadS String
lex input = [(take size start, rest) | Just (_, size, rest) <- [token start]]
  where
    start = dropWhile isSpace input

lexeme :: ReadS Lexeme
lexeme input = [(found, rest) | Just (found, _, rest) <- [token (dropWhile isSpace input)]]

-- | What follows this lexeme, if the input starts with it.
expectLexeme :: String -> String -> [String]
expectLexeme wanted input = [rest | (found, rest) <- lex input, found == wanted]

lexDigits :: ReadS String
lexDigits input = [(digits, rest) | (digits@(_ : _), rest) <- [span isDigit input]]

lexLitChar :: ReadS String
lexLitChar input = [(take size input, skipEmptyEscapes rest) | Just (_, size, rest) <- [literalChar input]]

readLitChar :: ReadS Char
readLitChar input = [(c, skipEmptyEscapes rest) | Just (c, _, rest) <- [literalChar input]]

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes rest = rest

isSymbolChar :: Char -> Bool
isSymbolChar c
  | isAscii c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = isSymbol c || isPunctuation c

-- | A value, the number of characters that it took, and the rest.
type Scanned a = Maybe (a, Int, String)

token :: String -> Scanned Lexeme
token [] = Just (EOF, 0, [])
token input@(c : rest)
  | isDigit c = Just (number input)
  | isAlpha c || c == '_' = longest Ident (\next -> isAlphaNum next || next == '_' || next == '\'')
  | c `elem` ",;()[]{}`" = Just (Punc [c], 1, rest)
  | isSymbolChar c = longest operator isSymbolChar
  | c == '"' = stringLiteral [] 1 rest
  | c == '\'', take 1 rest /= "'", Just (found, size, '\'' : after) <- literalChar rest =
      Just (Char found, size + 2, after)
  | otherwise = Nothing
  where
    longest :: (String -> Lexeme) -> (Char -> Bool) -> Scanned Lexeme
    longest make continues = case span continues input of (text, after) -> Just (make text, length text, after)
    operator text = if text `elem` reserved then Punc text else Symbol text
    reserved = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

number :: String -> (Lexeme, Int, String)
number ('0' : mark : input)
  | Just (_, size, rest) <- basedDigits (toLower mark) input =
      (Number (Based (if toLower mark == 'x' then 16 else 8) (map toLower (take size input))), size + 2, rest)
number input = (Number (Decimal whole fraction power), length whole + fractionSize + powerSize, rest)
  where
    (whole, afterWhole) = span isDigit input
    (fraction, afterFraction) = case afterWhole of
      '.' : digits@(first : _) | isDigit first -> span isDigit digits
      _ -> ([], afterWhole)
    fractionSize = if null fraction then 0 else length fraction + 1
    (power, powerSize, rest) = case afterFraction of
      mark : signed | toLower mark == 'e', Just (n, size, after) <- signedDigits signed -> (Just n, size + 1, after)
      _ -> (Nothing, 0, afterFraction)

signedDigits :: String -> Scanned Integer
signedDigits ('-' : input) = afterOne negate (digitsInBase 10 isDigit input)
signedDigits ('+' : input) = afterOne id (digitsInBase 10 isDigit input)
signedDigits input = digitsInBase 10 isDigit input

basedDigits :: Char -> String -> Scanned Integer
basedDigits 'x' input = digitsInBase 16 isHexDigit input
basedDigits 'o' input = digitsInBase 8 isOctDigit input
basedDigits _ _ = Nothing

digitsInBase :: Int -> (Char -> Bool) -> String -> Scanned Integer
digitsInBase base isBaseDigit input = case span isBaseDigit input of
  ([], _) -> Nothing
  (digits, rest) -> Just (integerFromDigits base digits, length digits, rest)

-- | Counts one more character, which the caller has read.
afterOne :: (a -> b) -> Scanned a -> Scanned b
afterOne f (Just (x, size, rest)) = Just (f x, size + 1, rest)
afterOne _ Nothing = Nothing

stringLiteral :: String -> Int -> String -> Scanned Lexeme
stringLiteral reversed !size input = case input of
  '"' : rest -> Just (String (reverse reversed), size + 1, rest)
  '\\' : '&' : rest -> stringLiteral reversed (size + 2) rest
  '\\' : gap
    | (spaces@(_ : _), '\\' : rest) <- span isSpace gap -> stringLiteral reversed (size + length spaces + 2) rest
  _ | Just (c, more, rest) <- literalChar input -> stringLiteral (c : reversed) (size + more) rest
  _ -> Nothing

literalChar :: String -> Scanned Char
literalChar [] = Nothing
literalChar ('\\' : input) = afterOne id (escape input)
literalChar (c : rest) = Just (c, 1, rest)

escape :: String -> Scanned Char
escape [] = Nothing
escape ('^' : c : rest) | c >= '@' && c <= '_' = Just (unsafeChr (ord c - ord '@'), 2, rest)
escape input@(c : rest)
  | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") = Just (meant, 1, rest)
  | Just (code, size, after) <- numeric, code <= 0x10FFFF = Just (unsafeChr (fromInteger code), size, after)
  | first : _ <- named = Just first
  | otherwise = Nothing
  where
    numeric = if isDigit c then digitsInBase 10 isDigit input else afterOne id (basedDigits (toLower c) rest)
    named =
      [ (unsafeChr code, length name, after)
      | (name, code) <- ("DEL", 127) : zip asciiTab [0 ..]
      , Just after <- [stripPrefix name input]
      ]
