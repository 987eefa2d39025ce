{-# LANGUAGE DeriveGeneric, StandaloneDeriving #-}

-- | The order of the bytes in a word.
module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

import GHC.Generics (Generic)

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq, Ord, Bounded, Enum, Read, Show)

targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian

deriving instance Generic ByteOrder
