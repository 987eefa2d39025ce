{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, MagicHash, UnboxedTuples #-}

module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits
import Data.Ix
import Foreign.Storable (Storable)
import GHC.Base
import GHC.Ptr

newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable)

newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable)

foreign import prim "address::free_function" freeFunction :: Addr# -> State# s -> State# s

-- | Lets go of a pointer that a @wrapper@ import has made.
freeHaskellFunPtr :: FunPtr a -> IO ()
freeHaskellFunPtr (FunPtr address) = IO (\s -> (# freeFunction address s, () #))

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr pointer = IntPtr (minusPtr pointer nullPtr)

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr address) = plusPtr nullPtr address

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr pointer = fromIntegral (ptrToIntPtr pointer)

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr address = intPtrToPtr (fromIntegral address)
