module TooManyArguments where

x :: Bool
x = not True False
