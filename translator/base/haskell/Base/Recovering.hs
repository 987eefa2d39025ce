module Base.Recovering (recovering, ascii) where

import Base.Encoding
import GHC.Base (coerce, dataToTag)
import GHC.IO.Encoding.Failure (CodingFailureMode)
import System.IO (TextEncoding)

-- | The same encoding, with another answer to what it lacks.
recovering :: TextEncoding -> CodingFailureMode -> TextEncoding
recovering encoding mode = case coerce encoding of Encoding name scheme _ -> coerce (Encoding name scheme (toEnum (dataToTag mode)))

ascii :: TextEncoding
ascii = coerce (Encoding "ASCII" Ascii Fail)
