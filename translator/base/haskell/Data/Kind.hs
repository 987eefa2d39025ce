module Data.Kind (Type, Constraint, FUN) where

import GHC.Types

-- | Multiplicities are not checked, so each arrow is the same.
type FUN multiplicity = (->)
