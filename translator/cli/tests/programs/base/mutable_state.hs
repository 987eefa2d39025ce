{-# LANGUAGE FlexibleContexts, BangPatterns, RankNTypes #-}
import Control.Monad
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as L
import qualified Data.STRef.Lazy as L
import Data.Array.ST
import Data.Array.IO
import Data.Array.Unboxed
import Data.STRef
import Data.Bits
import Data.Word
import System.IO
import System.CPUTime
import Text.Show.Functions ()
sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  a <- newArray (2, n) True
  forM_ (takeWhile (\i -> i * i <= n) [2 ..]) $ \i -> readArray a i >>= \p -> when p $ forM_ [i * i, i * i + i .. n] $ \j -> writeArray a j False
  return a
swap a i j = do { x <- readArray a i; readArray a j >>= writeArray a i; writeArray a j x }
naturals :: [Int]
naturals = L.runST (L.newSTRef 0 >>= \r -> let go = do { n <- L.readSTRef r; L.writeSTRef r (n + 1); (n :) <$> go } in go)
newtype Action a = Action (forall s. STRef s Int -> ST s a)
perform (Action f) = runST (newSTRef 1 >>= f)
main = do
  hSetBuffering stdout NoBuffering
  print (length (filter id (elems (sieve 100000))), take 4 naturals, map perform [Action readSTRef, Action (\r -> modifySTRef' r (* 7) >> readSTRef r)])
  a <- newListArray (0, 4) [1 ..] :: IO (IOUArray Int Word8)
  swap a 0 4; b <- mapArray (`shiftL` 6) a; f <- freeze b; print (f :: UArray Int Word8)
  print (accumArray (+) 0 ('a', 'c') (zip "abca" [1 ..]) :: Array Char Int, not)
  start <- getCPUTime
  print (start >= 0)
  interact (unlines . map reverse . lines)
