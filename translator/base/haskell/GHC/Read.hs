{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}

-- | Values from text.
module GHC.Read
  ( Read (..), ReadS, reads, read, readMaybe, readEither, readParen, readListWith
  , lex, expectLexeme, lexDigits, lexLitChar, readLitChar, lexP, expectP, parens, paren, list, choose
  , readListDefault, readListPrecDefault, readField, readFieldHash, readSymField, readNumber
  ) where

import Base.Lexer
import Data.Either (Either (..))
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Real
import GHC.Unicode (isSpace)
import Text.ParserCombinators.ReadPrec

-- | Types whose values can be read from what 'show' writes.
class Read a where
  -- | Reads a value as the operand of an operator with this precedence.
  readsPrec :: Int -> ReadS a
  readsPrec precedence input = readPrec_to_S readPrec precedence input

  readList :: ReadS [a]
  readList input = readListWith reads input

  readPrec :: ReadPrec a
  readPrec = readS_to_Prec readsPrec

  readListPrec :: ReadPrec [a]
  readListPrec = readS_to_Prec (\_ -> readList)

reads :: Read a => ReadS a
reads input = readsPrec 0 input

-- | Reads a value from the whole of a string, or raises an error.
read :: Read a => String -> a
read input = case readEither input of
  Right x -> x
  Left message -> error message

readMaybe :: Read a => String -> Maybe a
readMaybe input = case readEither input of
  Right x -> Just x
  Left _ -> Nothing

readEither :: Read a => String -> Either String a
readEither input = case [x | (x, rest) <- reads input, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

-- | Allows parentheses around what the parser reads, and requires them if the condition holds.
readParen :: Bool -> ReadS a -> ReadS a
readParen needed parser input = if needed then enclosed else parser input ++ enclosed
  where
    enclosed =
      [ (x, rest)
      | inside <- expectLexeme "(" input
      , (x, after) <- readParen False parser inside
      , rest <- expectLexeme ")" after
      ]

-- | Reads a list in brackets.
readListWith :: ReadS a -> ReadS [a]
readListWith item = readParen False (\input -> concatMap opened (expectLexeme "[" input))
  where
    opened input = [([], rest) | rest <- expectLexeme "]" input] ++ items [] input
    items reversed input = concatMap (\(x, rest) -> separator (x : reversed) rest) (item input)
    separator reversed input = case lex input of
      [("]", rest)] -> [(reverse reversed, rest)]
      [(",", rest)] -> items reversed rest
      _ -> []

readListDefault :: Read a => ReadS [a]
readListDefault input = readListWith reads input

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = list readPrec

-- | Reads one lexeme that the function accepts.
accepted :: (Lexeme -> Maybe a) -> ReadS a
accepted accept input = [(x, rest) | (found, rest) <- lexeme input, Just x <- [accept found]]

-- | Reads a number. As in GHC 9.0, it may have a minus sign at any precedence.
readSigned :: Num a => (Lexeme -> Maybe a) -> ReadS a
readSigned accept input = case lexeme input of
  [(Punc "(", inside)] -> [(x, rest) | (x, after) <- readSigned accept inside, rest <- expectLexeme ")" after]
  [(Symbol "-", after)] -> [(negate x, rest) | (x, rest) <- accepted accept after]
  [(found, rest)] | Just x <- accept found -> [(x, rest)]
  _ -> []

wholeNumber :: Num a => Lexeme -> Maybe a
wholeNumber (Number number) | Just n <- numberToInteger number = Just (fromInteger n)
wholeNumber _ = Nothing

floatingNumber :: Fractional a => Lexeme -> Maybe a
floatingNumber (Number number) = case numberToRangedRational (-1021, 1024) number of
  Just exact -> Just (fromRational exact)
  Nothing -> Just (1 / 0)
floatingNumber (Ident "NaN") = Just (0 / 0)
floatingNumber (Ident "Infinity") = Just (1 / 0)
floatingNumber _ = Nothing

lexP :: ReadPrec Lexeme
lexP = readS_to_Prec (\_ -> lexeme)

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= \found -> if found == wanted then return () else pfail

-- | A record's field and its value. The name is a word, a word before a hash, or an operator.
readField, readFieldHash, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name value = labelled [Ident name] value
readFieldHash name value = labelled [Ident name, Symbol "#"] value
readSymField name value = labelled [Punc "(", Symbol name, Punc ")"] value

labelled :: [Lexeme] -> ReadPrec a -> ReadPrec a
labelled label value = foldr (\token rest -> expectP token >> rest) value (label ++ [Punc "="])

-- | A number with or without a sign, given how to read one without.
readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber unsigned = parens (lexP >>= \token -> if token == Symbol "-" then prec 6 (fmap negate (lexP >>= unsigned)) else unsigned token)

-- | Requires one pair of parentheses.
paren :: ReadPrec a -> ReadPrec a
paren parser = expectP (Punc "(") >> reset parser <* expectP (Punc ")")

-- | Allows any number of parentheses.
parens :: ReadPrec a -> ReadPrec a
parens parser = parser +++ paren (parens parser)

list :: ReadPrec a -> ReadPrec [a]
list item = readS_to_Prec (\_ -> readListWith (readPrec_to_S item 0))

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose options = do
  found <- lexP
  choice [parser | (name, parser) <- options, found == Ident name || found == Symbol name]

instance Read Int where
  readsPrec _ = readSigned wholeNumber

instance Read Word where
  readsPrec _ = readSigned wholeNumber

instance Read Integer where
  readsPrec _ = readSigned wholeNumber

instance Read Double where
  readsPrec _ = readSigned floatingNumber

instance Read Float where
  readsPrec _ = readSigned floatingNumber

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence = readParen (precedence > 7) $ \input ->
    [(x % y, rest) | (x, sign) <- readsPrec 8 input, after <- expectLexeme "%" sign, (y, rest) <- readsPrec 8 after]

instance Read Char where
  readsPrec _ = readParen False (accepted character)
    where
      character (Char c) = Just c
      character _ = Nothing
  readList input = readParen False (accepted string) input ++ readListWith reads input
    where
      string (String text) = Just text
      string _ = Nothing

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read Bool where
  readsPrec _ = readParen False (accepted truth)
    where
      truth (Ident "False") = Just False
      truth (Ident "True") = Just True
      truth _ = Nothing

instance Read Lexeme where
  readsPrec _ = lexeme

deriving instance Read Ordering

deriving instance Read a => Read (Maybe a)

deriving instance Read a => Read (NonEmpty a)
