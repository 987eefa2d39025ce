module TypeWildcard where

f :: _ -> Bool
f x = x == 'a'
