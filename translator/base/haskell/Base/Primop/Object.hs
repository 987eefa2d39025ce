{-# LANGUAGE MagicHash, PolyKinds, UnboxedTuples #-}

-- | GHC's primitives on values of any type.
module Base.Primop.Object where

import Base.Primitive.Mutable (evaluateInOrder, flag, samePointer)
import Base.Runtime (RealWorld)
import Base.Unlifted
import GHC.Exts (Int#, TYPE)

foreign import prim "object::data_to_tag strict total" dataToTag# :: a -> Int#
foreign import prim "address::touch" touch# :: forall r (a :: TYPE r) s. a -> State# s -> State# s

keepAlive# :: forall q r (a :: TYPE q) (b :: TYPE r). a -> State# RealWorld -> (State# RealWorld -> b) -> b
keepAlive# x s run = let result = run s in result `seq` case touch# x s of _ -> result

reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# x y = flag (samePointer x y)

seq#, spark# :: a -> State# s -> (# State# s, a #)
seq# x s = case evaluateInOrder x of (# _, y #) -> (# s, y #)
spark# x s = (# s, x #)

par# :: a -> Int#
par# _ = 1#

numSparks# :: State# s -> (# State# s, Int# #)
numSparks# s = (# s, 0# #)

noDuplicate# :: State# s -> State# s
noDuplicate# s = s

void# :: Void#
void# = Void# ()

-- As in GHC without an event log, these do nothing.

traceEvent#, traceMarker# :: Addr# -> State# s -> State# s
traceEvent# _ s = s
traceMarker# _ s = s

traceBinaryEvent# :: Addr# -> Int# -> State# s -> State# s
traceBinaryEvent# _ _ s = s

prefetchByteArray0#, prefetchByteArray1#, prefetchByteArray2#, prefetchByteArray3# :: ByteArray# -> Int# -> State# s -> State# s
prefetchByteArray0# _ _ s = s
prefetchByteArray1# _ _ s = s
prefetchByteArray2# _ _ s = s
prefetchByteArray3# _ _ s = s

prefetchMutableByteArray0#, prefetchMutableByteArray1#, prefetchMutableByteArray2#, prefetchMutableByteArray3# :: MutableByteArray# s -> Int# -> State# s -> State# s
prefetchMutableByteArray0# _ _ s = s
prefetchMutableByteArray1# _ _ s = s
prefetchMutableByteArray2# _ _ s = s
prefetchMutableByteArray3# _ _ s = s

prefetchAddr0#, prefetchAddr1#, prefetchAddr2#, prefetchAddr3# :: Addr# -> Int# -> State# s -> State# s
prefetchAddr0# _ _ s = s
prefetchAddr1# _ _ s = s
prefetchAddr2# _ _ s = s
prefetchAddr3# _ _ s = s

prefetchValue0#, prefetchValue1#, prefetchValue2#, prefetchValue3# :: a -> State# s -> State# s
prefetchValue0# _ s = s
prefetchValue1# _ s = s
prefetchValue2# _ s = s
prefetchValue3# _ s = s
