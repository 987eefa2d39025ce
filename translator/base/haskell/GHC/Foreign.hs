{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Strings for C, in a given encoding.
module GHC.Foreign
  (peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen, withCStringsLen, charIsRepresentable) where

import Base.Encoding
import Base.Primitive.Handle (decode, encode)
import Foreign.C.Types (CChar)
import Foreign.Marshal.Alloc (allocaBytes, mallocBytes)
import Foreign.Marshal.Array (lengthArray0, withArrayLen)
import Foreign.Marshal.Utils (copyBytes, withMany)
import Foreign.Storable (pokeElemOff)
import GHC.Base
import GHC.Ptr
import System.IO (TextEncoding)
import System.IO.Error (catchIOError)

peekCString :: TextEncoding -> Ptr CChar -> IO String
peekCString encoding text = lengthArray0 0 text >>= \size -> peekCStringLen encoding (text, size)

peekCStringLen :: TextEncoding -> (Ptr CChar, Int) -> IO String
peekCStringLen encoding (Ptr text, size) = case coerce encoding of
  Encoding _ scheme recovery -> IO (\_ -> decode (fromEnum scheme) (fromEnum recovery) text size)

newCString :: TextEncoding -> String -> IO (Ptr CChar)
newCString encoding text = fmap fst (newCStringLen encoding text)

newCStringLen :: TextEncoding -> String -> IO (Ptr CChar, Int)
newCStringLen encoding text = withCStringLen encoding text $ \(from, size) ->
  mallocBytes (size + 1) >>= \to -> (to, size) <$ copyBytes to from (size + 1)

withCString :: TextEncoding -> String -> (Ptr CChar -> IO a) -> IO a
withCString encoding text use = withCStringLen encoding text (use . fst)

-- | A zero follows the bytes.
withCStringLen :: TextEncoding -> String -> ((Ptr CChar, Int) -> IO a) -> IO a
withCStringLen encoding text use = case coerce encoding of
  Encoding _ scheme recovery -> IO $ \_ -> case encode (fromEnum scheme) (fromEnum recovery) text of
    (# s, bytes #) -> unIO (lend bytes (sizeofByteArray# bytes)) s
  where
    lend bytes size = allocaBytes (I# size + 1) $ \start@(Ptr to) -> do
      IO (\s -> (# copyByteArrayToAddr# bytes 0# to size s, () #))
      pokeElemOff start (I# size) 0
      use (start, I# size)

withCStringsLen :: TextEncoding -> [String] -> (Int -> Ptr (Ptr CChar) -> IO a) -> IO a
withCStringsLen encoding texts use = withMany (withCString encoding) texts (\starts -> withArrayLen starts use)

charIsRepresentable :: TextEncoding -> Char -> IO Bool
charIsRepresentable encoding c = fmap (== [c]) (withCString encoding [c] (peekCString encoding)) `catchIOError` \_ -> return False
