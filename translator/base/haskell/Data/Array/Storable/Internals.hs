{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses #-}

-- | Arrays that C can use.
module Data.Array.Storable.Internals
  (StorableArray (..), withStorableArray, touchStorableArray, unsafeForeignPtrToStorableArray) where

import Data.Array.Base
import Data.Ix
import Foreign.ForeignPtr
import Foreign.Ptr
import Foreign.Storable

data StorableArray i e = StorableArray !i !i Int !(ForeignPtr e)

instance Storable e => MArray StorableArray e IO where
  getBounds (StorableArray low high _ _) = return (low, high)
  getNumElements (StorableArray _ _ size _) = return size
  newArray_ limits = unsafeNewArray_ limits
  unsafeNewArray_ limits = mallocForeignPtrArray (safeRangeSize limits) >>= \memory -> unsafeForeignPtrToStorableArray memory limits
  unsafeRead table position = withStorableArray table (\start -> peekElemOff start position)
  unsafeWrite table position x = withStorableArray table (\start -> pokeElemOff start position x)

withStorableArray :: StorableArray i e -> (Ptr e -> IO a) -> IO a
withStorableArray (StorableArray _ _ _ memory) use = withForeignPtr memory use

touchStorableArray :: StorableArray i e -> IO ()
touchStorableArray (StorableArray _ _ _ memory) = touchForeignPtr memory

unsafeForeignPtrToStorableArray :: Ix i => ForeignPtr e -> (i, i) -> IO (StorableArray i e)
unsafeForeignPtrToStorableArray memory (low, high) = return (StorableArray low high (safeRangeSize (low, high)) memory)
