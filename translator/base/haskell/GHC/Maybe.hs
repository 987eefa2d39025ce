{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Maybe (Maybe (..)) where

import GHC.Classes

-- | A value that may be absent.
data Maybe a = Nothing | Just a
  deriving (Eq, Ord)
