{-# LANGUAGE MagicHash, UnboxedTuples #-}

module GHC.StableName (StableName (..), makeStableName, hashStableName, eqStableName) where

import GHC.Base

-- | Two are equal only if they were made for the same object.
data StableName a = StableName (StableName# a)

instance Eq (StableName a) where
  (==) = eqStableName

-- | It does not evaluate.
makeStableName :: a -> IO (StableName a)
makeStableName x = IO (\s -> case makeStableName# x s of (# t, name #) -> (# t, StableName name #))

hashStableName :: StableName a -> Int
hashStableName (StableName name) = I# (stableNameToInt# name)

eqStableName :: StableName a -> StableName b -> Bool
eqStableName (StableName x) (StableName y) = isTrue# (eqStableName# x y)
