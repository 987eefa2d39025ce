{-# LANGUAGE LexicalNegation {- and nothing else -} #-}
data Term = Literal Integer | Negated Term deriving (Eq, Show)

instance Num Term where
  fromInteger = Literal
  negate = Negated

(@) :: Int -> Int -> Int
a @ b = a - b

sign :: Term -> String
sign -1 = "literal"
sign _ = "other"

main :: IO ()
main = do
  print (-1 :: Term, -0 :: Term, sign (Literal -1), sign (Negated 1), -0.0 :: Double, 1 / -0.0 :: Double)
  print ((- 1) 3, abs -x, -x `mod` 3, -(x + 1) ^ 2, x - 1, x-1, 5 @ 2, map (@ 1) [x])
  where
    x = 1 :: Int
