module System.CPUTime (getCPUTime, cpuTimePrecision) where

import GHC.IO (IO (..))
import GHC.Prim (Outcome)

foreign import prim "process::processor_time" processorTime :: () -> Outcome Int

-- | In picoseconds.
getCPUTime :: IO Integer
getCPUTime = fmap (\microseconds -> toInteger microseconds * cpuTimePrecision) (IO processorTime)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
