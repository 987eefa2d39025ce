module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import GHC.IO

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
