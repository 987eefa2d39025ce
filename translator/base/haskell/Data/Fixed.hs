-- | Remainders of fractional numbers.
module Data.Fixed (div', mod', divMod') where

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = (div' x y, mod' x y)
