{-# LANGUAGE RankNTypes #-}

module NotPolymorphicEnough where

both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

x :: (Int, Bool)
x = both not
