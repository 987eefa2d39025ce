module System.ByteOrder (ByteOrder (..), byteOrder) where

import GHC.ByteOrder

byteOrder :: ByteOrder
byteOrder = targetByteOrder
