module FV where

type FV = [Int]

emptyFV :: FV
emptyFV = []
