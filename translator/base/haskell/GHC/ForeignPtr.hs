{-# LANGUAGE BangPatterns, MagicHash, ScopedTypeVariables, UnboxedTuples #-}

-- | Pointers that keep their memory, and may have finalizers.
module GHC.ForeignPtr
  ( ForeignPtr (..), ForeignPtrContents (..), Finalizers (..), FinalizerPtr, FinalizerEnvPtr
  , newForeignPtr_, mallocForeignPtr, mallocPlainForeignPtr, mallocForeignPtrBytes, mallocPlainForeignPtrBytes
  , mallocForeignPtrAlignedBytes, mallocPlainForeignPtrAlignedBytes, newConcForeignPtr
  , addForeignPtrFinalizer, addForeignPtrFinalizerEnv, addForeignPtrConcFinalizer, finalizeForeignPtr
  , unsafeForeignPtrToPtr, castForeignPtr, plusForeignPtr, withForeignPtr, unsafeWithForeignPtr, touchForeignPtr
  ) where

import Data.IORef
import Foreign.Storable
import GHC.Base
import GHC.Ptr

data ForeignPtr a = ForeignPtr Addr# ForeignPtrContents

-- | What keeps the memory. The finalizers run once their variable is garbage.
data ForeignPtrContents
  = PlainForeignPtr !(IORef Finalizers)
  | FinalPtr
  | MallocPtr (MutableByteArray# RealWorld) !(IORef Finalizers)
  | PlainPtr (MutableByteArray# RealWorld)

-- | Those in Haskell have a variable of their own, since what runs them must not keep the pointer's.
data Finalizers = NoFinalizers | CFinalizers (Weak# ()) | HaskellFinalizers (IORef [IO ()])

type FinalizerPtr a = FunPtr (Ptr a -> IO ())

type FinalizerEnvPtr env a = FunPtr (Ptr env -> Ptr a -> IO ())

instance Eq (ForeignPtr a) where
  x == y = unsafeForeignPtrToPtr x == unsafeForeignPtrToPtr y

instance Ord (ForeignPtr a) where
  compare x y = compare (unsafeForeignPtrToPtr x) (unsafeForeignPtrToPtr y)

instance Show (ForeignPtr a) where
  showsPrec precedence pointer = showsPrec precedence (unsafeForeignPtrToPtr pointer)

newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ (Ptr address) = newIORef NoFinalizers >>= \finalizers -> return (ForeignPtr address $! PlainForeignPtr finalizers)

newConcForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newConcForeignPtr pointer finalizer = newForeignPtr_ pointer >>= \owner -> owner <$ addForeignPtrConcFinalizer owner finalizer

mallocForeignPtr, mallocPlainForeignPtr :: forall a. Storable a => IO (ForeignPtr a)
mallocForeignPtr = finalizable "mallocForeignPtr" (sizeOf (undefined :: a)) (alignment (undefined :: a))
mallocPlainForeignPtr = pinned "mallocForeignPtr" (sizeOf (undefined :: a)) (alignment (undefined :: a))

mallocForeignPtrBytes, mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size = finalizable "mallocForeignPtrBytes" size 16
mallocPlainForeignPtrBytes size = pinned "mallocPlainForeignPtrBytes" size 16

mallocForeignPtrAlignedBytes, mallocPlainForeignPtrAlignedBytes :: Int -> Int -> IO (ForeignPtr a)
mallocForeignPtrAlignedBytes size unit = finalizable "mallocForeignPtrAlignedBytes" size unit
mallocPlainForeignPtrAlignedBytes size unit = pinned "mallocPlainForeignPtrAlignedBytes" size unit

pinned, finalizable :: String -> Int -> Int -> IO (ForeignPtr a)
pinned location (I# size) (I# unit)
  | isTrue# (size <# 0#) = errorWithoutStackTrace (location ++ ": size must be >= 0")
  | otherwise = IO $ \s -> case newAlignedPinnedByteArray# size unit s of
      (# t, array #) -> case unsafeFreezeByteArray# array t of
        (# u, bytes #) -> let !pointer = ForeignPtr (byteArrayContents# bytes) (PlainPtr array) in (# u, pointer #)
finalizable location size unit = do
  ForeignPtr address (PlainPtr array) <- pinned location size unit
  finalizers <- newIORef NoFinalizers
  return (ForeignPtr address $! MallocPtr array finalizers)

addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer (FunPtr function) pointer = addInC function 0# nullAddr# pointer

addForeignPtrFinalizerEnv :: FinalizerEnvPtr env a -> Ptr env -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv (FunPtr function) (Ptr environment) pointer = addInC function 1# environment pointer

addInC :: Addr# -> Int# -> Addr# -> ForeignPtr a -> IO ()
addInC function hasEnvironment environment (ForeignPtr address contents) = do
  (variable, keepMemory) <- finalizersOf contents
  readIORef variable >>= \known -> case known of
    CFinalizers weak -> IO (\s -> case addCFinalizerToWeak# function address hasEnvironment environment weak s of (# t, _ #) -> (# t, () #))
    HaskellFinalizers _ -> mixed
    NoFinalizers -> do
      IO (\s -> case mkWeak# variable () (unIO keepMemory) s of (# t, weak #) -> unIO (writeIORef variable (CFinalizers weak)) t)
      addInC function hasEnvironment environment (ForeignPtr address contents)

addForeignPtrConcFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrConcFinalizer (ForeignPtr _ contents) finalizer = do
  (variable, keepMemory) <- finalizersOf contents
  readIORef variable >>= \known -> case known of
    HaskellFinalizers actions -> modifyIORef actions (finalizer :)
    CFinalizers _ -> mixed
    NoFinalizers -> do
      actions <- newIORef [finalizer]
      writeIORef variable (HaskellFinalizers actions)
      IO (\s -> case mkWeak# variable () (unIO (runOnce actions >> keepMemory)) s of (# t, _ #) -> (# t, () #))

-- | With an action that keeps the memory until it runs.
finalizersOf :: ForeignPtrContents -> IO (IORef Finalizers, IO ())
finalizersOf (PlainForeignPtr variable) = return (variable, return ())
finalizersOf (MallocPtr array variable) = return (variable, IO (\s -> (# touch# array s, () #)))
finalizersOf _ = errorWithoutStackTrace "GHC.ForeignPtr: attempt to add a finalizer to a plain pointer or a final pointer"

mixed :: IO a
mixed = errorWithoutStackTrace "GHC.ForeignPtr: attempt to mix Haskell and C finalizers in the same ForeignPtr"

runOnce :: IORef [IO ()] -> IO ()
runOnce actions = atomicModifyIORef actions (\waiting -> ([], waiting)) >>= sequence_

-- | Runs the finalizers now, the last first.
finalizeForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr (ForeignPtr _ FinalPtr) = return ()
finalizeForeignPtr (ForeignPtr _ (PlainPtr _)) = return ()
finalizeForeignPtr (ForeignPtr _ contents) = do
  (variable, _) <- finalizersOf contents
  atomicModifyIORef variable (\known -> (NoFinalizers, known)) >>= \known -> case known of
    NoFinalizers -> return ()
    HaskellFinalizers actions -> runOnce actions
    CFinalizers weak -> IO (\s -> case finalizeWeak# weak s of (# t, _, _ #) -> (# t, () #))

unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr (ForeignPtr address _) = Ptr address

castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr (ForeignPtr address contents) = ForeignPtr address contents

plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (ForeignPtr address contents) (I# offset) = ForeignPtr (plusAddr# address offset) contents

-- | The memory stays until the action ends.
withForeignPtr, unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr pointer use = IO $ \s -> case pointer of
  ForeignPtr address contents -> case unIO (use (Ptr address)) s of (# t, result #) -> (# touch# contents t, result #)
unsafeWithForeignPtr pointer use = withForeignPtr pointer use

touchForeignPtr :: ForeignPtr a -> IO ()
touchForeignPtr (ForeignPtr _ contents) = IO (\s -> (# touch# contents s, () #))
