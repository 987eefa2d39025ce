-- | The generator of each type. Nothing is shrunk.
module Test.QuickCheck.Arbitrary (Arbitrary (..), CoArbitrary (..), arbitraryBoundedEnum) where

import Test.QuickCheck.Gen

class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
  shrink _ = []

arbitraryBoundedEnum :: (Bounded a, Enum a) => Gen a
arbitraryBoundedEnum = elements [minBound .. maxBound]

instance Arbitrary () where arbitrary = pure ()
instance Arbitrary Bool where arbitrary = arbitraryBoundedEnum
instance Arbitrary Char where arbitrary = toEnum <$> choose (32, 200)
instance Arbitrary Int where arbitrary = sized (\size -> choose (-size, size))
instance Arbitrary Integer where arbitrary = toInteger <$> (arbitrary :: Gen Int)
instance Arbitrary Word where arbitrary = fromIntegral <$> choose (minBound, maxBound :: Int)
instance Arbitrary a => Arbitrary [a] where arbitrary = listOf arbitrary
instance Arbitrary a => Arbitrary (Maybe a) where arbitrary = oneof (pure Nothing : replicate 3 (Just <$> arbitrary))
instance (Arbitrary a, Arbitrary b) => Arbitrary (Either a b) where arbitrary = oneof [Left <$> arbitrary, Right <$> arbitrary]
instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where arbitrary = (,) <$> arbitrary <*> arbitrary
instance (CoArbitrary a, Arbitrary b) => Arbitrary (a -> b) where arbitrary = promote (`coarbitrary` arbitrary)

-- | The arguments of random functions.
class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b

instance CoArbitrary () where coarbitrary () = id
instance CoArbitrary Bool where coarbitrary = variant . fromEnum
instance CoArbitrary Int where coarbitrary = variant
instance CoArbitrary Integer where coarbitrary = variant . fromInteger
instance CoArbitrary a => CoArbitrary [a] where coarbitrary = foldr ((.) . coarbitrary) (variant 0)
instance CoArbitrary a => CoArbitrary (Maybe a) where coarbitrary = maybe id coarbitrary
instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (a, b) where coarbitrary (a, b) = coarbitrary a . coarbitrary b
instance (CoArbitrary a, CoArbitrary b, CoArbitrary c) => CoArbitrary (a, b, c) where
  coarbitrary (a, b, c) = coarbitrary (a, (b, c))
