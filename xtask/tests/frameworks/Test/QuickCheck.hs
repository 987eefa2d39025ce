-- | As much of QuickCheck's interface as the tests of containers use.
module Test.QuickCheck
  ( module Test.QuickCheck.Arbitrary, module Test.QuickCheck.Gen, Fun (..), applyFun, applyFun2, applyFun3
  , Property, Testable (..), Verdict (..), verdicts
  , forAll, counterexample, classify, (===), (==>), (.&&.), (.&.), Positive (..), OrderedList (..)
  , NonEmptyList (..)
  ) where

import Data.List (sort)
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Function
import Test.QuickCheck.Gen

infix 4 ===
infixr 1 .&&., .&.
infixr 0 ==>

data Verdict = Holds | Discarded | Fails [String]

newtype Property = Property (Gen Verdict)

-- | One for each seed, at sizes from 0 to 99.
verdicts :: Testable p => p -> [Verdict]
verdicts p = [generateWith seed (seed `mod` 100) (generator p) | seed <- [0 ..]]

generator :: Testable p => p -> Gen Verdict
generator p = case property p of Property verdict -> verdict

class Testable p where
  property :: p -> Property

instance Testable Bool where
  property holds = Property (pure (if holds then Holds else Fails []))

instance Testable Property where
  property = id

instance Testable p => Testable (Gen p) where
  property make = Property (make >>= generator)

instance (Arbitrary a, Show a, Testable p) => Testable (a -> p) where
  property = forAll arbitrary

forAll :: (Show a, Testable p) => Gen a -> (a -> p) -> Property
forAll values p = property ((\x -> counterexample (show x) (p x)) <$> values)

counterexample :: Testable p => String -> p -> Property
counterexample note p = Property (annotate <$> generator p)
  where
    annotate (Fails notes) = Fails (note : notes)
    annotate verdict = verdict

classify :: Testable p => Bool -> String -> p -> Property
classify _ _ = property

(===) :: (Eq a, Show a) => a -> a -> Property
x === y = counterexample (show x ++ " /= " ++ show y) (x == y)

(==>) :: Testable p => Bool -> p -> Property
applies ==> p = if applies then property p else Property (pure Discarded)

(.&&.), (.&.) :: (Testable p, Testable q) => p -> q -> Property
p .&&. q = Property (generator p >>= andThen)
  where
    andThen Holds = generator q
    andThen verdict = pure verdict
p .&. q = Property (oneof [generator p, generator q])

newtype Positive a = Positive a
  deriving (Show)

instance (Num a, Arbitrary a) => Arbitrary (Positive a) where
  arbitrary = Positive . (+ 1) . abs <$> arbitrary

newtype OrderedList a = Ordered [a]
  deriving (Show)

instance (Ord a, Arbitrary a) => Arbitrary (OrderedList a) where
  arbitrary = Ordered . sort <$> arbitrary

newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]}
  deriving (Show)

instance Arbitrary a => Arbitrary (NonEmptyList a) where
  arbitrary = NonEmpty <$> ((:) <$> arbitrary <*> arbitrary)
