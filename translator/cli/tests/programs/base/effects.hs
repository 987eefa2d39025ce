-- Exceptions, handles, arrays and the small classes of base.
module Main (main) where

import Control.Applicative
import Control.Arrow
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.ST
import Data.Array.Unboxed (UArray)
import qualified Data.Array.Unboxed as Unboxed
import Data.Bifoldable
import Data.Char (isDigit)
import Data.Dynamic
import Data.Functor.Compose
import Data.Functor.Identity
import Data.IORef
import Data.Monoid
import Data.Ord
import Data.STRef
import Data.Typeable
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import qualified Text.ParserCombinators.ReadP as Parser

report :: Show a => IO a -> IO ()
report action = (action >>= evaluate >>= print) `catch` \e -> putStrLn ("! " ++ show (e :: SomeException))

fibonacci :: Array Int Integer
fibonacci = listArray (0, 80) (0 : 1 : [fibonacci ! (n - 1) + fibonacci ! (n - 2) | n <- [2 .. 80]])

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  table <- newArray (2, limit) True
  forM_ [2 .. limit] $ \n -> do
    isPrime <- readArray table n
    when isPrime $ forM_ [n * n, n * n + n .. limit] $ \multiple -> writeArray table multiple False
  return table

main :: IO ()
main = do
  hSetBuffering stdout (BlockBuffering Nothing)
  print (fibonacci ! 80, [n | (n, True) <- Unboxed.assocs (sieve 30)])
  print (accumArray (+) 0 ('a', 'c') (zip "abca" [1 :: Int ..]) // [('b', 0)], range ((0, False), (1 :: Int, True)))
  report (return (fibonacci ! 81))
  report (return (array (0, 1 :: Int) [(0, 'a')] ! 1))
  print (runST (newSTRef 'a' >>= \ref -> modifySTRef ref succ >> readSTRef ref))
  newIORef (1 :: Int) >>= \ref -> atomicModifyIORef' ref (\n -> (n + 1, n)) >> readIORef ref >>= print
  report (fail "no" :: IO ())
  report (empty <|> return 'k')
  report (readFile "no/such/file")
  report (getEnv "NO_SUCH_VARIABLE")
  report (hGetLine stdout)
  report (withArgs ["a"] getArgs)
  tryIOError (readFile "no/such/file") >>= print . left (\e -> (isDoesNotExistError e, ioeGetFileName e))
  try (exitWith (ExitFailure 3)) >>= \result -> print (result :: Either ExitCode ())
  try (throwIO ExitSuccess) >>= \result -> print (result :: Either ExitCode ())
  (evaluate (1 `div` (0 :: Int)) `finally` putStrLn "finally" >>= print)
    `catches` [Handler (\(ErrorCall _) -> putStrLn "error"), Handler (\e -> print (e == DivideByZero))]
  report (putStr ("lost" ++ errorWithoutStackTrace "midway"))
  print (typeOf (Just [1 :: Int], "a", not, ()), cast 'a' :: Maybe Int, fromDynamic (toDyn 'a') :: Maybe Char)
  print (Compose [Just (1 :: Int)], Identity (Down 'a'), Const 'a' :: Const Char (), ZipList "ab", Alt (Just ()))
  print (foldMap (\n -> (Sum n, Any (n > 2), First (Just n), Dual [n])) [1, 2, 3 :: Int], biList ('a', 'b'))
  print (runKleisli (Kleisli (\n -> [n, n + 1]) >>> arr (* 2) &&& arr show) (1 :: Int))
  print (Parser.readP_to_S (Parser.sepBy (Parser.munch1 isDigit) (Parser.char ',')) "1,23")
  print (Parser.readP_to_S (Parser.gather (Parser.many Parser.get) Parser.<++ Parser.pfail) "ab")
