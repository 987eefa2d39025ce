{-# LANGUAGE DataKinds, UndecidableInstances #-}

module CustomError where

import GHC.TypeLits

data Secret = Secret

instance TypeError ('Text "no showing of " ':<>: 'ShowType Secret) => Show Secret where show _ = ""

x :: String
x = show Secret
