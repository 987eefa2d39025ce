-- | Random functions that can be shown.
module Test.QuickCheck.Function (Fun (..), Function, apply, applyFun, applyFun2, applyFun3) where

import Test.QuickCheck.Arbitrary

-- | The first field stands where the real library keeps a table of the function.
data Fun a b = Fun () (a -> b)

-- | Types whose functions could be put in a table. This stand-in makes none.
class Function a

instance Function Int
instance Function Integer
instance Function a => Function (Maybe a)
instance (Function a, Function b) => Function (a, b)
instance (Function a, Function b, Function c) => Function (a, b, c)

instance Show (Fun a b) where
  show _ = "<function>"

instance (CoArbitrary a, Arbitrary b) => Arbitrary (Fun a b) where
  arbitrary = Fun () <$> arbitrary

apply, applyFun :: Fun a b -> a -> b
apply (Fun _ f) = f
applyFun = apply

applyFun2 :: Fun (a, b) c -> a -> b -> c
applyFun2 = curry . apply

applyFun3 :: Fun (a, b, c) d -> a -> b -> c -> d
applyFun3 f a b c = apply f (a, b, c)
