-- packages: mtl
-- Inlining an action's plumbing evaluates nothing more, and nothing less.
import Control.Exception
import Control.Monad.Reader
import qualified Control.Monad.State.Lazy as Lazy
import Control.Monad.State.Strict
import Control.Monad.Writer
import Data.IORef
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)

outcome :: String -> a -> IO ()
outcome label value = do
  result <- try (evaluate value)
  putStrLn (label ++ ": " ++ either (\(ErrorCall message) -> message) (const "a value") result)

countDown :: Int -> State Int ()
countDown 0 = pure ()
countDown n
  | n < 0 = errorWithoutStackTrace "negative"
  | otherwise = modify (+ n) >> countDown (n - 1)

announce :: Maybe [Int] -> IO ()
announce (Just (x : rest)) = print x >> announce (Just rest)
announce _ = putStrLn "done" >> putStrLn "."

inOrder :: Int -> Int -> IO Int
inOrder late early = evaluate early >> evaluate late >> pure (late + early)

guarded :: Bool -> Int -> IO Int
guarded stop n = do
  when stop (throwIO (ErrorCall "stopped"))
  pure $! n + 1

naturals :: Lazy.State Int [Int]
naturals = do
  n <- Lazy.get
  Lazy.put (n + 1)
  rest <- naturals
  pure (n : rest)

chatter :: Int -> Writer [Int] ()
chatter n = tell [n] >> chatter (n + 1)

layered :: Int -> ReaderT Int (State Int) Int
layered 0 = ask
layered n = local (+ n) (layered (n - 1))

evaluations :: IORef Int
evaluations = unsafePerformIO (newIORef 0)
{-# NOINLINE evaluations #-}

counted :: Int -> Int
counted n = unsafePerformIO (modifyIORef evaluations (+ 1) >> pure n)
{-# NOINLINE counted #-}

addCostly :: Int -> State Int ()
addCostly n = modify' (+ costly) >> modify' (+ 1)
  where
    costly = counted n

report :: String -> IO ()
report label = readIORef evaluations >>= \count -> putStrLn (label ++ ": " ++ show count) >> writeIORef evaluations 0

numbers :: IORef Int -> IO [Int]
numbers next = unsafeInterleaveIO $ do
  n <- readIORef next
  writeIORef next (n + 1)
  (n :) <$> numbers next

main :: IO ()
main = do
  print (execState (countDown 4) 0, evalState (runReaderT (layered 3) 1) 0)
  outcome "an action that fails to be built" (countDown (-1))
  outcome "an action of an undefined argument" (countDown (errorWithoutStackTrace "argument"))
  outcome "an action that is built" (countDown 3)
  announce (Just [1, 2])
  outcome "a nested pattern" (announce (Just (errorWithoutStackTrace "inner")))
  outcome "an unneeded element" (announce (Just [errorWithoutStackTrace "element"]))
  outcome "an outer layer" (runReaderT (layered (errorWithoutStackTrace "depth")) 1)
  outcome "a step that is not run" (errorWithoutStackTrace "step" >> countDown 1)
  outcome "an unused result" (execState (pure (errorWithoutStackTrace "result") >> put 1) (0 :: Int))
  outcome "an overwritten state" (execState (put (errorWithoutStackTrace "state") >> put 1) (0 :: Int))
  try (inOrder (errorWithoutStackTrace "late") (errorWithoutStackTrace "early")) >>= either (\(ErrorCall e) -> putStrLn e) print
  try (guarded True (errorWithoutStackTrace "too soon")) >>= either (\(ErrorCall e) -> putStrLn e) print
  print (take 4 (Lazy.evalState naturals 7), take 4 (execWriter (chatter 1)))
  print (execState (replicateM_ 5 (addCostly 2)) 0)
  report "an action that is run five times"
  print (execState (addCostly 3 >> addCostly 4) 0)
  report "two actions"
  total <- newIORef 0
  replicateM_ 4 (modifyIORef' total (+ 1) >> writeIORef total (counted 9) >> readIORef total >>= evaluate)
  report "an argument of a repeated effect"
  next <- newIORef 1
  lazily <- numbers next
  readIORef next >>= print
  print (take 3 lazily)
  readIORef next >>= print
