{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, EmptyCase, StandaloneDeriving #-}

module Data.Void (Void, absurd, vacuous) where

import Base.Data (Data)
import GHC.Exception (Exception)
import GHC.Generics (Generic)
import GHC.Ix (Ix (..))

-- | The type with no value.
data Void

absurd :: Void -> a
absurd x = case x of {}

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Semigroup Void where
  x <> _ = x

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Exception Void

deriving instance Data Void
deriving instance Generic Void
