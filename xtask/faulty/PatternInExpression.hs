module PatternInExpression where

f :: Int -> Int
f x = y@(x + 1)
