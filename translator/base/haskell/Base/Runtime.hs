{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | The types of the runtime that GHC lacks.
module Base.Runtime (Outcome, MutVar, MutArray, Bytes, RawMVar, RawTVar, RawThread, RawWeak, RawName, State#, RealWorld, realWorld#) where

import Base.Unlifted (State#, realWorld#)
import GHC.ST (RealWorld)

-- | The result of an effect. Evaluating it runs the effect.
type Outcome a = (# State# RealWorld, a #)

data MutVar a

data MutArray a

data Bytes

data RawMVar a

data RawTVar a

data RawThread

data RawWeak a

data RawName
