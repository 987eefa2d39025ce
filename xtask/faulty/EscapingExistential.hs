{-# LANGUAGE ExistentialQuantification #-}

module EscapingExistential where

data Some = forall a. Some a

open (Some x) = x
