-- | The kinds of type-level literals.
module GHC.TypeLits (Nat, Symbol) where

import GHC.Types
