-- | The functions of "Data.List", at the type of lists.
module GHC.OldList (module Data.OldList) where

import Data.OldList
import Prelude ()
