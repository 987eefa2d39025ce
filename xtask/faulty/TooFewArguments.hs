module TooFewArguments where

x :: [Int]
x = map (+ 1)
