{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on threads, boxes and transactions.
module Base.Primop.Concurrent where

import Base.Primitive.Mutable (flag)
import Base.Primitive.Thread
import Base.Runtime
import Base.Unlifted
import GHC.Base (unsafeCoerce)
import GHC.Conc.Sync (throwTo)
import GHC.Exception (SomeException, fromFailure)
import GHC.Exts (Int (..), Int#)
import GHC.IO.Exception (fromDetails)
import GHC.Types (IO (..))

-- | As in GHC, the type does not say that the argument is an action.
fork# :: a -> State# RealWorld -> (# State# RealWorld, ThreadId# #)
fork# action _ = case forkThread (\s -> case unsafeCoerce action :: IO () of IO run -> run s) of
  (# t, thread #) -> (# t, ThreadId# thread #)

forkOn# :: Int# -> a -> State# RealWorld -> (# State# RealWorld, ThreadId# #)
forkOn# _ action s = case fork# action s of
  (# _, ThreadId# thread #) -> case pinThread thread of (# t, _ #) -> (# t, ThreadId# thread #)

myThreadId# :: State# RealWorld -> (# State# RealWorld, ThreadId# #)
myThreadId# s = case currentThread s of (# t, thread #) -> (# t, ThreadId# thread #)

yield# :: State# RealWorld -> State# RealWorld
yield# s = case giveWay s of (# t, _ #) -> t

killThread# :: ThreadId# -> a -> State# RealWorld -> State# RealWorld
killThread# (ThreadId# thread) exception s = case throwTo (unsafeCoerce thread) (unsafeCoerce exception :: SomeException) of
  IO run -> case run s of (# t, _ #) -> t

-- | Only GHC's debugging runtime shows a label.
labelThread# :: ThreadId# -> Addr# -> State# RealWorld -> State# RealWorld
labelThread# _ _ s = s

isCurrentThreadBound# :: State# RealWorld -> (# State# RealWorld, Int# #)
isCurrentThreadBound# s = (# s, 0# #)

threadStatus# :: ThreadId# -> State# RealWorld -> (# State# RealWorld, Int#, Int#, Int# #)
threadStatus# (ThreadId# thread) _ = case statusOfThread thread of
  (# _, I# status #) -> case isThreadPinned thread of (# t, isPinned #) -> (# t, status, 0#, flag isPinned #)

delay#, waitRead#, waitWrite# :: Int# -> State# s -> State# s
delay# time s = case delayThread (I# time) of (# _, _ #) -> s
waitRead# descriptor s = case awaitReadable (I# descriptor) of (# _, _ #) -> s
waitWrite# descriptor s = case awaitWritable (I# descriptor) of (# _, _ #) -> s

newMVar# :: State# s -> (# State# s, MVar# s a #)
newMVar# s = case newBox realWorld# of (# _, box #) -> (# s, MVar# box #)

takeMVar#, readMVar# :: MVar# s a -> State# s -> (# State# s, a #)
takeMVar# (MVar# box) s = case takeBox box of (# _, x #) -> (# s, x #)
readMVar# (MVar# box) s = case readBox box of (# _, x #) -> (# s, x #)

putMVar# :: MVar# s a -> a -> State# s -> State# s
putMVar# (MVar# box) x s = case putBox box x of (# _, _ #) -> s

tryTakeMVar#, tryReadMVar# :: MVar# s a -> State# s -> (# State# s, Int#, a #)
tryTakeMVar# (MVar# box) s = case tryTakeBox box of (# _, found #) -> flagged found s
tryReadMVar# (MVar# box) s = case tryReadBox box of (# _, found #) -> flagged found s

tryPutMVar# :: MVar# s a -> a -> State# s -> (# State# s, Int# #)
tryPutMVar# (MVar# box) x s = case tryPutBox box x of (# _, isDone #) -> (# s, flag isDone #)

isEmptyMVar# :: MVar# s a -> State# s -> (# State# s, Int# #)
isEmptyMVar# (MVar# box) s = case tryReadBox box of (# _, found #) -> (# s, flag (null found) #)

sameMVar# :: MVar# s a -> MVar# s a -> Int#
sameMVar# (MVar# x) (MVar# y) = flag (sameBox x y)

newIOPort# :: State# s -> (# State# s, IOPort# s a #)
newIOPort# s = case newBox realWorld# of (# _, box #) -> (# s, IOPort# box #)

readIOPort# :: IOPort# s a -> State# s -> (# State# s, a #)
readIOPort# (IOPort# box) s = takeMVar# (MVar# box) s

writeIOPort# :: IOPort# s a -> a -> State# s -> (# State# s, Int# #)
writeIOPort# (IOPort# box) x s = tryPutMVar# (MVar# box) x s

sameIOPort# :: IOPort# s a -> IOPort# s a -> Int#
sameIOPort# (IOPort# x) (IOPort# y) = flag (sameBox x y)

-- | With one capability, nothing is sparked.
getSpark# :: State# s -> (# State# s, Int#, a #)
getSpark# s = flagged [] s

newTVar# :: a -> State# s -> (# State# s, TVar# s a #)
newTVar# x s = case newShared x of (# _, variable #) -> (# s, TVar# variable #)

readTVar#, readTVarIO# :: TVar# s a -> State# s -> (# State# s, a #)
readTVar# (TVar# variable) s = case readShared variable of (# _, x #) -> (# s, x #)
readTVarIO# (TVar# variable) s = case readCommitted variable of (# _, x #) -> (# s, x #)

writeTVar# :: TVar# s a -> a -> State# s -> State# s
writeTVar# (TVar# variable) x s = case writeShared variable x of (# _, _ #) -> s

sameTVar# :: TVar# s a -> TVar# s a -> Int#
sameTVar# (TVar# x) (TVar# y) = flag (sameShared x y)

atomically# :: Action a -> Action a
atomically# action _ = transact action

retry# :: Action a
retry# s = retryTransaction s

catchRetry# :: Action a -> Action a -> Action a
catchRetry# first second _ = firstThatSucceeds first second

catchSTM# :: Action a -> (b -> Action a) -> Action a
catchSTM# action handler _ =
  catchInTransaction action (\exception -> handler (unsafeCoerce exception) realWorld#) fromFailure fromDetails

-- | What a foreign import of @rts_getThreadId@ means.
numberOfThread :: Num number => ThreadId# -> number
numberOfThread (ThreadId# thread) = fromIntegral (threadNumber thread)
