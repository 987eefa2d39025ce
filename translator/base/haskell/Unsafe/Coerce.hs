{-# LANGUAGE FlexibleContexts, GADTs, MagicHash, PolyKinds #-}

module Unsafe.Coerce
  ( unsafeCoerce, unsafeCoerce#, unsafeCoerceAddr, unsafeCoerceUnlifted, UnsafeEquality (..), unsafeEqualityProof
  ) where

import GHC.Base (Coercible, unsafeCoerce, unsafeCoerce#)

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

-- A constraint that always holds makes each of these unsafe in Rust.

unsafeEqualityProof :: Coercible a a => UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce UnsafeRefl

unsafeCoerceAddr, unsafeCoerceUnlifted :: Coercible a a => a -> b
unsafeCoerceAddr x = unsafeCoerce x
unsafeCoerceUnlifted x = unsafeCoerce x
