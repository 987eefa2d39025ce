-- | Locks on whole files, which other processes see.
module GHC.IO.Handle.Lock (FileLockingNotSupported (..), LockMode (..), hLock, hTryLock, hUnlock) where

import Base.Primitive.Handle
import Control.Exception (Exception)
import Foreign.C.Error
import Foreign.C.Types
import Foreign.Marshal.Array (withArray)
import GHC.Ptr (Ptr)
import System.IO (Handle)

data FileLockingNotSupported = FileLockingNotSupported
  deriving (Show)

instance Exception FileLockingNotSupported

data LockMode = SharedLock | ExclusiveLock

foreign import ccall "fcntl" control :: CInt -> CInt -> Ptr Int -> IO CInt

-- | Sets one of Linux's locks on an open file, perhaps with a wait. Its kind is the first word of a @struct flock@.
setLock :: String -> Bool -> Int -> Handle -> IO Bool
setLock location waits kind handle = do
  file <- on handle descriptor
  status <- withArray [kind, 0, 0, 0] (control (fromIntegral file) (if waits then 38 else 37))
  number <- getErrno
  if status == 0 || not waits && number `elem` [eAGAIN, eACCES]
    then return (status == 0)
    else if number == eINTR then setLock location waits kind handle else ioError (errnoToIOError location number (Just handle) Nothing)

kindOf :: LockMode -> Int
kindOf SharedLock = 0
kindOf ExclusiveLock = 1

hLock :: Handle -> LockMode -> IO ()
hLock handle mode = () <$ setLock "hLock" True (kindOf mode) handle

hTryLock :: Handle -> LockMode -> IO Bool
hTryLock handle mode = setLock "hTryLock" False (kindOf mode) handle

hUnlock :: Handle -> IO ()
hUnlock handle = () <$ setLock "hUnlock" False 2 handle
