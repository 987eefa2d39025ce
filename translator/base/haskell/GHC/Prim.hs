{-# LANGUAGE NoImplicitPrelude #-}

-- | The types that the runtime provides.
module GHC.Prim where

-- | A 64-bit integer that wraps around.
data Int

-- | A 64-bit natural number that wraps around.
data Word

-- | A Unicode code point.
data Char

data Double

data Float

-- | An integer of any size.
data Integer

data Bool = False | True

-- | The result of an effect. Evaluating it runs the effect.
data Outcome a = Outcome a

data MutVar a

data MutArray a

-- | A value whose type is erased.
data Any
