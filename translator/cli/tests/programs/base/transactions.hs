{-# LANGUAGE ScopedTypeVariables #-}
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Foreign.StablePtr
import GHC.Conc
import System.IO
import System.IO.Unsafe
import System.Mem
import System.Mem.StableName
import System.Mem.Weak
import System.Timeout

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\(e :: SomeException) -> putStrLn ("raised: " ++ show e)) print

add :: TVar Int -> Int -> STM ()
add variable n = readTVar variable >>= \old -> writeTVar variable $! old + n

transactions = do
  accounts <- replicateM 20 (newTVarIO 100)
  finished <- newTVarIO 0
  forM_ [1 .. 4] $ \step -> forkIO $ do
    forM_ [1 .. 5000] $ \i -> atomically (add (accounts !! (i `mod` 20)) (-step) >> add (accounts !! (i * step `mod` 20)) step)
    atomically (add finished 1)
  atomically (readTVar finished >>= guard . (== 4) >> mapM readTVar accounts) >>= print
  x <- newTVarIO 0
  atomically (add x 1 >> (add x 10 >> retry) `orElse` add x 100 >> readTVar x) >>= print
  atomically (add x 1 >> (add x 10 >> throwSTM Overflow) `catchSTM` (\(_ :: ArithException) -> add x 100) >> readTVar x) >>= print
  attempt (atomically (add x 1 >> when (1 `div` (0 :: Int) > 0) retry))
  attempt (atomically (readTVar x >>= guard . (< 0)))
  attempt (atomically (return $! unsafePerformIO (atomically (readTVar x))))
  timeout 10000 (atomically (forever (add x 0) `catchSTM` \(_ :: SomeException) -> return "caught")) >>= print
  -- It would loop for good on what it read first.
  forkIO (threadDelay 1000 >> atomically (writeTVar x 0))
  atomically (readTVar x >>= \n -> when (n /= 0) (forever (add finished 1)) >> return n) >>= print

collect = performGC >> threadDelay 1000

weak = do
  key <- newIORef 'k'
  reference <- mkWeakIORef key (putStrLn "finalized")
  let look = deRefWeak reference >>= mapM readIORef >>= print
  collect >> look
  writeIORef key 'l'
  collect >> look
  first <- newIORef 'p'
  pair <- mkWeakPair first 'q' Nothing
  deRefWeak pair >>= print . fmap (\(variable, value) -> (variable == first, value))
  writeIORef first 'r'
  collect >> deRefWeak pair >>= print . fmap snd
  box <- newMVar ()
  early <- mkWeak box "value" (Just (putStrLn "early"))
  finalize early >> finalize early >> deRefWeak early >>= print
  takeMVar box
  forkIO ((newEmptyMVar >>= takeMVar) `catch` \BlockedIndefinitelyOnMVar -> putStrLn "forgotten")
  yield >> collect
  numbers <- evaluate . reverse . (: [1, 2]) =<< readTVarIO =<< newTVarIO (0 :: Int)
  [a, b, c] <- mapM makeStableName . (\other -> [numbers, numbers, other]) =<< evaluate (map id numbers)
  print (a == b, a == c)
  pointer <- newStablePtr numbers
  deRefStablePtr (castPtrToStablePtr (castStablePtrToPtr pointer)) >>= \back -> print (back :: [Int])
  freeStablePtr pointer

main = hSetBuffering stdout LineBuffering >> transactions >> weak
