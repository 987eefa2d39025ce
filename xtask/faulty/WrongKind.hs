module WrongKind where

data Box f = Box f (f Int)

x :: Maybe
x = Nothing
