{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies, TypeOperators #-}

module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes no = yes
  If 'False yes no = no

type family (a :: Bool) && (b :: Bool) :: Bool where
  'True && b = b
  'False && b = 'False

type family (a :: Bool) || (b :: Bool) :: Bool where
  'True || b = 'True
  'False || b = b

type family Not (a :: Bool) :: Bool where
  Not 'True = 'False
  Not 'False = 'True
