{-# LANGUAGE MagicHash #-}

module GHC.Ptr
  ( Ptr (..), FunPtr (..), nullPtr, castPtr, plusPtr, alignPtr, minusPtr, nullFunPtr, castFunPtr, castFunPtrToPtr
  , castPtrToFunPtr
  ) where

import GHC.Prim
import GHC.Types (isTrue#)
import Numeric (showHex)

-- | The address of a value of type @a@ outside the heap.
data Ptr a = Ptr Addr#

-- | The address of a C function.
data FunPtr a = FunPtr Addr#

instance Eq (Ptr a) where
  Ptr x == Ptr y = isTrue# (eqAddr# x y)
  Ptr x /= Ptr y = isTrue# (neAddr# x y)

instance Ord (Ptr a) where
  compare x y = if x < y then LT else if x == y then EQ else GT
  Ptr x < Ptr y = isTrue# (ltAddr# x y)
  Ptr x <= Ptr y = isTrue# (leAddr# x y)
  Ptr x > Ptr y = isTrue# (gtAddr# x y)
  Ptr x >= Ptr y = isTrue# (geAddr# x y)

instance Show (Ptr a) where
  showsPrec _ (Ptr address) = showString "0x" . showString (replicate (16 - length digits) '0') . showString digits
    where
      digits = showHex (W# (int2Word# (addr2Int# address))) ""

instance Eq (FunPtr a) where
  x == y = castFunPtrToPtr x == castFunPtrToPtr y

instance Ord (FunPtr a) where
  compare x y = compare (castFunPtrToPtr x) (castFunPtrToPtr y)

instance Show (FunPtr a) where
  showsPrec precedence pointer = showsPrec precedence (castFunPtrToPtr pointer)

nullPtr :: Ptr a
nullPtr = Ptr (int2Addr# 0#)

castPtr :: Ptr a -> Ptr b
castPtr (Ptr address) = Ptr address

-- | The offset is in bytes.
plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr address) (I# offset) = Ptr (plusAddr# address offset)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr x) (Ptr y) = I# (minusAddr# x y)

-- | The first address from here on that is a multiple of the number.
alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer@(Ptr address) (I# unit) = case remAddr# address unit of
  0# -> pointer
  excess -> Ptr (plusAddr# address (unit -# excess))

nullFunPtr :: FunPtr a
nullFunPtr = castPtrToFunPtr nullPtr

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr address) = FunPtr address

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr address) = Ptr address

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr (Ptr address) = FunPtr address
