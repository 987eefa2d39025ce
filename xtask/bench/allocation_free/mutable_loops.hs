-- Counting with references in IO and ST, driven by forM_ and when.
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef

divisors :: Int -> Int
divisors n = runST $ do
  count <- newSTRef 0
  let try d = when (d * d <= n) $ do
        when (n `rem` d == 0) $ modifySTRef' count (+ if d * d == n then 1 else 2)
        try (d + 1)
  try 1
  readSTRef count

main :: IO ()
main = do
  best <- newIORef (0, 0)
  total <- newIORef (0 :: Int)
  forM_ [1 .. 400000] $ \n -> do
    let count = divisors n
    modifyIORef' total (+ count)
    (record, _) <- readIORef best
    when (count > record) $ writeIORef best (count, n)
  readIORef best >>= print
  readIORef total >>= print
