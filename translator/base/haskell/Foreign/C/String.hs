-- | Strings for C: in the foreign encoding, with @CA@ one byte for each character, and with @CW@ a @wchar_t@.
module Foreign.C.String
  ( CString, CStringLen, peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen
  , charIsRepresentable, castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar, castCharToCSChar
  , castCSCharToChar, peekCAString, peekCAStringLen, newCAString, newCAStringLen, withCAString, withCAStringLen
  , CWString, CWStringLen, peekCWString, peekCWStringLen, newCWString, newCWStringLen, withCWString, withCWStringLen
  ) where

import Foreign.C.Types
import Foreign.Marshal.Array
import GHC.Base (ord, unsafeChr)
import qualified GHC.Foreign as Encoded
import GHC.IO.Encoding (getForeignEncoding)
import GHC.Ptr

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

type CWString = Ptr CWchar

type CWStringLen = (Ptr CWchar, Int)

peekCString, peekCAString :: CString -> IO String
peekCString text = getForeignEncoding >>= \encoding -> Encoded.peekCString encoding text
peekCAString text = fmap (map castCCharToChar) (peekArray0 0 text)

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen text = getForeignEncoding >>= \encoding -> Encoded.peekCStringLen encoding text
peekCAStringLen (text, size) = fmap (map castCCharToChar) (peekArray size text)

newCString, newCAString :: String -> IO CString
newCString text = getForeignEncoding >>= \encoding -> Encoded.newCString encoding text
newCAString text = newArray0 0 (map castCharToCChar text)

newCStringLen, newCAStringLen :: String -> IO CStringLen
newCStringLen text = getForeignEncoding >>= \encoding -> Encoded.newCStringLen encoding text
newCAStringLen text = fmap (\start -> (start, length text)) (newCAString text)

withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString text use = getForeignEncoding >>= \encoding -> Encoded.withCString encoding text use
withCAString text use = withArray0 0 (map castCharToCChar text) use

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen text use = getForeignEncoding >>= \encoding -> Encoded.withCStringLen encoding text use
withCAStringLen text use = withArrayLen (map castCharToCChar text) (\size start -> use (start, size))

charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = getForeignEncoding >>= \encoding -> Encoded.charIsRepresentable encoding c

castCharToCChar :: Char -> CChar
castCharToCChar c = fromIntegral (ord c)

castCCharToChar :: CChar -> Char
castCCharToChar byte = unsafeChr (fromIntegral byte `mod` 256)

castCharToCUChar :: Char -> CUChar
castCharToCUChar c = fromIntegral (ord c)

castCUCharToChar :: CUChar -> Char
castCUCharToChar byte = unsafeChr (fromIntegral byte `mod` 256)

castCharToCSChar :: Char -> CSChar
castCharToCSChar c = fromIntegral (ord c)

castCSCharToChar :: CSChar -> Char
castCSCharToChar byte = unsafeChr (fromIntegral byte `mod` 256)

peekCWString :: CWString -> IO String
peekCWString text = lengthArray0 0 text >>= \size -> peekCWStringLen (text, size)

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (text, size) = fmap (map (toEnum . fromIntegral)) (peekArray size text)

newCWString :: String -> IO CWString
newCWString text = newArray0 0 (wide text)

newCWStringLen :: String -> IO CWStringLen
newCWStringLen text = fmap (\start -> (start, length text)) (newCWString text)

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString text use = withArray0 0 (wide text) use

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen text use = withArrayLen (wide text) (\size start -> use (start, size))

wide :: String -> [CWchar]
wide text = map (fromIntegral . ord) text
