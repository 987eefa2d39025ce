-- | Handles for file descriptors.
module GHC.IO.Handle.FD
  (stdin, stdout, stderr, openFile, openBinaryFile, openFileBlocking, fdToHandle, fdToHandle', handleToFd) where

import Base.Primitive.Handle
import Foreign.C.Types
import GHC.Base (IO (..), dataToTag)
import GHC.IO.Device (IODeviceType)
import GHC.IO.FD (FD (..))
import System.IO
import System.Posix.Internals (fdGetMode)

openFileBlocking :: FilePath -> IOMode -> IO Handle
openFileBlocking = openFile

-- | A binary handle, which closes the descriptor when it is closed.
fdToHandle :: CInt -> IO Handle
fdToHandle file = fdGetMode file >>= \mode -> fdToHandle' file Nothing False ("<file descriptor: " ++ show file ++ ">") mode True

fdToHandle' :: CInt -> Maybe IODeviceType -> Bool -> FilePath -> IOMode -> Bool -> IO Handle
fdToHandle' file _ _ name mode isBinary = do
  handle <- IO (\_ -> adopt (fromIntegral file) name (dataToTag mode)) >>= owned
  handle <$ hSetBinaryMode handle isBinary

handleToFd :: Handle -> IO FD
handleToFd handle = fmap (\file -> FD (fromIntegral file) handle "handleToFd" Some) (on handle descriptor)
