module UnevenEquations where

f :: Int -> Int -> Int
f 0 = id
f a b = a + b
