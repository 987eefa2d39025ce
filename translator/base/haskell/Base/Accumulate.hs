{-# LANGUAGE NoImplicitPrelude #-}

-- | Applicative functors that pass a state in one direction or the other.
module Base.Accumulate (Rightwards (..), Leftwards (..)) where

import GHC.Base

newtype Rightwards s a = Rightwards (s -> (s, a))

instance Functor (Rightwards s) where
  fmap f (Rightwards run) = Rightwards (\start -> let (end, x) = run start in (end, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\state -> (state, x))
  liftA2 f (Rightwards left) (Rightwards right) = Rightwards $ \start ->
    let (middle, x) = left start
        (end, y) = right middle
     in (end, f x y)

newtype Leftwards s a = Leftwards (s -> (s, a))

instance Functor (Leftwards s) where
  fmap f (Leftwards run) = Leftwards (\start -> let (end, x) = run start in (end, f x))

instance Applicative (Leftwards s) where
  pure x = Leftwards (\state -> (state, x))
  liftA2 f (Leftwards left) (Leftwards right) = Leftwards $ \start ->
    let (middle, y) = right start
        (end, x) = left middle
     in (end, f x y)
