{-# LANGUAGE MagicHash #-}

-- | GHC's operations on unboxed numbers, at the boxed types that stand for them. A comparison gives 0 or 1.
module Base.Unboxed where

import Base.Primitive.Integral
import GHC.Base (ord, unsafeChr)

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

(+#), (-#), (*#), quotInt#, remInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#,
  iShiftL#, iShiftRA# :: Int -> Int -> Int
(+#) = intAdd
(-#) = intSubtract
(*#) = intMultiply
quotInt# = intQuot
remInt# = intRem
andI# = intAnd
orI# = intOr
xorI# = intXor
uncheckedIShiftL# = intWrappingShiftLeft
uncheckedIShiftRA# = intWrappingShiftRight
iShiftL# = intShiftLeft
iShiftRA# = intShiftRight

uncheckedIShiftRL#, iShiftRL#, (==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int -> Int -> Int
uncheckedIShiftRL# x n = intFromWord (wordWrappingShiftRight (intToWord x) n)
iShiftRL# x n = intFromWord (wordShiftRight (intToWord x) n)
(==#) x y = fromEnum (x == y)
(/=#) x y = fromEnum (x /= y)
(<#) x y = fromEnum (x < y)
(<=#) x y = fromEnum (x <= y)
(>#) x y = fromEnum (x > y)
(>=#) x y = fromEnum (x >= y)

negateInt#, notI# :: Int -> Int
negateInt# = intNegate
notI# = intComplement

quotRemInt# :: Int -> Int -> (Int, Int)
quotRemInt# = quotRem

plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor# :: Word -> Word -> Word
plusWord# = wordAdd
minusWord# = wordSubtract
timesWord# = wordMultiply
quotWord# = wordQuot
remWord# = wordRem
and# = wordAnd
or# = wordOr
xor# = wordXor

not#, popCnt#, clz#, ctz# :: Word -> Word
not# = wordComplement
popCnt# x = intToWord (wordCountOnes x)
clz# x = intToWord (wordLeadingZeros x)
ctz# x = intToWord (wordTrailingZeros x)

uncheckedShiftL#, uncheckedShiftRL#, shiftL#, shiftRL# :: Word -> Int -> Word
uncheckedShiftL# = wordWrappingShiftLeft
uncheckedShiftRL# = wordWrappingShiftRight
shiftL# = wordShiftLeft
shiftRL# = wordShiftRight

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word -> Word -> Int
eqWord# x y = fromEnum (x == y)
neWord# x y = fromEnum (x /= y)
ltWord# x y = fromEnum (x < y)
leWord# x y = fromEnum (x <= y)
gtWord# x y = fromEnum (x > y)
geWord# x y = fromEnum (x >= y)

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char -> Char -> Int
eqChar# x y = fromEnum (x == y)
neChar# x y = fromEnum (x /= y)
ltChar# x y = fromEnum (x < y)
leChar# x y = fromEnum (x <= y)
gtChar# x y = fromEnum (x > y)
geChar# x y = fromEnum (x >= y)

(+##), (-##), (*##), (/##), (**##) :: Double -> Double -> Double
(+##) = (+)
(-##) = (-)
(*##) = (*)
(/##) = (/)
(**##) = (**)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double -> Double -> Int
(==##) x y = fromEnum (x == y)
(/=##) x y = fromEnum (x /= y)
(<##) x y = fromEnum (x < y)
(<=##) x y = fromEnum (x <= y)
(>##) x y = fromEnum (x > y)
(>=##) x y = fromEnum (x >= y)

negateDouble#, fabsDouble#, sqrtDouble#, expDouble#, logDouble#, sinDouble#, cosDouble# :: Double -> Double
negateDouble# = negate
fabsDouble# = abs
sqrtDouble# = sqrt
expDouble# = exp
logDouble# = log
sinDouble# = sin
cosDouble# = cos

int2Word# :: Int -> Word
int2Word# = intToWord

word2Int# :: Word -> Int
word2Int# = intFromWord

ord# :: Char -> Int
ord# = ord

chr# :: Int -> Char
chr# = unsafeChr

int2Double# :: Int -> Double
int2Double# = fromIntegral

double2Int# :: Double -> Int
double2Int# = truncate
