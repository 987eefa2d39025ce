{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | Software transactional memory.
module Base.Transaction
  ( STM (..), TVar (TVar), atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  ) where

import Base.Primitive.Thread
import Base.Runtime
import Base.Unlifted (TVar# (..))
import GHC.Base (Alternative (..), Applicative (..), IO (..), MonadPlus)
import GHC.Exception
import GHC.IO.Exception (fromDetails)

-- | Reads and writes of 'TVar's that other threads see all at once, or not at all.
newtype STM a = STM (State# RealWorld -> (# State# RealWorld, a #))

instance Functor STM where
  fmap f (STM run) = STM (\s -> case run s of (# t, x #) -> (# t, f x #))

instance Applicative STM where
  pure x = STM (\s -> (# s, x #))
  liftA2 f first second = first >>= \x -> fmap (f x) second
  first <*> second = first >>= \f -> fmap f second
  first *> second = first >>= \_ -> second

instance Monad STM where
  STM run >>= next = STM (\s -> case run s of (# t, x #) -> case next x of STM rest -> rest t)

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

atomically :: STM a -> IO a
atomically (STM run) = IO (\_ -> transact run)

-- | Gives up, and starts again once a variable that was read has changed.
retry :: STM a
retry = STM retryTransaction

-- | The second runs in the place of the first if that retries.
orElse :: STM a -> STM a -> STM a
orElse (STM first) (STM second) = STM (\_ -> firstThatSucceeds first second)

throwSTM :: Exception e => e -> STM a
throwSTM exception = STM (\_ -> throw exception)

-- | The writes of the action are undone before the handler runs.
catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM (STM run) handler = STM (\_ -> catchInTransaction run dispatch fromFailure fromDetails)
  where
    dispatch exception = case maybe (throwSTM exception) handler (fromException exception) of STM rest -> rest realWorld#

unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM (IO run) = STM run

-- | It is the runtime's variable itself, so that a weak reference to it does not keep it.
newtype TVar a = Shared (RawTVar a)

-- | GHC's constructor.
pattern TVar :: TVar# RealWorld a -> TVar a
pattern TVar variable <- (variableOf -> variable)
  where
    TVar (TVar# variable) = Shared variable

variableOf :: TVar a -> TVar# RealWorld a
variableOf (Shared variable) = TVar# variable

instance Eq (TVar a) where
  Shared x == Shared y = sameShared x y

newTVar :: a -> STM (TVar a)
newTVar x = unsafeIOToSTM (newTVarIO x)

newTVarIO :: a -> IO (TVar a)
newTVarIO x = IO (\_ -> case newShared x of (# t, variable #) -> (# t, Shared variable #))

readTVar :: TVar a -> STM a
readTVar (Shared variable) = STM (\_ -> readShared variable)

readTVarIO :: TVar a -> IO a
readTVarIO (Shared variable) = IO (\_ -> readCommitted variable)

writeTVar :: TVar a -> a -> STM ()
writeTVar (Shared variable) x = STM (\_ -> writeShared variable x)
