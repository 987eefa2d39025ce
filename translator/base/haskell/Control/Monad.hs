{-# LANGUAGE BangPatterns #-}

module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void, join, msum, mfilter, filterM
  , mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$>), (<$!>)
  ) where

import Data.Foldable (foldlM, forM_, msum, sequenceA_)
import Data.Functor (void)
import Data.Traversable (forM)
import GHC.Base (Alternative (..), MonadPlus (..), ap, join, liftA2, liftM, liftM2, liftM3, liftM4, liftM5, when)

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) f g x = f x >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) g f x = f x >>= g

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> let !y = f x in return y

-- | Repeats an action without end.
forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

-- | Fails unless the condition holds.
guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

-- | Runs the action unless the condition holds.
unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \x -> if keep x then return x else mzero

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ [] = pure []
filterM test (x : xs) = liftA2 (\keep rest -> if keep then x : rest else rest) (test x) (filterM test xs)

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

-- | Folds from the left with an action.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f z xs = foldlM f z xs

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f z xs = foldlM f z xs >> return ()

-- | Runs an action a number of times.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = if count <= 0 then pure [] else liftA2 (:) action (replicateM (count - 1) action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = if count <= 0 then pure () else action *> replicateM_ (count - 1) action
