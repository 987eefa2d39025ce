{-# LANGUAGE RankNTypes #-}

-- | Actions that run only once their result, or that of a later action, is needed.
module Control.Monad.ST.Lazy (ST, RealWorld, runST, fixST, strictToLazyST, lazyToStrictST, stToIO) where

import Control.Monad (ap)
import Control.Monad.Fix
import GHC.IO (unsafePerformIO)
import GHC.ST (RealWorld)
import qualified GHC.ST as Strict

-- | Evaluating the unit that an action is given, or gives, performs all effects up to that point.
newtype ST s a = ST (() -> (a, ()))

from :: ST s a -> () -> (a, ())
from (ST action) = action

runST :: (forall s. ST s a) -> a
runST action = fst (from action ())

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\before -> let result = from (f (fst result)) before in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\() -> unsafePerformIO (Strict.unsafeSTToIO (fmap (\x -> (x, ())) action)))

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = return () >>= \start -> case from action start of (x, ()) -> return x

stToIO :: ST RealWorld a -> IO a
stToIO action = Strict.stToIO (lazyToStrictST action)

instance Functor (ST s) where
  fmap f action = ST (\before -> let (x, after) = from action before in (f x, after))

instance Applicative (ST s) where
  pure x = ST (\now -> (x, now))
  (<*>) = ap

instance Monad (ST s) where
  action >>= next = ST (\before -> let (x, after) = from action before in from (next x) after)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST
