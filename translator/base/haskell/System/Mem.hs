{-# LANGUAGE MagicHash #-}

-- | Memory is reference counted, so all that there is to collect is the handles that have been let go of.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Base.Runtime
import GHC.Types (IO (..))

foreign import prim "handle::close_abandoned" closeAbandoned :: State# RealWorld -> Outcome ()

performGC, performMajorGC, performMinorGC :: IO ()
performGC = IO closeAbandoned
performMajorGC = performGC
performMinorGC = performGC
