module DuplicateDefinition where

f :: Int
f = 1

g :: Int
g = 2

f = 3

data T = A | A
