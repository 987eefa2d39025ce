{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | GHC's constructors of @IORef@ and @STRef@. Ours are only the runtime's variable.
module Base.Reference (pattern IORef, pattern STRef) where

import Base.Unlifted (MutVar#)
import Data.STRef (STRef)
import GHC.Base (RealWorld, unsafeCoerce)
import GHC.IORef (IORef)

pattern IORef :: STRef RealWorld a -> IORef a
pattern IORef ref <- (asSTRef -> ref)
  where
    IORef ref = unsafeCoerce ref

pattern STRef :: MutVar# s a -> STRef s a
pattern STRef variable <- (variableOf -> variable)
  where
    STRef variable = unsafeCoerce variable

asSTRef :: IORef a -> STRef RealWorld a
asSTRef ref = unsafeCoerce ref

variableOf :: STRef s a -> MutVar# s a
variableOf ref = unsafeCoerce ref
