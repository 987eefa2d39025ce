{-# LANGUAGE MagicHash, PolyKinds, UnboxedTuples #-}

-- | GHC's primitives on weak references, stable names and stable pointers.
module Base.Primop.Weak where

import Base.Primitive.Mutable (flag)
import Base.Primitive.Thread (Action, flagged)
import Base.Primitive.Weak
import Base.Primop.Memory
import Base.Runtime
import Base.Unlifted
import GHC.Base (unsafeCoerce)
import GHC.Exts (Int (..), Int#, TYPE)

mkWeak# :: forall r (k :: TYPE r) v c. k -> v -> Action c -> State# RealWorld -> (# State# RealWorld, Weak# v #)
mkWeak# key value finalizer _ = case newWeak key value [\s -> case finalizer s of (# t, _ #) -> (# t, () #)] of
  (# t, weak #) -> (# t, Weak# weak #)

mkWeakNoFinalizer# :: forall r (k :: TYPE r) v. k -> v -> State# RealWorld -> (# State# RealWorld, Weak# v #)
mkWeakNoFinalizer# key value _ = case newWeak key value [] of (# t, weak #) -> (# t, Weak# weak #)

addCFinalizerToWeak# :: Addr# -> Addr# -> Int# -> Addr# -> Weak# v -> State# RealWorld -> (# State# RealWorld, Int# #)
addCFinalizerToWeak# function pointer hasEnvironment environment (Weak# weak) _ =
  case addFinalizerInC function pointer hasEnvironment environment weak of (# t, I# isAlive #) -> (# t, isAlive #)

deRefWeak# :: Weak# v -> State# RealWorld -> (# State# RealWorld, Int#, v #)
deRefWeak# (Weak# weak) _ = case readWeak weak of (# t, found #) -> flagged found t

finalizeWeak# :: Weak# v -> State# RealWorld -> (# State# RealWorld, Int#, Action b #)
finalizeWeak# (Weak# weak) _ = case endWeak weak of (# t, finalizer #) -> flagged (unsafeCoerce finalizer) t

makeStableName# :: a -> State# RealWorld -> (# State# RealWorld, StableName# a #)
makeStableName# x _ = case nameOf x of (# t, name #) -> (# t, StableName# name #)

stableNameToInt# :: StableName# a -> Int#
stableNameToInt# (StableName# name) = case nameNumber name of I# number -> number

eqStableName# :: StableName# a -> StableName# b -> Int#
eqStableName# (StableName# x) (StableName# y) = flag (nameNumber x == nameNumber y)

makeStablePtr# :: a -> State# RealWorld -> (# State# RealWorld, StablePtr# a #)
makeStablePtr# x _ = case newStable x of (# t, number #) -> (# t, StablePtr# number #)

deRefStablePtr# :: StablePtr# a -> Action a
deRefStablePtr# (StablePtr# number) _ = readStable number

freeStablePtr# :: StablePtr# a -> State# RealWorld -> State# RealWorld
freeStablePtr# (StablePtr# number) _ = case freeStable number of (# t, _ #) -> t

eqStablePtr# :: StablePtr# a -> StablePtr# a -> Int#
eqStablePtr# (StablePtr# x) (StablePtr# y) = flag (x == y)

indexStablePtrArray#, indexWord8ArrayAsStablePtr# :: ByteArray# -> Int# -> StablePtr# a
indexStablePtrArray# array i = StablePtr# (I# (indexIntArray# array i))
indexWord8ArrayAsStablePtr# array i = StablePtr# (I# (indexWord8ArrayAsInt# array i))

indexStablePtrOffAddr# :: Addr# -> Int# -> StablePtr# a
indexStablePtrOffAddr# address i = StablePtr# (I# (indexIntOffAddr# address i))

readStablePtrArray#, readWord8ArrayAsStablePtr# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, StablePtr# a #)
readStablePtrArray# array i s = case readIntArray# array i s of (# t, n #) -> (# t, StablePtr# (I# n) #)
readWord8ArrayAsStablePtr# array i s = case readWord8ArrayAsInt# array i s of (# t, n #) -> (# t, StablePtr# (I# n) #)

readStablePtrOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, StablePtr# a #)
readStablePtrOffAddr# address i s = case readIntOffAddr# address i s of (# t, n #) -> (# t, StablePtr# (I# n) #)

writeStablePtrArray#, writeWord8ArrayAsStablePtr# :: MutableByteArray# s -> Int# -> StablePtr# a -> State# s -> State# s
writeStablePtrArray# array i (StablePtr# (I# n)) s = writeIntArray# array i n s
writeWord8ArrayAsStablePtr# array i (StablePtr# (I# n)) s = writeWord8ArrayAsInt# array i n s

writeStablePtrOffAddr# :: Addr# -> Int# -> StablePtr# a -> State# s -> State# s
writeStablePtrOffAddr# address i (StablePtr# (I# n)) s = writeIntOffAddr# address i n s
