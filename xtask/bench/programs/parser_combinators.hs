-- Parsing arithmetic with hand-written monadic combinators.
import Control.Applicative
import Data.Char (digitToInt, isDigit)
import Data.List (foldl')

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where fmap f p = p >>= pure . f
instance Applicative Parser where
  pure x = Parser (\s -> Just (x, s))
  p <*> q = p >>= (<$> q)
instance Monad Parser where
  p >>= f = Parser (\s -> case parse p s of Nothing -> Nothing; Just (x, rest) -> parse (f x) rest)
instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser (\s -> maybe (parse q s) Just (parse p s))

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser (\s -> case s of c : rest | ok c -> Just (c, rest); _ -> Nothing)

chain :: Parser Int -> Char -> (Int -> Int -> Int) -> Parser Int
chain item symbol op = item >>= more
  where more left = (satisfy (== symbol) >> item >>= \right -> more $! op left right `mod` 1000003) <|> pure left

expression, factor :: Parser Int
expression = chain (chain factor '*' (*)) '+' (+)
factor = foldl' (\n d -> n * 10 + digitToInt d) 0 <$> some (satisfy isDigit) <|> satisfy (== '(') *> expression <* satisfy (== ')')

sample :: Int -> Int -> ShowS
sample 0 n = shows n
sample depth n = showChar '(' . sample (depth - 1) (n + 1) . showChar ("+*" !! (n `mod` 2)) . sample (depth - 1) (n * 3 `mod` 997) . showChar ')'

main :: IO ()
main = print (sum [maybe 0 fst (parse expression (sample 8 n "")) | n <- [1 .. 32000]])
