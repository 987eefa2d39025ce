-- | As in a program that is not built for profiling, there is no timer to start or stop.
module GHC.Profiling (startProfTimer, stopProfTimer) where

startProfTimer, stopProfTimer :: IO ()
startProfTimer = return ()
stopProfTimer = return ()
