{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The methods of the basic types, under the names that GHC.Base and GHC.Classes give them.
module Base.Machine where

import GHC.Prim

infixl 7 `quotInt`, `remInt`, `divInt`, `modInt`

eqInt, neInt, ltInt, leInt, gtInt, geInt :: Int -> Int -> Bool
eqInt x y = x == y
neInt x y = x /= y
ltInt x y = x < y
leInt x y = x <= y
gtInt x y = x > y
geInt x y = x >= y

eqWord, neWord, ltWord, leWord, gtWord, geWord :: Word -> Word -> Bool
eqWord x y = x == y
neWord x y = x /= y
ltWord x y = x < y
leWord x y = x <= y
gtWord x y = x > y
geWord x y = x >= y

eqChar, neChar :: Char -> Char -> Bool
eqChar x y = x == y
neChar x y = x /= y

eqFloat :: Float -> Float -> Bool
eqFloat x y = x == y

eqDouble :: Double -> Double -> Bool
eqDouble x y = x == y

compareInt :: Int -> Int -> Ordering
compareInt x y = compare x y

compareWord :: Word -> Word -> Ordering
compareWord x y = compare x y

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt x y = quot x y
remInt x y = rem x y
divInt x y = div x y
modInt x y = mod x y

quotRemInt, divModInt :: Int -> Int -> (Int, Int)
quotRemInt x y = quotRem x y
divModInt x y = divMod x y

divInt#, modInt# :: Int# -> Int# -> Int#
divInt# x y = case div (I# x) (I# y) of I# z -> z
modInt# x y = case mod (I# x) (I# y) of I# z -> z

divModInt# :: Int# -> Int# -> (# Int#, Int# #)
divModInt# x y = (# divInt# x y, modInt# x y #)
