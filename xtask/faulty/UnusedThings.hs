module UnusedThings where

import Data.Char
import Data.List (sort, nub)

f :: [Int] -> Int -> [Int]
f items limit = let spare = 1 :: Int in map (\f -> f) (sort items)
