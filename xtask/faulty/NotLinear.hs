{-# LANGUAGE LinearTypes #-}

module NotLinear where

twice :: a %1 -> (a, a)
twice x = (x, x)
