-- | The generator of each type. Nothing is shrunk.
module Test.QuickCheck.Arbitrary
  ( Arbitrary (..), CoArbitrary (..), arbitraryBoundedEnum, arbitrarySizedIntegral, arbitraryBoundedIntegral
  , arbitrarySizedBoundedIntegral, arbitrarySizedNatural, arbitraryUnicodeChar, coarbitraryIntegral, shrinkIntegral, vector
  ) where

import Data.Bits (shiftR)
import Data.Fixed (Fixed (..))
import Data.Int
import Data.Ratio (Ratio, (%))
import Data.Word
import Foreign.C.Types (CChar)
import Test.QuickCheck.Gen

class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
  shrink _ = []

arbitraryBoundedEnum :: (Bounded a, Enum a) => Gen a
arbitraryBoundedEnum = elements [minBound .. maxBound]

arbitrarySizedIntegral, arbitrarySizedNatural :: Integral a => Gen a
arbitrarySizedIntegral = fromIntegral <$> (arbitrary :: Gen Int)
arbitrarySizedNatural = fromIntegral . abs <$> (arbitrary :: Gen Int)

arbitraryBoundedIntegral, arbitrarySizedBoundedIntegral :: (Bounded a, Integral a) => Gen a
arbitraryBoundedIntegral = fromIntegral <$> (chooseAny :: Gen Int)
arbitrarySizedBoundedIntegral = sized (\size -> fromIntegral . (`shiftR` max 0 (62 - 2 * size)) <$> (chooseAny :: Gen Int))

-- | No surrogate.
arbitraryUnicodeChar :: Gen Char
arbitraryUnicodeChar = oneof [choose ('\0', '\x7FF'), choose ('\x800', '\xD7FF'), choose ('\xE000', '\xFFFF'), choose ('\x10000', maxBound)]

shrinkIntegral :: a -> [a]
shrinkIntegral _ = []

vector :: Arbitrary a => Int -> Gen [a]
vector count = vectorOf count arbitrary

instance Arbitrary Int8 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Int16 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Int32 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Int64 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Word8 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Word16 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Word32 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Word64 where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary CChar where arbitrary = arbitrarySizedBoundedIntegral
instance Arbitrary Double where arbitrary = fromRational <$> arbitrary
instance Arbitrary Float where arbitrary = fromRational <$> arbitrary
instance Integral a => Arbitrary (Ratio a) where arbitrary = (%) <$> arbitrarySizedIntegral <*> ((+ 1) <$> arbitrarySizedNatural)
instance Arbitrary (Fixed a) where arbitrary = MkFixed <$> arbitrary
instance Arbitrary Ordering where arbitrary = arbitraryBoundedEnum
instance Arbitrary () where arbitrary = pure ()
instance Arbitrary Bool where arbitrary = arbitraryBoundedEnum
instance Arbitrary Char where arbitrary = frequency [(3, choose ('\0', '\DEL')), (1, arbitraryUnicodeChar)]
instance Arbitrary Int where arbitrary = sized (\size -> choose (-size, size))
instance Arbitrary Integer where arbitrary = toInteger <$> (arbitrary :: Gen Int)
instance Arbitrary Word where arbitrary = fromIntegral <$> choose (minBound, maxBound :: Int)
instance Arbitrary a => Arbitrary [a] where arbitrary = listOf arbitrary
instance Arbitrary a => Arbitrary (Maybe a) where arbitrary = oneof (pure Nothing : replicate 3 (Just <$> arbitrary))
instance (Arbitrary a, Arbitrary b) => Arbitrary (Either a b) where arbitrary = oneof [Left <$> arbitrary, Right <$> arbitrary]
instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where arbitrary = (,) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c) => Arbitrary (a, b, c) where
  arbitrary = (\(a, b) z -> (a, b, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => Arbitrary (a, b, c, d) where
  arbitrary = (\(a, b, c) z -> (a, b, c, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e) => Arbitrary (a, b, c, d, e) where
  arbitrary = (\(a, b, c, d) z -> (a, b, c, d, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f) => Arbitrary (a, b, c, d, e, f) where
  arbitrary = (\(a, b, c, d, e) z -> (a, b, c, d, e, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g) => Arbitrary (a, b, c, d, e, f, g) where
  arbitrary = (\(a, b, c, d, e, f) z -> (a, b, c, d, e, f, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h) => Arbitrary (a, b, c, d, e, f, g, h) where
  arbitrary = (\(a, b, c, d, e, f, g) z -> (a, b, c, d, e, f, g, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h, Arbitrary i) => Arbitrary (a, b, c, d, e, f, g, h, i) where
  arbitrary = (\(a, b, c, d, e, f, g, h) z -> (a, b, c, d, e, f, g, h, z)) <$> arbitrary <*> arbitrary
instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h, Arbitrary i, Arbitrary j) => Arbitrary (a, b, c, d, e, f, g, h, i, j) where
  arbitrary = (\(a, b, c, d, e, f, g, h, i) z -> (a, b, c, d, e, f, g, h, i, z)) <$> arbitrary <*> arbitrary
instance (CoArbitrary a, Arbitrary b) => Arbitrary (a -> b) where arbitrary = promote (`coarbitrary` arbitrary)

-- | The arguments of random functions.
class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b

coarbitraryIntegral :: Integral a => a -> Gen b -> Gen b
coarbitraryIntegral = variant . fromIntegral

instance CoArbitrary Char where coarbitrary = variant . fromEnum
instance CoArbitrary Word8 where coarbitrary = coarbitraryIntegral
instance CoArbitrary Int64 where coarbitrary = coarbitraryIntegral
instance CoArbitrary () where coarbitrary () = id
instance CoArbitrary Bool where coarbitrary = variant . fromEnum
instance CoArbitrary Int where coarbitrary = variant
instance CoArbitrary Integer where coarbitrary = variant . fromInteger
instance CoArbitrary a => CoArbitrary [a] where coarbitrary = foldr ((.) . coarbitrary) (variant 0)
instance CoArbitrary a => CoArbitrary (Maybe a) where coarbitrary = maybe id coarbitrary
instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (a, b) where coarbitrary (a, b) = coarbitrary a . coarbitrary b
instance (CoArbitrary a, CoArbitrary b, CoArbitrary c) => CoArbitrary (a, b, c) where
  coarbitrary (a, b, c) = coarbitrary (a, (b, c))
