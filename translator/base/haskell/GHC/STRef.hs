{-# LANGUAGE PatternSynonyms #-}

module GHC.STRef (STRef (STRef), newSTRef, readSTRef, writeSTRef) where

import Base.Reference
import Data.STRef
