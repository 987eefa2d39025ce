-- Ranges through comprehensions, map and filter into a fold. GHC fuses the lists away.
import Data.List (foldl')

main :: IO ()
main = do
  print (sum [x * y `mod` 7 | x <- [1 .. 7000 :: Int], y <- [1 .. 7000], x /= y])
  print (foldl' (+) 0 (map (\x -> x * x `rem` 11) (filter even [1 .. 100000000 :: Int])))
