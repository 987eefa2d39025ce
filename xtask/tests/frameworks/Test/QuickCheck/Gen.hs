-- | Seeded random values.
module Test.QuickCheck.Gen
  ( Gen, generateWith, sized, resize, variant, promote, Choose (..), elements, oneof, vectorOf, listOf
  ) where

import Control.Monad (ap, liftM, replicateM)
import Data.Bits (shiftR, xor)
import Data.Word (Word64)

-- | A function of a seed and a size.
newtype Gen a = Gen (Word64 -> Int -> a)

generateWith :: Int -> Int -> Gen a -> a
generateWith seed size (Gen run) = run (scramble (fromIntegral seed)) size

-- | Every bit of the result depends on every bit of the argument.
scramble :: Word64 -> Word64
scramble = fold 31 . (* 0x94d049bb133111eb) . fold 27 . (* 0xbf58476d1ce4e5b9) . fold 30 . (+ 0x9e3779b97f4a7c15)
  where
    fold distance bits = bits `xor` (bits `shiftR` distance)

instance Functor Gen where
  fmap = liftM

instance Applicative Gen where
  pure x = Gen (\_ _ -> x)
  (<*>) = ap

instance Monad Gen where
  Gen first >>= next = Gen $ \seed size ->
    case next (first (scramble seed) size) of Gen second -> second (scramble (seed + 1)) size

sized :: (Int -> Gen a) -> Gen a
sized make = Gen (\_ size -> size) >>= make

resize :: Int -> Gen a -> Gen a
resize size (Gen run) = Gen (\seed _ -> run seed size)

-- | Another generator for each number.
variant :: Int -> Gen a -> Gen a
variant number (Gen run) = Gen (\seed -> run (scramble (seed `xor` scramble (fromIntegral number))))

promote :: (a -> Gen b) -> Gen (a -> b)
promote make = Gen (\seed size x -> case make x of Gen run -> run seed size)

class Choose a where
  -- | Between the bounds, both included.
  choose :: (a, a) -> Gen a

instance Choose Int where
  choose (low, high)
    | low > high = choose (high, low)
    | otherwise = Gen (\seed _ -> low + fromIntegral (if range == 0 then seed else seed `mod` range))
    where
      range = fromIntegral (high - low + 1)

instance Choose Word where
  choose (low, high) = (+ low) . fromIntegral <$> choose (0, fromIntegral (high - low) :: Int)

elements :: [a] -> Gen a
elements items = (items !!) <$> choose (0, length items - 1)

oneof :: [Gen a] -> Gen a
oneof generators = elements generators >>= id

vectorOf :: Int -> Gen a -> Gen [a]
vectorOf = replicateM

listOf :: Gen a -> Gen [a]
listOf item = sized (\size -> choose (0, size)) >>= (`vectorOf` item)
