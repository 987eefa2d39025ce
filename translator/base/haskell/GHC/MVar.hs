{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

module GHC.MVar
  ( MVar (MVar), newEmptyMVar, newMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , addMVarFinalizer
  ) where

import Base.Unlifted (MVar#)
import Control.Concurrent.MVar
import GHC.Base (RealWorld, unsafeCoerce#)

-- | GHC's constructor. Our 'MVar' is the runtime's box itself.
pattern MVar :: MVar# RealWorld a -> MVar a
pattern MVar box <- (boxOf -> box)
  where
    MVar box = unsafeCoerce# box

boxOf :: MVar a -> MVar# RealWorld a
boxOf box = unsafeCoerce# box
