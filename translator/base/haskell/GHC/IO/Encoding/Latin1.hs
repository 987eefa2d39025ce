module GHC.IO.Encoding.Latin1 (latin1, mkLatin1, latin1_checked, mkLatin1_checked, ascii, mkAscii) where

import Base.Recovering
import GHC.IO.Encoding.Failure (CodingFailureMode)
import System.IO (TextEncoding)
import qualified System.IO as IO

latin1, latin1_checked :: TextEncoding
latin1 = IO.char8
latin1_checked = IO.latin1

mkLatin1, mkLatin1_checked, mkAscii :: CodingFailureMode -> TextEncoding
mkLatin1 = recovering latin1
mkLatin1_checked = recovering latin1_checked
mkAscii = recovering ascii
