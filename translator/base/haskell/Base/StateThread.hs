{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | GHC's constructor of @ST@. Ours holds an @IO@, as the Rust that calls it expects.
module Base.StateThread (STRep, pattern ST, stateFunction) where

import Base.Unlifted (State# (..))
import GHC.Base (IO (..))
import GHC.ST (ST, unsafeIOToST, unsafeSTToIO)

type STRep s a = State# s -> (# State# s, a #)

pattern ST :: STRep s a -> ST s a
pattern ST run <- (stateFunction -> run)
  where
    ST run = unsafeIOToST (IO (\_ -> case run (State# ()) of (# _, x #) -> (# State# (), x #)))

stateFunction :: ST s a -> STRep s a
stateFunction action = case unsafeSTToIO action of IO run -> \_ -> case run (State# ()) of (# _, x #) -> (# State# (), x #)
