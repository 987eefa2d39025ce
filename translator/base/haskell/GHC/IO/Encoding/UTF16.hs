module GHC.IO.Encoding.UTF16 (utf16, mkUTF16, utf16be, mkUTF16be, utf16le, mkUTF16le) where

import Base.Recovering
import GHC.IO.Encoding.Failure (CodingFailureMode)
import System.IO (TextEncoding, utf16, utf16be, utf16le)

mkUTF16, mkUTF16be, mkUTF16le :: CodingFailureMode -> TextEncoding
mkUTF16 = recovering utf16
mkUTF16be = recovering utf16be
mkUTF16le = recovering utf16le
