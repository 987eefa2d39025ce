{-# LANGUAGE NoImplicitPrelude #-}

module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Base.Accumulate
import Data.Either (Either (..))
import Data.Foldable (Foldable)
import Data.Functor.Const
import Data.Functor.Identity
import GHC.Base hiding (mapM, sequence)
import GHC.Tuple (Solo (..))

-- | Structures that can be rebuilt, from left to right, from the results of an action.
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  traverse f xs = sequenceA (fmap f xs)

  sequenceA :: Applicative f => t (f a) -> f (t a)
  sequenceA actions = traverse id actions

  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  mapM f xs = traverse f xs

  sequence :: Monad m => t (m a) -> m (t a)
  sequence actions = sequenceA actions

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) a) where
  traverse f (x, y) = fmap (\result -> (x, result)) (f y)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs

-- | Maps, and passes a state from left to right.
mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = case traverse (\x -> Rightwards (\state -> f state x)) xs of Rightwards run -> run start

-- | Maps, and passes a state from right to left.
mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start xs = case traverse (\x -> Leftwards (\state -> f state x)) xs of Leftwards run -> run start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f xs = runIdentity (traverse (\x -> Identity (f x)) xs)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f xs = getConst (traverse (\x -> Const (f x)) xs)

instance Traversable Solo where
  traverse f (Solo x) = fmap Solo (f x)
