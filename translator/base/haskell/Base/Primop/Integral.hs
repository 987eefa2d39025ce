{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on whole numbers, characters and addresses. A comparison gives 0 or 1.
module Base.Primop.Integral where

import Base.Primitive.Integral
import Data.Bits
import GHC.Exts (Addr#, Char#, Int (..), Int#, Word (..), Word#)

infixl 7 *#
infixl 6 +#, -#
infix 4 ==#, /=#, <#, <=#, >#, >=#

foreign import prim "int::add total" (+#) :: Int# -> Int# -> Int#
foreign import prim "int::subtract total" (-#) :: Int# -> Int# -> Int#
foreign import prim "int::multiply total" (*#) :: Int# -> Int# -> Int#
foreign import prim "int::quot" quotInt# :: Int# -> Int# -> Int#
foreign import prim "int::rem" remInt# :: Int# -> Int# -> Int#
foreign import prim "int::and total" andI# :: Int# -> Int# -> Int#
foreign import prim "int::or total" orI# :: Int# -> Int# -> Int#
foreign import prim "int::xor total" xorI# :: Int# -> Int# -> Int#
foreign import prim "int::wrapping_shift_left total" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "int::wrapping_shift_right total" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "int::negate total" negateInt# :: Int# -> Int#
foreign import prim "int::complement total" notI# :: Int# -> Int#
foreign import prim "unboxed::ints::equal total" (==#) :: Int# -> Int# -> Int#
foreign import prim "unboxed::ints::unequal total" (/=#) :: Int# -> Int# -> Int#
foreign import prim "unboxed::ints::less total" (<#) :: Int# -> Int# -> Int#
foreign import prim "unboxed::ints::less_or_equal total" (<=#) :: Int# -> Int# -> Int#
foreign import prim "unboxed::ints::greater total" (>#) :: Int# -> Int# -> Int#
foreign import prim "unboxed::ints::greater_or_equal total" (>=#) :: Int# -> Int# -> Int#

foreign import prim "word::add total" plusWord# :: Word# -> Word# -> Word#
foreign import prim "word::subtract total" minusWord# :: Word# -> Word# -> Word#
foreign import prim "word::multiply total" timesWord# :: Word# -> Word# -> Word#
foreign import prim "word::quot" quotWord# :: Word# -> Word# -> Word#
foreign import prim "word::rem" remWord# :: Word# -> Word# -> Word#
foreign import prim "word::and total" and# :: Word# -> Word# -> Word#
foreign import prim "word::or total" or# :: Word# -> Word# -> Word#
foreign import prim "word::xor total" xor# :: Word# -> Word# -> Word#
foreign import prim "word::wrapping_shift_left total" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "word::wrapping_shift_right total" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "word::complement total" not# :: Word# -> Word#
foreign import prim "word::swap_bytes total" byteSwap# :: Word# -> Word#
foreign import prim "word::swap_bytes total" byteSwap64# :: Word# -> Word#
foreign import prim "word::reverse_bits total" bitReverse# :: Word# -> Word#
foreign import prim "word::reverse_bits total" bitReverse64# :: Word# -> Word#
foreign import prim "unboxed::words::equal total" eqWord# :: Word# -> Word# -> Int#
foreign import prim "unboxed::words::unequal total" neWord# :: Word# -> Word# -> Int#
foreign import prim "unboxed::words::less total" ltWord# :: Word# -> Word# -> Int#
foreign import prim "unboxed::words::less_or_equal total" leWord# :: Word# -> Word# -> Int#
foreign import prim "unboxed::words::greater total" gtWord# :: Word# -> Word# -> Int#
foreign import prim "unboxed::words::greater_or_equal total" geWord# :: Word# -> Word# -> Int#
foreign import prim "int::to_word total" int2Word# :: Int# -> Word#
foreign import prim "int::from_word total" word2Int# :: Word# -> Int#
foreign import prim "unboxed::wide_product total" timesWord2# :: Word# -> Word# -> (# Word#, Word# #)

foreign import prim "unboxed::chars::equal total" eqChar# :: Char# -> Char# -> Int#
foreign import prim "unboxed::chars::unequal total" neChar# :: Char# -> Char# -> Int#
foreign import prim "unboxed::chars::less total" ltChar# :: Char# -> Char# -> Int#
foreign import prim "unboxed::chars::less_or_equal total" leChar# :: Char# -> Char# -> Int#
foreign import prim "unboxed::chars::greater total" gtChar# :: Char# -> Char# -> Int#
foreign import prim "unboxed::chars::greater_or_equal total" geChar# :: Char# -> Char# -> Int#
foreign import prim "character::to_code total" ord# :: Char# -> Int#
foreign import prim "character::from_code total" chr# :: Int# -> Char#

foreign import prim "unboxed::words::equal total" eqAddr# :: Addr# -> Addr# -> Int#
foreign import prim "unboxed::words::unequal total" neAddr# :: Addr# -> Addr# -> Int#
foreign import prim "unboxed::words::less total" ltAddr# :: Addr# -> Addr# -> Int#
foreign import prim "unboxed::words::less_or_equal total" leAddr# :: Addr# -> Addr# -> Int#
foreign import prim "unboxed::words::greater total" gtAddr# :: Addr# -> Addr# -> Int#
foreign import prim "unboxed::words::greater_or_equal total" geAddr# :: Addr# -> Addr# -> Int#
foreign import prim "address::plus total" plusAddr# :: Addr# -> Int# -> Addr#
foreign import prim "address::minus total" minusAddr# :: Addr# -> Addr# -> Int#
foreign import prim "int::from_word total" addr2Int# :: Addr# -> Int#
foreign import prim "int::to_word total" int2Addr# :: Int# -> Addr#

nullAddr# :: Addr#
nullAddr# = int2Addr# 0#

remAddr# :: Addr# -> Int# -> Int#
remAddr# address n = word2Int# (remWord# (int2Word# (addr2Int# address)) (int2Word# n))

uncheckedIShiftRL#, mulIntMayOflo# :: Int# -> Int# -> Int#
uncheckedIShiftRL# x n = word2Int# (uncheckedShiftRL# (int2Word# x) n)
mulIntMayOflo# x y = case timesInt2# x y of (# overflows, _, _ #) -> overflows

quotRemInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# x y = (# quotInt# x y, remInt# x y #)
addIntC# x y = let total = x +# y in (# total, andI# (xorI# x total) (xorI# y total) <# 0# #)
subIntC# x y = let rest = x -# y in (# rest, andI# (xorI# x y) (xorI# x rest) <# 0# #)

-- | Whether the high word is needed, the high word and the low word.
timesInt2# :: Int# -> Int# -> (# Int#, Int#, Int# #)
timesInt2# x y = case timesWord2# (int2Word# x) (int2Word# y) of
  (# unsigned, low #) ->
    let high = word2Int# unsigned -# andI# y (uncheckedIShiftRA# x 63#) -# andI# x (uncheckedIShiftRA# y 63#)
     in (# high /=# uncheckedIShiftRA# (word2Int# low) 63#, high, word2Int# low #)

addWordC#, subWordC# :: Word# -> Word# -> (# Word#, Int# #)
addWordC# x y = (# plusWord# x y, ltWord# (plusWord# x y) x #)
subWordC# x y = (# minusWord# x y, ltWord# x y #)

quotRemWord#, plusWord2# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# x y = (# quotWord# x y, remWord# x y #)
plusWord2# x y = (# int2Word# (ltWord# (plusWord# x y) x), plusWord# x y #)

quotRemWord2# :: Word# -> Word# -> Word# -> (# Word#, Word# #)
quotRemWord2# high low divisor = case quotRem (shiftL (toInteger (W# high)) 64 + toInteger (W# low)) (toInteger (W# divisor)) of
  (q, r) | W# quotient <- fromInteger q, W# rest <- fromInteger r -> (# quotient, rest #)

narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
narrow8Int# x = case intSignExtend 8 (I# x) of I# y -> y
narrow16Int# x = case intSignExtend 16 (I# x) of I# y -> y
narrow32Int# x = case intSignExtend 32 (I# x) of I# y -> y

narrow8Word#, narrow16Word#, narrow32Word#, byteSwap16#, byteSwap32#, bitReverse8#, bitReverse16#,
  bitReverse32# :: Word# -> Word#
narrow8Word# x = and# x 0xFF##
narrow16Word# x = and# x 0xFFFF##
narrow32Word# x = and# x 0xFFFFFFFF##
byteSwap16# x = uncheckedShiftRL# (byteSwap# x) 48#
byteSwap32# x = uncheckedShiftRL# (byteSwap# x) 32#
bitReverse8# x = uncheckedShiftRL# (bitReverse# x) 56#
bitReverse16# x = uncheckedShiftRL# (bitReverse# x) 48#
bitReverse32# x = uncheckedShiftRL# (bitReverse# x) 32#

popCnt#, popCnt8#, popCnt16#, popCnt32#, popCnt64# :: Word# -> Word#
popCnt# x = case wordCountOnes (W# x) of I# count -> int2Word# count
popCnt8# x = popCnt# (narrow8Word# x)
popCnt16# x = popCnt# (narrow16Word# x)
popCnt32# x = popCnt# (narrow32Word# x)
popCnt64# x = popCnt# x

clz#, clz8#, clz16#, clz32#, clz64# :: Word# -> Word#
clz# x = case wordLeadingZeros (W# x) of I# count -> int2Word# count
clz8# x = minusWord# (clz# (narrow8Word# x)) 56##
clz16# x = minusWord# (clz# (narrow16Word# x)) 48##
clz32# x = minusWord# (clz# (narrow32Word# x)) 32##
clz64# x = clz# x

ctz#, ctz8#, ctz16#, ctz32#, ctz64# :: Word# -> Word#
ctz# x = case wordTrailingZeros (W# x) of I# count -> int2Word# count
ctz8# x = ctz# (or# x 0x100##)
ctz16# x = ctz# (or# x 0x10000##)
ctz32# x = ctz# (or# x 0x100000000##)
ctz64# x = ctz# x

-- | Puts the low bits of a word at the places of the mask's bits.
pdep#, pdep8#, pdep16#, pdep32#, pdep64# :: Word# -> Word# -> Word#
pdep# _ 0## = 0##
pdep# x mask = or# (uncheckedShiftL# (and# x 1##) (word2Int# (ctz# mask))) (pdep# (uncheckedShiftRL# x 1#) (and# mask (minusWord# mask 1##)))
pdep8# x mask = pdep# x (narrow8Word# mask)
pdep16# x mask = pdep# x (narrow16Word# mask)
pdep32# x mask = pdep# x (narrow32Word# mask)
pdep64# x mask = pdep# x mask

-- | Gathers the bits of a word that are at the places of the mask's bits.
pext#, pext8#, pext16#, pext32#, pext64# :: Word# -> Word# -> Word#
pext# _ 0## = 0##
pext# x mask = or# (and# (uncheckedShiftRL# x (word2Int# (ctz# mask))) 1##) (uncheckedShiftL# (pext# x (and# mask (minusWord# mask 1##))) 1#)
pext8# x mask = pext# x (narrow8Word# mask)
pext16# x mask = pext# x (narrow16Word# mask)
pext32# x mask = pext# x (narrow32Word# mask)
pext64# x mask = pext# x mask
