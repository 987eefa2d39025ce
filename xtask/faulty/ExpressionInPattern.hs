module ExpressionInPattern where

f :: Int -> Int
f (g x + 1) = x
