-- | Seeded random values.
module Test.QuickCheck.Gen
  ( Gen, generateWith, sized, resize, variant, promote, choose, chooseAny, elements, oneof, vectorOf, listOf
  , listOf1, frequency, suchThat, scale, getSize
  ) where

import Control.Monad (ap, liftM, replicateM)
import Data.Bits (xor)
import Data.Word (Word64)
import System.Random

-- | A function of a seed and a size.
newtype Gen a = Gen (Word64 -> Int -> a)

generateWith :: Int -> Int -> Gen a -> a
generateWith seed size (Gen run) = run (scramble (fromIntegral seed)) size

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

choose :: Random a => (a, a) -> Gen a
choose limits = Gen (\seed _ -> fst (randomR limits (StdGen seed)))

chooseAny :: Random a => Gen a
chooseAny = Gen (\seed _ -> fst (random (StdGen seed)))

elements :: [a] -> Gen a
elements items = (items !!) <$> choose (0, length items - 1)

oneof :: [Gen a] -> Gen a
oneof generators = elements generators >>= id

vectorOf :: Int -> Gen a -> Gen [a]
vectorOf = replicateM

listOf :: Gen a -> Gen [a]
listOf item = sized (\size -> choose (0, size)) >>= (`vectorOf` item)

listOf1 :: Gen a -> Gen [a]
listOf1 item = (:) <$> item <*> listOf item

frequency :: [(Int, Gen a)] -> Gen a
frequency choices = choose (1, sum (map fst choices)) >>= pick choices
  where
    pick ((weight, generator) : others) n = if n <= weight then generator else pick others (n - weight)

suchThat :: Gen a -> (a -> Bool) -> Gen a
suchThat generator holds = generator >>= \x -> if holds x then pure x else scale (+ 1) (suchThat generator holds)

scale :: (Int -> Int) -> Gen a -> Gen a
scale change generator = sized (\size -> resize (change size) generator)

getSize :: Gen Int
getSize = sized pure
