{-# LANGUAGE BangPatterns, MagicHash, ScopedTypeVariables, UnboxedTuples #-}
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (foldl')
import GHC.Conc (BlockReason (..), ThreadId (..), ThreadStatus (..), setUncaughtExceptionHandler, threadStatus)
import GHC.Exts
import GHC.IO (IO (..))
import GHC.MVar (MVar (..))
import System.IO
import System.IO.Unsafe
import System.Timeout

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\(e :: SomeException) -> putStrLn ("raised: " ++ show e)) print

-- Waits until the thread is blocked, or has ended.
settled :: ThreadId -> IO ThreadStatus
settled thread = yield >> threadStatus thread >>= \status -> if status `elem` [ThreadRunning, ThreadBlocked BlockedOnForeignCall] then settled thread else return status

start :: IO () -> IO ThreadId
start action = forkIO action >>= \thread -> thread <$ settled thread

boxes = do
  box <- newEmptyMVar
  threads <- forM "abc" $ \name -> start (takeMVar box >>= \x -> putStrLn (name : show x))
  reader <- start (readMVar box >>= \x -> putStrLn ("read " ++ show x))
  forM_ [1 .. 3 :: Int] (\x -> putMVar box x >> threadDelay 1000)
  mapM settled (reader : threads) >>= print
  attempt (takeMVar box)
  channel <- newChan
  copy <- dupChan channel
  forkIO (writeList2Chan channel [1 .. 5 :: Int])
  getChanContents channel >>= print . take 5
  replicateM 2 (readChan copy) >>= print
  units <- newQSemN 2
  greedy <- start (waitQSemN units 5 >> putStrLn "never")
  modest <- start (waitQSemN units 3 >> putStrLn "three units")
  killThread greedy >> settled greedy >> signalQSemN units 1 >> settled modest >>= print
  attempt (fixIO (\x -> return $! x + (1 :: Int)))

masks = do
  gate <- newEmptyMVar
  blocked <- start (mask_ (takeMVar gate) `catch` \e -> getMaskingState >>= \state -> print (e :: AsyncException, state))
  killThread blocked >> settled blocked >>= print
  stubborn <- start (uninterruptibleMask_ (takeMVar gate >> putStrLn "finished first") `finally` putStrLn "cleaned up")
  killer <- start (killThread stubborn)
  threadStatus killer >>= print
  putMVar gate () >> settled stubborn >> settled killer >>= print
  attempt (mask_ (myThreadId >>= (`throwTo` Overflow)))
  setUncaughtExceptionHandler (\e -> putStrLn ("uncaught: " ++ show e))
  start (throwIO Underflow)
  done <- newEmptyMVar
  forkFinally (threadDelay 10000000) (putMVar done) >>= killThread
  takeMVar done >>= print

spin :: Int -> Int
spin !n = if n < 0 then n else spin (n `mod` 1000 + 1)

timeouts = do
  timeout 20000 (evaluate (spin 0)) >>= print
  timeout 20000 (evaluate (length [1 :: Integer ..])) >>= print
  timeout 10000000 (timeout 1000 (threadDelay 10000000)) >>= print
  timeout 1000 (timeout 10000000 (threadDelay 10000000)) >>= print
  -- A shared value goes on where it was interrupted, and what needed it does not.
  gate <- newEmptyMVar
  shared <- unsafeInterleaveIO (putStrLn "once" >> takeMVar gate)
  timeout 20000 (evaluate (spin shared)) >>= print
  putMVar gate 7
  print shared
  let total = foldl' (+) 0 [1 .. 1000000 :: Integer]
      persist = timeout 1000 (evaluate total) >>= maybe persist return
  persist >>= print

sharing = do
  gate <- newEmptyMVar
  shared <- unsafeInterleaveIO (takeMVar gate)
  results <- newChan
  threads <- forM [1, 2 :: Int] (\n -> start (writeChan results $! shared + n))
  mapM threadStatus threads >>= print
  putMVar gate 10
  replicateM 2 (readChan results) >>= print . sum
  counter <- newIORef (0 :: Int)
  replicateM_ 4 (forkIO (replicateM_ 20000 (atomicModifyIORef' counter (\n -> (n + 1, ()))) >> writeChan results 0))
  replicateM_ 4 (readChan results) >> readIORef counter >>= print

-- Threads are killed at many depths of values that need each other.
tangle = forM_ [1 .. 7] $ \k -> do
  let slow x = unsafePerformIO (x <$ yield) :: Integer
      table = 0 : toInteger k : zipWith (\a b -> slow (a + b)) table (tail table)
      count 0 (x : _) = x
      count n (x : xs) = slow (if even n then count (n - 1) xs else x + count (n - 1) xs)
      parts = [count n table | n <- [5, 17 .. 120 :: Int]]
      whole = sum parts
  threads <- forM (zip [0 ..] (whole : parts)) $ \(i, value) -> forkIO . void $
    if odd i then evaluate value else (evaluate (table !! (i * 9)) >> evaluate value) `catch` \ThreadKilled -> evaluate whole
  forM_ (if odd k then threads else reverse threads) (\thread -> replicateM_ k yield >> killThread thread)
  print (parts !! k, whole)

-- All are blocked at once.
chain = do
  first <- newEmptyMVar
  final <- foldM (\from _ -> newEmptyMVar >>= \to -> to <$ forkIO (takeMVar from >>= \n -> putMVar to $! n + 1)) first [1 .. 100000]
  yield >> putMVar first (0 :: Int)
  takeMVar final >>= print

primitives = do
  box@(MVar raw) <- newEmptyMVar
  thread <- IO (\s -> case fork# (IO (\t -> (# putMVar# raw 'x' t, () #))) s of (# t, thread #) -> (# t, ThreadId thread #))
  IO (takeMVar# raw) >>= print
  IO (\s -> case tryTakeMVar# raw s of (# t, found, _ #) -> (# t, I# found #)) >>= print
  IO (catch# (raiseIO# (toException Overflow)) (\(e :: SomeException) s -> case getMaskingState# s of (# t, n #) -> (# t, (show e, I# n) #))) >>= print

main = boxes >> masks >> timeouts >> sharing >> tangle >> chain >> primitives
