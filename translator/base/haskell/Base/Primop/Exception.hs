{-# LANGUAGE MagicHash, PolyKinds, UnboxedTuples #-}

-- | GHC's primitives on exceptions. Their types do not say so, but an exception is always a 'SomeException'.
module Base.Primop.Exception where

import Base.Masking
import Base.Primitive.Thread (Action)
import Base.Runtime
import GHC.Base (IO (..), unIO, unsafeCoerce)
import GHC.Exception (SomeException, throw)
import GHC.Exts (Int#, TYPE)
import GHC.IO (catch)

catch# :: Action a -> (b -> Action a) -> Action a
catch# action handler s = unIO (IO action `catch` \exception -> IO (handler (unsafeCoerce (exception :: SomeException)))) s

raise# :: forall r b (o :: TYPE r). b -> o
raise# exception = throw (unsafeCoerce exception :: SomeException)

raiseIO# :: a -> Action b
raiseIO# exception _ = raise# exception

unmaskAsyncExceptions#, maskAsyncExceptions#, maskUninterruptible# :: Action a -> Action a
unmaskAsyncExceptions# action s = unIO (maskedAs 0 (IO action)) s
maskAsyncExceptions# action s = unIO (maskedAs 1 (IO action)) s
maskUninterruptible# action s = unIO (maskedAs 2 (IO action)) s

getMaskingState# :: State# RealWorld -> (# State# RealWorld, Int# #)
getMaskingState# s = case unIO masking s of
  (# t, 0 #) -> (# t, 0# #)
  (# t, 1 #) -> (# t, 2# #)
  (# t, _ #) -> (# t, 1# #)
