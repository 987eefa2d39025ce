module GHC.IO.Encoding.UTF32 (utf32, mkUTF32, utf32be, mkUTF32be, utf32le, mkUTF32le) where

import Base.Recovering
import GHC.IO.Encoding.Failure (CodingFailureMode)
import System.IO (TextEncoding, utf32, utf32be, utf32le)

mkUTF32, mkUTF32be, mkUTF32le :: CodingFailureMode -> TextEncoding
mkUTF32 = recovering utf32
mkUTF32be = recovering utf32be
mkUTF32le = recovering utf32le
