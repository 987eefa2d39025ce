module GHC.IO.Encoding.Types (TextEncoding (..)) where

import GHC.IO.Encoding
