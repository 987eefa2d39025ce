module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Data.Array.Base (STUArray, runSTArray, runSTUArray)
import Data.Array.MArray
import GHC.Arr (STArray)
