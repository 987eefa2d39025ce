{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on numbers of 8 and 16 bits.
module Base.Primop.Narrow where

import Base.Primop.Integral
import Base.Unlifted
import GHC.Exts (Int (..), Int#, Word (..), Word#)

narrowInt8# :: Int# -> Int8#
narrowInt8# x = Int8# (I# (narrow8Int# x))

extendInt8# :: Int8# -> Int#
extendInt8# (Int8# (I# x)) = x

negateInt8# :: Int8# -> Int8#
negateInt8# x = narrowInt8# (negateInt# (extendInt8# x))

plusInt8#, subInt8#, timesInt8#, quotInt8#, remInt8# :: Int8# -> Int8# -> Int8#
plusInt8# (Int8# x) (Int8# y) = case x + y of I# z -> narrowInt8# z
subInt8# (Int8# x) (Int8# y) = case x - y of I# z -> narrowInt8# z
timesInt8# (Int8# x) (Int8# y) = case x * y of I# z -> narrowInt8# z
quotInt8# (Int8# x) (Int8# y) = case x `quot` y of I# z -> narrowInt8# z
remInt8# (Int8# x) (Int8# y) = case x `rem` y of I# z -> narrowInt8# z

quotRemInt8# :: Int8# -> Int8# -> (# Int8#, Int8# #)
quotRemInt8# x y = (# quotInt8# x y, remInt8# x y #)

foreign import prim "unboxed::ints::equal total" eqInt8# :: Int8# -> Int8# -> Int#
foreign import prim "unboxed::ints::unequal total" neInt8# :: Int8# -> Int8# -> Int#
foreign import prim "unboxed::ints::less total" ltInt8# :: Int8# -> Int8# -> Int#
foreign import prim "unboxed::ints::less_or_equal total" leInt8# :: Int8# -> Int8# -> Int#
foreign import prim "unboxed::ints::greater total" gtInt8# :: Int8# -> Int8# -> Int#
foreign import prim "unboxed::ints::greater_or_equal total" geInt8# :: Int8# -> Int8# -> Int#

narrowInt16# :: Int# -> Int16#
narrowInt16# x = Int16# (I# (narrow16Int# x))

extendInt16# :: Int16# -> Int#
extendInt16# (Int16# (I# x)) = x

negateInt16# :: Int16# -> Int16#
negateInt16# x = narrowInt16# (negateInt# (extendInt16# x))

plusInt16#, subInt16#, timesInt16#, quotInt16#, remInt16# :: Int16# -> Int16# -> Int16#
plusInt16# (Int16# x) (Int16# y) = case x + y of I# z -> narrowInt16# z
subInt16# (Int16# x) (Int16# y) = case x - y of I# z -> narrowInt16# z
timesInt16# (Int16# x) (Int16# y) = case x * y of I# z -> narrowInt16# z
quotInt16# (Int16# x) (Int16# y) = case x `quot` y of I# z -> narrowInt16# z
remInt16# (Int16# x) (Int16# y) = case x `rem` y of I# z -> narrowInt16# z

quotRemInt16# :: Int16# -> Int16# -> (# Int16#, Int16# #)
quotRemInt16# x y = (# quotInt16# x y, remInt16# x y #)

foreign import prim "unboxed::ints::equal total" eqInt16# :: Int16# -> Int16# -> Int#
foreign import prim "unboxed::ints::unequal total" neInt16# :: Int16# -> Int16# -> Int#
foreign import prim "unboxed::ints::less total" ltInt16# :: Int16# -> Int16# -> Int#
foreign import prim "unboxed::ints::less_or_equal total" leInt16# :: Int16# -> Int16# -> Int#
foreign import prim "unboxed::ints::greater total" gtInt16# :: Int16# -> Int16# -> Int#
foreign import prim "unboxed::ints::greater_or_equal total" geInt16# :: Int16# -> Int16# -> Int#

narrowWord8# :: Word# -> Word8#
narrowWord8# x = Word8# (W# (narrow8Word# x))

extendWord8# :: Word8# -> Word#
extendWord8# (Word8# (W# x)) = x

notWord8# :: Word8# -> Word8#
notWord8# x = narrowWord8# (not# (extendWord8# x))

plusWord8#, subWord8#, timesWord8#, quotWord8#, remWord8# :: Word8# -> Word8# -> Word8#
plusWord8# (Word8# x) (Word8# y) = case x + y of W# z -> narrowWord8# z
subWord8# (Word8# x) (Word8# y) = case x - y of W# z -> narrowWord8# z
timesWord8# (Word8# x) (Word8# y) = case x * y of W# z -> narrowWord8# z
quotWord8# (Word8# x) (Word8# y) = case x `quot` y of W# z -> narrowWord8# z
remWord8# (Word8# x) (Word8# y) = case x `rem` y of W# z -> narrowWord8# z

quotRemWord8# :: Word8# -> Word8# -> (# Word8#, Word8# #)
quotRemWord8# x y = (# quotWord8# x y, remWord8# x y #)

foreign import prim "unboxed::words::equal total" eqWord8# :: Word8# -> Word8# -> Int#
foreign import prim "unboxed::words::unequal total" neWord8# :: Word8# -> Word8# -> Int#
foreign import prim "unboxed::words::less total" ltWord8# :: Word8# -> Word8# -> Int#
foreign import prim "unboxed::words::less_or_equal total" leWord8# :: Word8# -> Word8# -> Int#
foreign import prim "unboxed::words::greater total" gtWord8# :: Word8# -> Word8# -> Int#
foreign import prim "unboxed::words::greater_or_equal total" geWord8# :: Word8# -> Word8# -> Int#

narrowWord16# :: Word# -> Word16#
narrowWord16# x = Word16# (W# (narrow16Word# x))

extendWord16# :: Word16# -> Word#
extendWord16# (Word16# (W# x)) = x

notWord16# :: Word16# -> Word16#
notWord16# x = narrowWord16# (not# (extendWord16# x))

plusWord16#, subWord16#, timesWord16#, quotWord16#, remWord16# :: Word16# -> Word16# -> Word16#
plusWord16# (Word16# x) (Word16# y) = case x + y of W# z -> narrowWord16# z
subWord16# (Word16# x) (Word16# y) = case x - y of W# z -> narrowWord16# z
timesWord16# (Word16# x) (Word16# y) = case x * y of W# z -> narrowWord16# z
quotWord16# (Word16# x) (Word16# y) = case x `quot` y of W# z -> narrowWord16# z
remWord16# (Word16# x) (Word16# y) = case x `rem` y of W# z -> narrowWord16# z

quotRemWord16# :: Word16# -> Word16# -> (# Word16#, Word16# #)
quotRemWord16# x y = (# quotWord16# x y, remWord16# x y #)

foreign import prim "unboxed::words::equal total" eqWord16# :: Word16# -> Word16# -> Int#
foreign import prim "unboxed::words::unequal total" neWord16# :: Word16# -> Word16# -> Int#
foreign import prim "unboxed::words::less total" ltWord16# :: Word16# -> Word16# -> Int#
foreign import prim "unboxed::words::less_or_equal total" leWord16# :: Word16# -> Word16# -> Int#
foreign import prim "unboxed::words::greater total" gtWord16# :: Word16# -> Word16# -> Int#
foreign import prim "unboxed::words::greater_or_equal total" geWord16# :: Word16# -> Word16# -> Int#
