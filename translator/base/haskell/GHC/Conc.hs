module GHC.Conc (module GHC.Conc.Sync, module GHC.Conc.IO, module GHC.Conc.Signal) where

import GHC.Conc.IO hiding (interruptIOManager)
import GHC.Conc.Signal hiding (runHandlersPtr)
import GHC.Conc.Sync hiding (modifyMVar_, sharedCAF, showThreadId)
