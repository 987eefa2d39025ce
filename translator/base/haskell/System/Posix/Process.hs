-- | The numbers of this process, as the package unix has them.
module System.Posix.Process (getProcessID, getParentProcessID, getProcessGroupID) where

import Foreign.C.Types
import System.Posix.Types

foreign import ccall unsafe "getpid" getProcessID :: IO ProcessID
foreign import ccall unsafe "getppid" getParentProcessID :: IO ProcessID
foreign import ccall unsafe "getpgrp" getProcessGroupID :: IO ProcessGroupID
