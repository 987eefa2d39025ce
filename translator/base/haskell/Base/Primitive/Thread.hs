{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The runtime's threads, boxes and transactions. A list of at most one value stands for a 'Maybe'.
module Base.Primitive.Thread where

import Base.Runtime
import GHC.Exts (Int#)

type Action a = State# RealWorld -> Outcome a

foreign import prim "thread::fork lazy forks" forkThread :: Action a -> Outcome RawThread
foreign import prim "thread::fork_unmasked lazy forks" forkUnmasked :: Action a -> Outcome RawThread
foreign import prim "thread::current" currentThread :: State# RealWorld -> Outcome RawThread
foreign import prim "thread::number total" threadNumber :: RawThread -> Int
foreign import prim "thread::status" statusOfThread :: RawThread -> Outcome Int
foreign import prim "thread::pin" pinThread :: RawThread -> Outcome ()
foreign import prim "thread::is_pinned" isThreadPinned :: RawThread -> Outcome Bool
foreign import prim "thread::give_way" giveWay :: State# RealWorld -> Outcome ()
foreign import prim "thread::throw_to lazy" throwToThread :: RawThread -> e -> String -> Outcome ()
foreign import prim "thread::throw_exit_to" throwExitToThread :: RawThread -> String -> Outcome ()
foreign import prim "thread::delay" delayThread :: Int -> Outcome ()
foreign import prim "thread::await_readable" awaitReadable :: Int -> Outcome ()
foreign import prim "thread::await_writable" awaitWritable :: Int -> Outcome ()

foreign import prim "mvar::new" newBox :: State# RealWorld -> Outcome (RawMVar a)
foreign import prim "mvar::take" takeBox :: RawMVar a -> Outcome a
foreign import prim "mvar::read" readBox :: RawMVar a -> Outcome a
foreign import prim "mvar::put" putBox :: RawMVar a -> a -> Outcome ()
foreign import prim "mvar::try_take" tryTakeBox :: RawMVar a -> Outcome [a]
foreign import prim "mvar::try_read" tryReadBox :: RawMVar a -> Outcome [a]
foreign import prim "mvar::try_put" tryPutBox :: RawMVar a -> a -> Outcome Bool
foreign import prim "mvar::same total" sameBox :: RawMVar a -> RawMVar a -> Bool
foreign import prim "mvar::fix lazy" fixAction :: Bool -> (a -> Outcome a) -> Outcome a

foreign import prim "stm::new" newShared :: a -> Outcome (RawTVar a)
foreign import prim "stm::read" readShared :: RawTVar a -> Outcome a
foreign import prim "stm::read_committed" readCommitted :: RawTVar a -> Outcome a
foreign import prim "stm::write" writeShared :: RawTVar a -> a -> Outcome ()
foreign import prim "stm::same total" sameShared :: RawTVar a -> RawTVar a -> Bool
foreign import prim "stm::atomically lazy" transact :: Action a -> Outcome a
foreign import prim "stm::retry" retryTransaction :: State# RealWorld -> Outcome a
foreign import prim "stm::or_else lazy" firstThatSucceeds :: Action a -> Action a -> Outcome a

foreign import prim "stm::catch lazy"
  catchInTransaction :: Action a -> (e -> Outcome a) -> (Int -> String -> e) -> ([String] -> e) -> Outcome a

-- | As GHC's primitives give a value that may be missing.
flagged :: [a] -> State# s -> (# State# s, Int#, a #)
flagged (x : _) s = (# s, 1#, x #)
flagged [] s = (# s, 0#, errorWithoutStackTrace "the primitive gave no value" #)
