{-# LANGUAGE DataKinds, GADTs, PolyKinds, RankNTypes, TypeFamilies, TypeOperators #-}

module Data.Type.Equality ((:~:) (..), (:~~:) (..), type (==), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..)) where

infix 4 :~:, :~~:, ==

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

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

-- | The same for types whose kinds may differ.
data (a :: k) :~~: (b :: l) where
  HRefl :: a :~~: a

instance Eq (a :~~: b) where
  _ == _ = True

instance Show (a :~~: b) where
  show proof = proof `seq` "HRefl"

type family a == b :: Bool where
  a == a = 'True
  a == b = 'False
