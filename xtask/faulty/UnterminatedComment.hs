module UnterminatedComment where

{- never closed
x :: Int
x = 1
