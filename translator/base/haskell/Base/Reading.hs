{-# LANGUAGE NoImplicitPrelude #-}

-- | The parts of a derived 'Read'.
module Base.Reading (readsConstant, readsField, readsLexemes) where

import GHC.Base
import GHC.Read

-- | Reads one of these constructors, which have no fields.
readsConstant :: [(String, a)] -> ReadS a
readsConstant table = readParen False (\input -> [(x, rest) | (word, rest) <- lex input, (name, x) <- table, eqString name word])

-- | Takes each parse on through some lexemes.
readsLexemes :: [String] -> [(a, String)] -> [(a, String)]
readsLexemes [] parses = parses
readsLexemes (lexeme : later) parses = readsLexemes later [(x, rest) | (x, input) <- parses, rest <- expectLexeme lexeme input]

-- | The same, and then through a field at a precedence.
readsField :: Read a => [String] -> Int -> [(a -> b, String)] -> [(b, String)]
readsField lexemes precedence parses =
  [(make x, rest) | (make, input) <- readsLexemes lexemes parses, (x, rest) <- readsPrec precedence input]
