module TypedHole where

f :: [Bool] -> Bool
f flags = _combine flags
