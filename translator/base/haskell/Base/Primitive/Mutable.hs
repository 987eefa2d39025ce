{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The runtime's variables and arrays of lazy values.
module Base.Primitive.Mutable where

import Base.Runtime
import GHC.Exts (Int#)

foreign import prim "variable::new" newVariable :: a -> Outcome (MutVar a)
foreign import prim "variable::read" readVariable :: MutVar a -> Outcome a
foreign import prim "variable::write" writeVariable :: MutVar a -> a -> Outcome ()
foreign import prim "variable::same total" sameVariable :: MutVar a -> MutVar a -> Bool

foreign import prim "array::new" newCells :: Int -> a -> Outcome (MutArray a)
foreign import prim "array::copy" copyCells :: MutArray a -> Outcome (MutArray a)
foreign import prim "array::slice" sliceCells :: MutArray a -> Int# -> Int# -> Outcome (MutArray a)
foreign import prim "array::read" readCell :: MutArray a -> Int -> Outcome a
foreign import prim "array::get" getCell :: MutArray a -> Int -> a
foreign import prim "array::write" writeCell :: MutArray a -> Int -> a -> Outcome ()
foreign import prim "array::copy_into" copyInto :: MutArray a -> Int# -> MutArray a -> Int# -> Int# -> State# s -> State# s
foreign import prim "array::shrink" shrinkCells :: MutArray a -> Int# -> State# s -> State# s
foreign import prim "array::length" countCells :: MutArray a -> Int#
foreign import prim "array::same" sameCells :: MutArray a -> MutArray a -> Bool

foreign import prim "object::same_pointer" samePointer :: a -> a -> Bool
foreign import prim "object::first_field unsafe strict" firstField :: a -> b
foreign import prim "exception::evaluate" evaluateInOrder :: a -> Outcome a

flag :: Bool -> Int#
flag holds = if holds then 1# else 0#
