{-# LANGUAGE AllowAmbiguousTypes, DataKinds, KindSignatures, MultiParamTypeClasses #-}

module GHC.OverloadedLabels (IsLabel (..)) where

import GHC.Types (Symbol)

class IsLabel (name :: Symbol) a where
  fromLabel :: a
