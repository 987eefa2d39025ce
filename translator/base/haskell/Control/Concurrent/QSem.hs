-- | Semaphores from which a thread takes one unit at a time.
module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Control.Concurrent.QSemN
import GHC.IO (failIO)

newtype QSem = QSem QSemN

newQSem :: Int -> IO QSem
newQSem units
  | units < 0 = failIO "newQSem: Initial quantity must be non-negative"
  | otherwise = fmap QSem (newQSemN units)

waitQSem, signalQSem :: QSem -> IO ()
waitQSem (QSem semaphore) = waitQSemN semaphore 1
signalQSem (QSem semaphore) = signalQSemN semaphore 1
