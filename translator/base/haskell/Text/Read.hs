module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec, Lexeme (..), lexP, parens
  , readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Base.Lexer (Lexeme (..))
import GHC.Read
import Text.ParserCombinators.ReadPrec
