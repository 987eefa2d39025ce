-- | Reading and writing through a handle.
module GHC.IO.Handle.Text
  ( hWaitForInput, hGetChar, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, commitBuffer'
  , hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking, memcpy
  ) where

import Base.Primitive.Handle
import Control.Monad (when)
import Foreign.C.Types (CSize (..))
import GHC.Base (dataToTag)
import GHC.IO.Buffer
import GHC.IO.Exception
import GHC.IO.Handle.Types
import GHC.Ptr
import System.IO hiding (hGetBuf, hGetBufNonBlocking, hGetBufSome, hPutBuf, hPutBufNonBlocking)

foreign import ccall unsafe "memcpy" memcpy :: Ptr a -> Ptr a -> CSize -> IO (Ptr ())

-- | Each gives the number of bytes read, which is zero at the end.
hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf handle to count = getBytes "hGetBuf" All handle to count
hGetBufSome handle to count = getBytes "hGetBufSome" Some handle to count
hGetBufNonBlocking handle to count = getBytes "hGetBufNonBlocking" Ready handle to count

getBytes :: String -> Extent -> Handle -> Ptr a -> Int -> IO Int
getBytes location extent handle (Ptr to) count =
  checked location False handle count 0 (on handle (\number -> readBytes location number to count (dataToTag extent)))

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle from count = () <$ hPutBufNonBlocking handle from count

hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle (Ptr from) count =
  count <$ checked "hPutBuf" True handle count () (on handle (\number -> writeBytes "hPutBuf" number from count True))

checked :: String -> Bool -> Handle -> Int -> a -> IO a -> IO a
checked location writes handle count nothing transfer
  | count < 0 = ioError (IOError (Just handle) InvalidArgument location ("illegal buffer size " ++ showsPrec 9 count "") Nothing Nothing)
  | count == 0 = return nothing
  | otherwise = on handle (\number -> check location number writes) >> transfer

-- | Writes so many characters of a buffer of this size, perhaps flushes, and gives the buffer back empty.
commitBuffer' :: RawCharBuffer -> Int -> Int -> Bool -> Bool -> Handle__ -> IO CharBuffer
commitBuffer' raw size count flushes _ view = do
  withRawBuffer raw (\(Ptr from) -> on handle (\number -> writeChars "commitBuffer" number from count))
  emptyBuffer raw size WriteBuffer <$ when flushes (hFlush handle)
  where
    handle = haHandle view
