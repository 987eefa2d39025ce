{-# LANGUAGE GADTs, PolyKinds, RankNTypes, TypeOperators #-}

module Data.Type.Equality ((:~:) (..), sym, trans, castWith, gcastWith, TestEquality (..)) where

infix 4 :~:

-- | A proof that two types are the same.
data a :~: b where
  Refl :: a :~: a

instance Eq (a :~: b) where
  _ == _ = True

instance Ord (a :~: b) where
  compare _ _ = EQ

instance Show (a :~: b) where
  show proof = proof `seq` "Refl"

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)
