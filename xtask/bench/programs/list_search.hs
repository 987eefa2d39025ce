-- Twelve queens by list comprehension, and sorting.
import Data.List (sort)

queens :: Int -> [[Int]]
queens size = place size
  where
    place 0 = [[]]
    place n = [queen : others | others <- place (n - 1), queen <- [1 .. size], safe queen 1 others]
    safe _ _ [] = True
    safe queen distance (other : rest) = queen /= other && abs (queen - other) /= distance && safe queen (distance + 1) rest

main :: IO ()
main = do
  print (length (queens 12))
  print (sum (zipWith (*) [1 ..] (sort [n * 7919 `mod` 100003 | n <- [1 .. 500000 :: Int]])))
