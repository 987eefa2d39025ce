{-# LANGUAGE MagicHash #-}

module GHC.Integer.Logarithms (wordLog2#, integerLog2#, integerLogBase#) where

import Base.Limbs
import GHC.Base

wordLog2# :: Word# -> Int#
wordLog2# x = 63# -# word2Int# (clz# x)

integerLog2# :: Integer -> Int#
integerLog2# n = integerLogBase# 2 n

integerLogBase# :: Integer -> Integer -> Int#
integerLogBase# base n = asInt# (logarithm base n)
