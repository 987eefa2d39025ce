-- | Encodings, and which of them is used for what.
module GHC.IO.Encoding
  ( TextEncoding (textEncodingName), latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, char8
  , mkTextEncoding, initLocaleEncoding, getLocaleEncoding, getFileSystemEncoding, getForeignEncoding, setLocaleEncoding
  , setFileSystemEncoding, setForeignEncoding, argvEncoding
  ) where

import Base.Encoding
import Base.Primitive.Handle (setLocale)
import Base.Recovering
import Data.IORef
import GHC.Base (IO (..), coerce)
import GHC.IO (unsafePerformIO)
import GHC.IO.Encoding.Failure
import System.IO

textEncodingName :: TextEncoding -> String
textEncodingName encoding = show encoding

initLocaleEncoding :: TextEncoding
initLocaleEncoding = localeEncoding

ofLocale, ofFileSystem, ofForeign :: IORef TextEncoding
ofLocale = unsafePerformIO (newIORef utf8)
ofFileSystem = unsafePerformIO (newIORef (recovering utf8 RoundtripFailure))
ofForeign = unsafePerformIO (newIORef (recovering utf8 IgnoreCodingFailure))

getLocaleEncoding, getFileSystemEncoding, getForeignEncoding, argvEncoding :: IO TextEncoding
getLocaleEncoding = readIORef ofLocale
getFileSystemEncoding = readIORef ofFileSystem
getForeignEncoding = readIORef ofForeign
argvEncoding = getFileSystemEncoding

setLocaleEncoding, setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setLocaleEncoding encoding = case coerce encoding of
  Encoding _ scheme recovery -> writeIORef ofLocale encoding >> IO (\_ -> setLocale (fromEnum scheme) (fromEnum recovery))
setFileSystemEncoding = writeIORef ofFileSystem
setForeignEncoding = writeIORef ofForeign
