module UnknownImport where

import Data.List (sortt, Maybe (..))
