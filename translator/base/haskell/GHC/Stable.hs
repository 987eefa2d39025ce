{-# LANGUAGE MagicHash, UnboxedTuples #-}

module GHC.Stable (StablePtr (..), newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr) where

import Base.Unlifted (StablePtr# (..))
import Foreign.Storable
import GHC.Base
import GHC.Ptr

-- | A number that stands for a value until it is freed, and that C can hold.
data StablePtr a = StablePtr (StablePtr# a)

instance Eq (StablePtr a) where
  StablePtr x == StablePtr y = isTrue# (eqStablePtr# x y)

instance Storable (StablePtr a) where
  sizeOf _ = 8
  alignment _ = 8
  peek place = fmap castPtrToStablePtr (peek (castPtr place))
  poke place pointer = poke (castPtr place) (castStablePtrToPtr pointer)

newStablePtr :: a -> IO (StablePtr a)
newStablePtr x = IO (\s -> case makeStablePtr# x s of (# t, pointer #) -> (# t, StablePtr pointer #))

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr pointer) = IO (\s -> deRefStablePtr# pointer s)

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr pointer) = IO (\s -> (# freeStablePtr# pointer s, () #))

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr (StablePtr# number)) = plusPtr nullPtr number

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr pointer = StablePtr (StablePtr# (minusPtr pointer nullPtr))
