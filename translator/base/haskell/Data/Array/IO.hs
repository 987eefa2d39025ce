{-# LANGUAGE MagicHash, UnboxedTuples #-}

module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Data.Array.Base (IOArray, IOUArray (..), STUArray (..))
import Data.Array.MArray
import Data.Word (Word8)
import Foreign.Marshal.Alloc (allocaBytes)
import GHC.Base (IO (..), Int (..), copyAddrToByteArray#, copyMutableByteArrayToAddr#)
import GHC.IO.Exception
import GHC.Ptr
import System.IO

-- | Reads so many bytes into the start of the array, and tells how many there were.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle (IOUArray (STUArray _ _ size bytes)) count = buffered "hGetArray" handle size count $ \buffer@(Ptr from) ->
  hGetBuf handle buffer count >>= \(I# taken) -> IO (\s -> (# copyAddrToByteArray# from bytes 0# taken s, I# taken #))

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle (IOUArray (STUArray _ _ size bytes)) count@(I# wanted) = buffered "hPutArray" handle size count $ \buffer@(Ptr to) ->
  IO (\s -> (# copyMutableByteArrayToAddr# bytes 0# to wanted s, () #)) >> hPutBuf handle buffer count

buffered :: String -> Handle -> Int -> Int -> (Ptr Word8 -> IO a) -> IO a
buffered location handle size count use
  | count < 0 || count > size = ioError (IOError (Just handle) InvalidArgument location ("illegal buffer size " ++ showsPrec 9 count "") Nothing Nothing)
  | otherwise = allocaBytes count use
