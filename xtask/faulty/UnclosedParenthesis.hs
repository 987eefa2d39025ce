module UnclosedParenthesis where

total :: Int
total = (1 + 2

other :: Int
other = 3
