{-# LANGUAGE MagicHash #-}

module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Base.Runtime
import GHC.IO (IO (..))

foreign import prim "process::processor_time" processorTime :: State# RealWorld -> Outcome Int

-- | In picoseconds.
getCPUTime :: IO Integer
getCPUTime = fmap (\microseconds -> toInteger microseconds * cpuTimePrecision) (IO processorTime)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
