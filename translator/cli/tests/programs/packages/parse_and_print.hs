-- packages: parsec pretty
{-# LANGUAGE FlexibleContexts #-}
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.String (Parser)
import qualified Text.PrettyPrint as PP

data Expr = Number Int | Binary Char Expr Expr

expression :: Parser Expr
expression = buildExpressionParser [[binary '*'], [binary '+', binary '-']] term <?> "expression"
  where
    binary c = Infix (Binary c <$ symbol c) AssocLeft
    term = between (symbol '(') (symbol ')') expression <|> Number . read <$> many1 digit <* spaces
    symbol c = char c <* spaces

document :: Expr -> PP.Doc
document (Number n) = PP.int n
document (Binary c a b) = PP.parens (PP.sep [document a, PP.nest 2 (PP.char c PP.<+> document b)])

main :: IO ()
main = mapM_ (putStrLn . either show narrow . parse (expression <* eof) "input") ["1 + 22 * (333 - 4444) * 55555", "1 + * 2"]
  where narrow = PP.renderStyle PP.style { PP.lineLength = 24 } . document
