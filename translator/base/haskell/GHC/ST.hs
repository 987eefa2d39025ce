{-# LANGUAGE MagicHash, PatternSynonyms, RankNTypes #-}

module GHC.ST
  ( ST (Thread.ST), Thread.STRep, RealWorld, runST, fixST, stToIO, ioToST, unsafeIOToST, unsafeSTToIO, unsafeInterleaveST
  , unsafeDupableInterleaveST
  ) where

import Base.Primitive.Thread (fixAction)
import Base.Runtime (realWorld#)
import qualified Base.StateThread as Thread
import Control.Monad.ST.Unsafe (unsafeDupableInterleaveST)
import Control.Monad.Fix
import GHC.Base (Applicative (..), IO (..), unIO)
import GHC.IO (unsafeInterleaveIO, unsafePerformIO)

-- | An action that changes only variables of its own, which @s@ marks.
newtype ST s a = ST (IO a)

data RealWorld

-- | Runs an action whose variables cannot escape.
runST :: (forall s. ST s a) -> a
runST action = unsafePerformIO (stToIO action)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (IO (\_ -> fixAction False (\x -> unIO (unsafeSTToIO (f x)) realWorld#)))

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action

ioToST :: IO a -> ST RealWorld a
ioToST action = ST action

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = ST action

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = action

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST action) = ST (unsafeInterleaveIO action)

instance Functor (ST s) where
  fmap f (ST action) = ST (fmap f action)

instance Applicative (ST s) where
  pure x = ST (pure x)
  liftA2 f (ST first) (ST second) = ST (liftA2 f first second)
  ST first *> ST second = ST (first *> second)

instance Monad (ST s) where
  ST action >>= next = ST (action >>= \x -> unsafeSTToIO (next x))
  ST first >> ST second = ST (first >> second)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"
