module CannotDerive where

data F = F (Int -> Int) deriving Eq

data E = E Int deriving Enum
