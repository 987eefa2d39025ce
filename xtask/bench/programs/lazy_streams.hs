-- Primes from a sieve of merged infinite lists.
primes :: [Int]
primes = 2 : 3 : minus [5, 7 ..] (merged [[p * p, p * p + 2 * p ..] | p <- tail primes])

minus :: [Int] -> [Int] -> [Int]
minus xs@(x : xt) ys@(y : yt) = case compare x y of
  LT -> x : minus xt ys
  EQ -> minus xt yt
  GT -> minus xs yt

union :: [Int] -> [Int] -> [Int]
union xs@(x : xt) ys@(y : yt) = case compare x y of
  LT -> x : union xt ys
  EQ -> x : union xt yt
  GT -> y : union xs yt

merged :: [[Int]] -> [Int]
merged ((x : xs) : rest) = x : union xs (merged (pairs rest))
  where pairs ((y : ys) : zs : more) = (y : union ys zs) : pairs more

main :: IO ()
main = print (primes !! 700000)
