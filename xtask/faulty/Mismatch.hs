module Mismatch where

x :: Int
x = "three"
