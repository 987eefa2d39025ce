-- | Semaphores from which a thread takes any number of units.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Concurrent.MVar
import Control.Exception (mask_, onException, uninterruptibleMask_)
import Control.Monad (unless)
import GHC.IO (failIO)

newtype QSemN = QSemN (MVar Stock)

-- | The free units, and the line of requests: its front in order, and its back reversed.
data Stock = Stock !Int [Request] [Request]

-- | The box is filled when the request is granted or withdrawn.
data Request = Request !Int !(MVar ())

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = failIO "newQSemN: Initial quantity must be non-negative"
  | otherwise = fmap QSemN (newMVar (Stock units [] []))

waitQSemN :: QSemN -> Int -> IO ()
waitQSemN semaphore wanted = mask_ $ do
  answer <- newEmptyMVar
  change semaphore $ \(Stock free front back) ->
    if wanted <= free
      then Stock (free - wanted) front back <$ putMVar answer ()
      else return (Stock free front (Request wanted answer : back))
  readMVar answer `onException` do
    isWithdrawn <- tryPutMVar answer ()
    unless isWithdrawn (signalQSemN semaphore wanted)

signalQSemN :: QSemN -> Int -> IO ()
signalQSemN semaphore units = change semaphore (\(Stock free front back) -> serve (Stock (free + units) front back))

serve :: Stock -> IO Stock
serve stock@(Stock _ [] []) = return stock
serve (Stock free [] back) = serve (Stock free (reverse back) [])
serve stock@(Stock free (Request wanted answer : front) back)
  | wanted <= free = tryPutMVar answer () >>= \isGranted -> serve (Stock (if isGranted then free - wanted else free) front back)
  | otherwise = isEmptyMVar answer >>= \isWaiting -> if isWaiting then return stock else serve (Stock free front back)

change :: QSemN -> (Stock -> IO Stock) -> IO ()
change (QSemN stock) step = uninterruptibleMask_ (takeMVar stock >>= step >>= \new -> putMVar stock $! new)
