module Misspelt where

count :: [a] -> Int
count items = lenght itemz
