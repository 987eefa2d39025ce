-- | As much of QuickCheck's interface as the tests of GHC's libraries use.
module Test.QuickCheck
  ( module Test.QuickCheck.Arbitrary, module Test.QuickCheck.Gen, Fun (..), applyFun, applyFun2, applyFun3
  , Property (..), Testable (..), Verdict (..), verdicts
  , forAll, counterexample, classify, (===), (==>), (.&&.), (.&.), Positive (..), OrderedList (..)
  , NonEmptyList (..), NonNegative (..), Small (..), ioProperty, label, collect, conjoin, once, withMaxSuccess
  , mapSize, forAllShrink, forAllShrinkShow, NonZero (..), UnicodeString (..)
  ) where

import Data.List (sort)
import System.IO.Unsafe (unsafePerformIO)
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Function
import Test.QuickCheck.Gen

infix 4 ===
infixr 1 .&&., .&.
infixr 0 ==>

data Verdict = Holds | Discarded | Fails [String]

newtype Property = MkProperty {unProperty :: Gen Verdict}

-- | One for each seed, at each size below a limit in turn.
verdicts :: Testable p => Int -> p -> [Verdict]
verdicts limit p = [generateWith seed (seed `mod` limit) (generator p) | seed <- [0 ..]]

generator :: Testable p => p -> Gen Verdict
generator p = unProperty (property p)

class Testable p where
  property :: p -> Property

instance Testable Bool where
  property holds = MkProperty (pure (if holds then Holds else Fails []))

instance Testable Property where
  property = id

instance Testable p => Testable (Gen p) where
  property make = MkProperty (make >>= generator)

instance (Arbitrary a, Show a, Testable p) => Testable (a -> p) where
  property = forAll arbitrary

forAll :: (Show a, Testable p) => Gen a -> (a -> p) -> Property
forAll values p = property ((\x -> counterexample (show x) (p x)) <$> values)

counterexample :: Testable p => String -> p -> Property
counterexample note p = MkProperty (annotate <$> generator p)
  where
    annotate (Fails notes) = Fails (note : notes)
    annotate verdict = verdict

classify :: Testable p => Bool -> String -> p -> Property
classify _ _ = property

(===) :: (Eq a, Show a) => a -> a -> Property
x === y = counterexample (show x ++ " /= " ++ show y) (x == y)

(==>) :: Testable p => Bool -> p -> Property
applies ==> p = if applies then property p else MkProperty (pure Discarded)

(.&&.), (.&.) :: (Testable p, Testable q) => p -> q -> Property
p .&&. q = MkProperty (generator p >>= andThen)
  where
    andThen Holds = generator q
    andThen verdict = pure verdict
p .&. q = MkProperty (oneof [generator p, generator q])

forAllShrink :: (Show a, Testable p) => Gen a -> (a -> [a]) -> (a -> p) -> Property
forAllShrink values _ = forAll values

forAllShrinkShow :: Testable p => Gen a -> (a -> [a]) -> (a -> String) -> (a -> p) -> Property
forAllShrinkShow values _ display p = property ((\x -> counterexample (display x) (p x)) <$> values)

ioProperty :: Testable p => IO p -> Property
ioProperty action = property (unsafePerformIO action)

label :: Testable p => String -> p -> Property
label _ = property

collect :: Testable p => a -> p -> Property
collect _ = property

once :: Testable p => p -> Property
once = property

withMaxSuccess :: Testable p => Int -> p -> Property
withMaxSuccess _ = property

conjoin :: Testable p => [p] -> Property
conjoin = foldr (.&&.) (property True)

mapSize :: Testable p => (Int -> Int) -> p -> Property
mapSize change p = MkProperty (scale change (generator p))

newtype NonNegative a = NonNegative {getNonNegative :: a}
  deriving (Show)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonNegative a) where
  arbitrary = NonNegative <$> (abs <$> arbitrary) `suchThat` (>= 0)

newtype NonZero a = NonZero {getNonZero :: a}
  deriving (Show)

instance (Num a, Eq a, Arbitrary a) => Arbitrary (NonZero a) where
  arbitrary = NonZero <$> arbitrary `suchThat` (/= 0)

newtype UnicodeString = UnicodeString {getUnicodeString :: String}
  deriving (Show)

instance Arbitrary UnicodeString where
  arbitrary = UnicodeString <$> listOf arbitraryUnicodeChar

newtype Small a = Small {getSmall :: a}
  deriving (Show)

instance Integral a => Arbitrary (Small a) where
  arbitrary = Small <$> arbitrarySizedIntegral

newtype Positive a = Positive {getPositive :: a}
  deriving (Show)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Positive a) where
  arbitrary = Positive <$> ((+ 1) . abs <$> arbitrary) `suchThat` (> 0)

newtype OrderedList a = Ordered [a]
  deriving (Show)

instance (Ord a, Arbitrary a) => Arbitrary (OrderedList a) where
  arbitrary = Ordered . sort <$> arbitrary

newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]}
  deriving (Show)

instance Arbitrary a => Arbitrary (NonEmptyList a) where
  arbitrary = NonEmpty <$> ((:) <$> arbitrary <*> arbitrary)
