{-# LANGUAGE ImplicitPrelude #-}

-- | Choices that depend on a seed alone, so that the model and the real GHC see the same programs.
module Random (Random, runRandom, below, chance, oneOf, mostlyFirst, weighted, next) where

import Control.Monad.Trans.State.Strict (State, evalState, state)
import Data.Bits (shiftR, xor)
import Data.Word (Word64)

type Random = State Source

-- | The generator's state, and a counter.
data Source = Source !Word64 !Int

runRandom :: Int -> Random a -> a
runRandom seed action = evalState action (Source (scramble (fromIntegral seed)) 0)

-- | The finalizer of SplitMix.
scramble :: Word64 -> Word64
scramble = fold 31 . (* 0x94d049bb133111eb) . fold 27 . (* 0xbf58476d1ce4e5b9) . fold 30
  where
    fold :: Int -> Word64 -> Word64
    fold bits word = word `xor` shiftR word bits

below :: Int -> Random Int
below limit = state $ \(Source seed count) ->
  let moved = seed + 0x9e3779b97f4a7c15
   in (fromIntegral (scramble moved `mod` fromIntegral limit), Source moved count)

-- | True in so many of 100 cases.
chance :: Int -> Random Bool
chance percent = (< percent) <$> below 100

oneOf :: [a] -> Random a
oneOf items = (items !!) <$> below (length items)

-- | Prefers the first three.
mostlyFirst :: [a] -> Random a
mostlyFirst items = chance 60 >>= \isNear -> oneOf (if isNear then take 3 items else items)

weighted :: [(Int, Random a)] -> Random a
weighted options = oneOf (concatMap (uncurry replicate) options) >>= id

-- | A number that has not been given before.
next :: Random Int
next = state (\(Source seed count) -> (count, Source seed (count + 1)))
