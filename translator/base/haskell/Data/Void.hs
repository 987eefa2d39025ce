{-# LANGUAGE EmptyCase #-}

module Data.Void (Void, absurd, vacuous) where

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
