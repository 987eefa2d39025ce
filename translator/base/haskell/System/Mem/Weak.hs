{-# LANGUAGE MagicHash, UnboxedTuples #-}

module System.Mem.Weak (Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, addFinalizer, mkWeakPair) where

import Base.Primitive.Weak (newWeakPair)
import Base.Unlifted (Weak# (..))
import GHC.Types (IO (..))
import GHC.Weak

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key finalizer = mkWeak key key finalizer

addFinalizer :: key -> IO () -> IO ()
addFinalizer key finalizer = () <$ mkWeak key () (Just finalizer)

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value finalizer = IO $ \_ -> case newWeakPair key value [run | Just (IO run) <- [finalizer]] of
  (# t, weak #) -> (# t, Weak (Weak# weak) #)
