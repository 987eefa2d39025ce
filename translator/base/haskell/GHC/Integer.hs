{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The older names of the operations on 'Integer'.
module GHC.Integer (Integer, module GHC.Integer) where

import Data.Bits
import GHC.Base
import GHC.Num.Integer hiding (integerToInt, integerToWord)

plusInteger, minusInteger, timesInteger, quotInteger, remInteger, divInteger, modInteger, andInteger, orInteger,
  xorInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem
divInteger = div
modInteger = mod
andInteger = (.&.)
orInteger = (.|.)
xorInteger = xor

negateInteger, absInteger, signumInteger, complementInteger :: Integer -> Integer
negateInteger = negate
absInteger = abs
signumInteger = signum
complementInteger = complement

quotRemInteger, divModInteger :: Integer -> Integer -> (# Integer, Integer #)
quotRemInteger = integerQuotRem#
divModInteger = integerDivMod#

eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger :: Integer -> Integer -> Bool
eqInteger = (==)
neqInteger = (/=)
ltInteger = (<)
leInteger = (<=)
gtInteger = (>)
geInteger = (>=)

eqInteger#, neqInteger#, ltInteger#, leInteger#, gtInteger#, geInteger# :: Integer -> Integer -> Int#
eqInteger# = integerEq#
neqInteger# = integerNe#
ltInteger# = integerLt#
leInteger# = integerLe#
gtInteger# = integerGt#
geInteger# = integerGe#

compareInteger :: Integer -> Integer -> Ordering
compareInteger = compare

smallInteger, bitInteger :: Int# -> Integer
smallInteger x = IS x
bitInteger i = bit (I# i)

wordToInteger :: Word# -> Integer
wordToInteger = integerFromWord#

integerToInt, hashInteger, popCountInteger :: Integer -> Int#
integerToInt = integerToInt#
hashInteger = integerToInt#
popCountInteger = integerPopCount#

integerToWord :: Integer -> Word#
integerToWord = integerToWord#

shiftLInteger, shiftRInteger :: Integer -> Int# -> Integer
shiftLInteger n i = shiftL n (I# i)
shiftRInteger n i = shiftR n (I# i)

testBitInteger :: Integer -> Int# -> Bool
testBitInteger n i = testBit n (I# i)

doubleFromInteger :: Integer -> Double#
doubleFromInteger = integerToDouble#

floatFromInteger :: Integer -> Float#
floatFromInteger = integerToFloat#

encodeDoubleInteger :: Integer -> Int# -> Double#
encodeDoubleInteger = integerEncodeDouble#

encodeFloatInteger :: Integer -> Int# -> Float#
encodeFloatInteger = integerEncodeFloat#

decodeDoubleInteger :: Double# -> (# Integer, Int# #)
decodeDoubleInteger = integerDecodeDouble#
