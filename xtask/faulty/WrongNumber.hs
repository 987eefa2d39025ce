{-# LANGUAGE DataKinds, TypeOperators, TypeFamilies #-}

module WrongNumber where

import Data.Proxy
import GHC.TypeLits

x :: Proxy (2 + 2) -> Proxy 5
x = id
