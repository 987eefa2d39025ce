module GHC.Fingerprint.Type (Fingerprint (..)) where

import GHC.Word (Word64)
import Numeric (showHex)

-- | 128 bits that stand for some data.
data Fingerprint = Fingerprint !Word64 !Word64
  deriving (Eq, Ord)

instance Show Fingerprint where
  show (Fingerprint high low) = digits high ++ digits low
    where
      digits half = let text = showHex half "" in replicate (16 - length text) '0' ++ text
