module Data.Coerce (coerce, Coercible) where

import GHC.Base
