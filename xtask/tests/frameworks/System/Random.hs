-- | As much of the interface of random as the tests use.
module System.Random (RandomGen (..), StdGen (..), mkStdGen, newStdGen, Random (..), randomRIO, scramble) where

import Data.Bits (shiftR, xor)
import Data.IORef
import Data.Int
import Data.Word
import System.IO.Unsafe (unsafePerformIO)

class RandomGen g where
  genWord64 :: g -> (Word64, g)

newtype StdGen = StdGen Word64

instance RandomGen StdGen where
  genWord64 (StdGen seed) = (seed, StdGen (scramble seed))

-- | Every bit of the result depends on every bit of the argument.
scramble :: Word64 -> Word64
scramble = fold 31 . (* 0x94d049bb133111eb) . fold 27 . (* 0xbf58476d1ce4e5b9) . fold 30 . (+ 0x9e3779b97f4a7c15)
  where
    fold distance bits = bits `xor` (bits `shiftR` distance)

mkStdGen :: Int -> StdGen
mkStdGen = StdGen . scramble . fromIntegral

seeds :: IORef Int
seeds = unsafePerformIO (newIORef 0)
{-# NOINLINE seeds #-}

newStdGen :: IO StdGen
newStdGen = atomicModifyIORef' seeds (\seed -> (seed + 1, mkStdGen seed))

randomRIO :: Random a => (a, a) -> IO a
randomRIO limits = fst . randomR limits <$> newStdGen

class Random a where
  -- | Between the bounds, both included.
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)

machineR :: (Integral a, RandomGen g) => (a, a) -> g -> (a, g)
machineR (low, high) generator
  | low > high = machineR (high, low) generator
  | (bits, next) <- genWord64 generator = (low + fromIntegral (if range == 0 then bits else bits `mod` range), next)
  where
    range = fromIntegral high - fromIntegral low + 1

instance Random Int where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Int8 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Int16 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Int32 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Int64 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Word where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Word8 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Word16 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Word32 where { randomR = machineR; random = machineR (minBound, maxBound) }
instance Random Word64 where { randomR = machineR; random = machineR (minBound, maxBound) }

instance Random Integer where
  randomR (low, high) generator = (min low high + bits `mod` (range + 1), next)
    where
      range = abs (high - low)
      (bits, next) = draw range generator
      draw left g
        | (word, h) <- genWord64 g, left > 0, (more, i) <- draw (shiftR left 48) h = (more * 2 ^ (64 :: Int) + toInteger word, i)
        | otherwise = (0, g)
  random = randomR (-2 ^ (63 :: Int), 2 ^ (63 :: Int))

instance Random Char where
  randomR (low, high) generator = case randomR (fromEnum low, fromEnum high) generator of (code, next) -> (toEnum code, next)
  random = randomR (minBound, maxBound)
