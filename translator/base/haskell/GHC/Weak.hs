{-# LANGUAGE MagicHash, UnboxedTuples #-}

module GHC.Weak (Weak (..), mkWeak, deRefWeak, finalize, runFinalizerBatch) where

import Base.Primitive.Weak
import Base.Unlifted (Weak# (..))
import Control.Exception (SomeException, catch)
import Data.Maybe (listToMaybe)
import GHC.Base (Array#, IO (..), Int (..), RealWorld, State#, indexArray#)

-- | A reference to a value that lasts as long as a key does.
data Weak v = Weak (Weak# v)

-- | The finalizer runs some time after the key has died.
mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key value finalizer = IO $ \_ -> case newWeak key value [run | Just (IO run) <- [finalizer]] of
  (# t, weak #) -> (# t, Weak (Weak# weak) #)

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak (Weak# weak)) = IO (\_ -> readWeak weak) >>= \found -> return $! listToMaybe found

-- | Ends the reference, and runs its finalizer now.
finalize :: Weak v -> IO ()
finalize (Weak (Weak# weak)) = IO (\_ -> endWeak weak) >>= mapM_ IO

-- | Runs so many, the last first, and drops their exceptions.
runFinalizerBatch :: Int -> Array# (State# RealWorld -> State# RealWorld) -> IO ()
runFinalizerBatch count finalizers = mapM_ (\index -> run index `catch` ignore) [count - 1, count - 2 .. 0]
  where
    run :: Int -> IO ()
    run (I# index) = IO (\s -> case indexArray# finalizers index of (# finalizer #) -> (# finalizer s, () #))

    ignore :: SomeException -> IO ()
    ignore _ = return ()
