module IncompleteMatches where

data Colour = Red | Green | Blue

f :: Colour -> Maybe Colour -> Int
f Red Nothing = 0
f _ (Just Green) = 1
f Red Nothing = 2

g :: Int -> Int
g n | n > 0 = 1
