{-# LANGUAGE DataKinds, GADTs, PolyKinds, RankNTypes, TypeFamilies, TypeOperators #-}

module Data.Type.Equality ((:~:) (..), (:~~:) (..), type (==), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..)) where

import GHC.Read (expectLexeme)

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

instance a ~ b => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance a ~ b => Enum (a :~: b) where
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum proof = proof `seq` 0

instance a ~ b => Read (a :~: b) where
  readsPrec _ = readParen False (\input -> [(Refl, rest) | rest <- expectLexeme "Refl" input])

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

instance Ord (a :~~: b) where
  compare _ _ = EQ

instance a ~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~ b => Enum (a :~~: b) where
  toEnum n = if n == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum proof = proof `seq` 0

instance a ~ b => Read (a :~~: b) where
  readsPrec _ = readParen False (\input -> [(HRefl, rest) | rest <- expectLexeme "HRefl" input])

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

type family a == b :: Bool where
  a == a = 'True
  a == b = 'False
