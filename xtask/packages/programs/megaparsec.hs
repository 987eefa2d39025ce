-- packages: megaparsec text containers mtl
{-# LANGUAGE OverloadedStrings #-}
import Control.Monad (void)
import Control.Monad.State (StateT, modify, runStateT)
import qualified Data.Set as Set
import Data.Text (Text)
import qualified Data.Text as Text
import Data.Void (Void)
import Text.Megaparsec
import Text.Megaparsec.Char
import qualified Text.Megaparsec.Char.Lexer as Lexer

data Expr = Number Double | Name Text | Quoted String | Call Text [Expr] | Binary Char Expr Expr deriving Show

newtype Reserved = Reserved Text deriving (Eq, Ord, Show)

instance ShowErrorComponent Reserved where
  showErrorComponent (Reserved word) = Text.unpack word ++ " is reserved"
  errorComponentLen (Reserved word) = Text.length word

type Parser = Parsec Reserved Text

blank :: Parser ()
blank = Lexer.space space1 (Lexer.skipLineComment "--") (Lexer.skipBlockCommentNested "{-" "-}")

symbol :: Text -> Parser Text
symbol = Lexer.symbol blank

name :: Parser Text
name = Lexer.lexeme blank $ do
  start <- getOffset
  word <- takeWhile1P (Just "letter") (`elem` ['a' .. 'z'])
  if word == "let" then parseError (FancyError start (Set.singleton (ErrorCustom (Reserved word)))) else pure word

expr :: Parser Expr
expr = chain "+-" (chain "*/" atom)
  where
    chain signs operand = foldl (\left (sign, right) -> Binary sign left right) <$> operand
      <*> many ((,) <$> Lexer.lexeme blank (choice (map char signs)) <*> operand)
    atom = choice
      [ Number <$> Lexer.lexeme blank (try Lexer.float <|> Lexer.decimal) <?> "number"
      , Quoted <$> (char '"' *> manyTill Lexer.charLiteral (symbol "\""))
      , parens expr
      , name >>= \word -> maybe (Name word) (Call word) <$> optional (parens (expr `sepBy` symbol ",")) ]
    parens = between (symbol "(") (symbol ")")

outline :: Parsec Void String (String, [(String, [String])])
outline = Lexer.nonIndented space (block (block word)) <* eof
  where
    word :: Parsec Void String String
    word = some alphaNumChar <* hspace
    block :: Parsec Void String a -> Parsec Void String (String, [a])
    block inner = Lexer.indentBlock space $ word >>= \title -> pure (Lexer.IndentMany Nothing (pure . (,) title) inner)

recovering :: StateT Int (Parsec Void String) [Either Int Integer]
recovering = withRecovery skip (Right <$> (string' "0x" *> Lexer.hexadecimal) <* modify (+ 1)) `sepBy` char ';' <* eof
  where
    skip :: ParseError String Void -> StateT Int (Parsec Void String) (Either Int Integer)
    skip problem = Left (errorOffset problem) <$ void (takeWhileP Nothing (/= ';'))

main :: IO ()
main = do
  mapM_ (parseTest (blank *> expr <* eof))
    [ " 1 + 2.5e1 * f(x, \"a\\n\\955\") {- a {- b -} -} - (3) -- end", "1 +\n\t(2 * )", "f(1,\n  let)", "\"open", "" ]
  mapM_ (parseTest outline) ["top\n  a\n    x\n    y\n  b\n", "top\n    a\n  b\n"]
  parseTest (runStateT recovering 0) "0XfF;oops;0x10"
  print (parse (match (count' 1 3 digitChar) <* notFollowedBy letterChar >> getSourcePos :: Parser SourcePos) "file" "12 ")
  print (length <$> parseMaybe (many (letterChar <|> digitChar) :: Parser String) (Text.replicate 50000 "a1"))
