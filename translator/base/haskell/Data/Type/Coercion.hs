{-# LANGUAGE DeriveDataTypeable, FlexibleContexts, GADTs, PolyKinds, RankNTypes, TypeOperators #-}

-- | Proofs that two types have the same representation.
module Data.Type.Coercion (Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)) where

import Base.Data (Data (..), derivedDataType, derivedToConstr)
import qualified Control.Category as Category
import Data.Coerce (Coercible, coerce)
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import GHC.Base (unsafeCoerce)
import GHC.Read (expectLexeme)

data Coercion a b = Coercible a b => Coercion

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion x = coerce x

gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans first@Coercion Coercion = unsafeCoerce first

repr :: a :~: b -> Coercion a b
repr Refl = Coercion

instance Eq (Coercion a b) where
  Coercion == Coercion = True

instance Ord (Coercion a b) where
  compare Coercion Coercion = EQ

instance Show (Coercion a b) where
  show Coercion = "Coercion"

instance Coercible a b => Read (Coercion a b) where
  readsPrec _ = readParen False (\input -> [(Coercion, rest) | rest <- expectLexeme "Coercion" input])

instance Coercible a b => Bounded (Coercion a b) where
  minBound = Coercion
  maxBound = Coercion

instance Coercible a b => Enum (Coercion a b) where
  toEnum n = if n == 0 then Coercion else errorWithoutStackTrace "Data.Type.Coercion.toEnum: bad argument"
  fromEnum Coercion = 0

instance Category.Category Coercion where
  id = Coercion
  later . earlier = trans earlier later

instance (Coercible a b, Data a, Data b) => Data (Coercion a b) where
  gunfold _ start _ = start Coercion
  toConstr = derivedToConstr
  dataTypeOf _ = derivedDataType "Coercion" [("Coercion", [], False)]

class TestCoercion f where
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion first second = Just (trans (sym first) second)
