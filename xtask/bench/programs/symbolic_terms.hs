-- Differentiating and simplifying: allocation and pattern matching.
data Term = X | Number Int | Term :+ Term | Term :* Term

derive :: Term -> Term
derive X = Number 1
derive (Number _) = Number 0
derive (a :+ b) = derive a :+ derive b
derive (a :* b) = (derive a :* b) :+ (a :* derive b)

simplify :: Term -> Term
simplify (a :+ b) = case (simplify a, simplify b) of
  (Number 0, y) -> y
  (x, Number 0) -> x
  (Number m, Number n) -> Number (m + n)
  (x, y) -> x :+ y
simplify (a :* b) = case (simplify a, simplify b) of
  (Number 0, _) -> Number 0
  (_, Number 0) -> Number 0
  (Number 1, y) -> y
  (x, Number 1) -> x
  (x, y) -> x :* y
simplify other = other

size :: Term -> Int
size (a :+ b) = 1 + size a + size b
size (a :* b) = 1 + size a + size b
size _ = 1

main :: IO ()
main = print (sum [size (iterate (simplify . derive) (polynomial n) !! 5) | n <- [1 .. 600]])
  where polynomial n = foldr1 (:*) [X :+ Number (n + k) | k <- [1 .. 9]]
