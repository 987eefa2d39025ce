{-# LANGUAGE MagicHash #-}

-- | Memory is reference counted. What is left to collect is weak references, and handles and threads that have been
-- let go of.
module System.Mem (performGC, performMajorGC, performMinorGC, getAllocationCounter) where

import Base.Primitive.Weak (collect)
import Base.Runtime
import GHC.Conc.Sync (getAllocationCounter)
import GHC.Types (IO (..))

foreign import prim "handle::close_abandoned" closeAbandoned :: State# RealWorld -> Outcome ()

performGC, performMajorGC, performMinorGC :: IO ()
performGC = IO collect >> IO closeAbandoned
performMajorGC = performGC
performMinorGC = performGC
