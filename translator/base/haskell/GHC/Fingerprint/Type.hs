{-# LANGUAGE DeriveGeneric #-}

module GHC.Fingerprint.Type (Fingerprint (..)) where

import Data.Word (Word64, byteSwap64)
import Foreign.Storable (Storable (..))
import GHC.Generics (Generic)
import Numeric (showHex)

-- | 128 bits that stand for some data.
data Fingerprint = Fingerprint {-# UNPACK #-} !Word64 {-# UNPACK #-} !Word64
  deriving (Eq, Ord, Generic)

instance Show Fingerprint where
  show (Fingerprint high low) = digits high ++ digits low
    where
      digits half = let text = showHex half "" in replicate (16 - length text) '0' ++ text

-- | The highest byte comes first.
instance Storable Fingerprint where
  sizeOf _ = 16
  alignment _ = 8
  peek pointer = Fingerprint <$> half 0 <*> half 8
    where
      half offset = byteSwap64 <$> peekByteOff pointer offset
  poke pointer (Fingerprint high low) = pokeByteOff pointer 0 (byteSwap64 high) >> pokeByteOff pointer 8 (byteSwap64 low)
