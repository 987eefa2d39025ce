{-# LANGUAGE TypeFamilies #-}

module ConflictingEquations where

type family F a
type instance F [a] = Int
type instance F [Int] = Bool
