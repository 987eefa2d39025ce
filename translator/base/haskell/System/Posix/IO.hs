-- | File descriptors, as the package unix has them. The numbers are those of Linux.
module System.Posix.IO
  ( stdInput, stdOutput, stdError, OpenMode (..), OpenFileFlags (..), defaultFileFlags, openFd, createFile, closeFd
  , fdWrite, fdReadBuf, fdWriteBuf, createPipe, dup, dupTo, fdToHandle
  ) where

import Data.Maybe (fromMaybe, isJust)
import Foreign
import Foreign.C
import qualified GHC.IO.Handle.FD as Handle
import System.IO (Handle)
import System.Posix.Internals (withFilePath)
import System.Posix.Types

foreign import ccall unsafe "open" systemOpen :: CString -> CInt -> CMode -> IO Fd
foreign import ccall unsafe "close" systemClose :: Fd -> IO CInt
foreign import ccall unsafe "read" systemRead :: Fd -> Ptr Word8 -> CSize -> IO CSsize
foreign import ccall unsafe "write" systemWrite :: Fd -> Ptr Word8 -> CSize -> IO CSsize
foreign import ccall unsafe "pipe" systemPipe :: Ptr Fd -> IO CInt
foreign import ccall unsafe "dup" systemDup :: Fd -> IO Fd
foreign import ccall unsafe "dup2" systemDupTo :: Fd -> Fd -> IO Fd

stdInput, stdOutput, stdError :: Fd
stdInput = 0
stdOutput = 1
stdError = 2

data OpenMode = ReadOnly | WriteOnly | ReadWrite

data OpenFileFlags = OpenFileFlags {append, exclusive, noctty, nonBlock, trunc :: Bool}

defaultFileFlags :: OpenFileFlags
defaultFileFlags = OpenFileFlags False False False False False

-- | It creates the file if it is given permissions for it.
openFd :: FilePath -> OpenMode -> Maybe FileMode -> OpenFileFlags -> IO Fd
openFd path mode permissions flags = withFilePath path $ \name ->
  throwErrnoPathIfMinus1 "openFd" path (systemOpen name (access + sum [value | (True, value) <- bits]) (fromMaybe 0 permissions))
  where
    access = case mode of {ReadOnly -> 0; WriteOnly -> 1; ReadWrite -> 2}
    bits = zip [isJust permissions, exclusive flags, noctty flags, trunc flags, append flags, nonBlock flags] (iterate (* 2) 64)

createFile :: FilePath -> FileMode -> IO Fd
createFile path permissions = openFd path WriteOnly (Just permissions) defaultFileFlags {trunc = True}

closeFd :: Fd -> IO ()
closeFd file = throwErrnoIfMinus1_ "closeFd" (systemClose file)

fdWrite :: Fd -> String -> IO ByteCount
fdWrite file text = withCStringLen text (\(start, size) -> fdWriteBuf file (castPtr start) (fromIntegral size))

fdReadBuf, fdWriteBuf :: Fd -> Ptr Word8 -> ByteCount -> IO ByteCount
fdReadBuf _ _ 0 = return 0
fdReadBuf file start size = fromIntegral <$> throwErrnoIfMinus1Retry "fdReadBuf" (systemRead file start size)
fdWriteBuf file start size = fromIntegral <$> throwErrnoIfMinus1Retry "fdWriteBuf" (systemWrite file start size)

-- | The end to read from comes first.
createPipe :: IO (Fd, Fd)
createPipe = allocaArray 2 $ \ends -> do
  throwErrnoIfMinus1_ "createPipe" (systemPipe ends)
  (,) <$> peek ends <*> peekElemOff ends 1

dup :: Fd -> IO Fd
dup file = throwErrnoIfMinus1 "dup" (systemDup file)

dupTo :: Fd -> Fd -> IO Fd
dupTo file target = throwErrnoIfMinus1 "dupTo" (systemDupTo file target)

fdToHandle :: Fd -> IO Handle
fdToHandle (Fd file) = Handle.fdToHandle file
