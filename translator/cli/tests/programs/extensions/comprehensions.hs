{-# LANGUAGE MonadComprehensions, ParallelListComp, TransformListComp #-}
import Data.List
import GHC.Exts (groupWith, sortWith, the)

main :: IO ()
main = do
  let staff = [("ann", 'b', 3), ("bo", 'a', 5), ("cy", 'b', 4), ("di", 'c', 1 :: Int)]; n = 2
  print [(the unit, name, sum pay) | (name, unit, pay) <- staff, then group by unit using groupWith, then sortWith by negated pay, then take n]
  print [(x, y, n) | x <- "ab", let y = succ x, n <- [7 :: Int], then take n, then group using inits, not (null x)]
  print [(x, y, z) | x <- Just 'x' | y <- Just (), True | z <- Just "z"]
  print [(x, y) | x <- [1 .. 9 :: Int], odd x, then reverse | y <- group "aabc"]

negated :: [Int] -> Int
negated = negate . sum
