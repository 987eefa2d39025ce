module GHC.IO.Encoding.UTF8 (utf8, mkUTF8, utf8_bom, mkUTF8_bom) where

import Base.Recovering
import GHC.IO.Encoding.Failure (CodingFailureMode)
import System.IO (TextEncoding, utf8, utf8_bom)

mkUTF8, mkUTF8_bom :: CodingFailureMode -> TextEncoding
mkUTF8 = recovering utf8
mkUTF8_bom = recovering utf8_bom
