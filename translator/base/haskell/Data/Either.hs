{-# LANGUAGE NoImplicitPrelude #-}

module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

import GHC.Base
import GHC.Read
import GHC.Show

-- | One of two values. As a monad, 'Left' is failure.
data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

lefts :: [Either a b] -> [a]
lefts choices = [x | Left x <- choices]

rights :: [Either a b] -> [b]
rights choices = [y | Right y <- choices]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (choice : rest) = case choice of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)
  where
    (xs, ys) = partitionEithers rest

isLeft, isRight :: Either a b -> Bool
isLeft (Left _) = True
isLeft (Right _) = False
isRight (Left _) = False
isRight (Right _) = True

fromLeft :: a -> Either a b -> a
fromLeft _ (Left x) = x
fromLeft fallback _ = fallback

fromRight :: b -> Either a b -> b
fromRight _ (Right y) = y
fromRight fallback _ = fallback

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x
  Left e <*> _ = Left e
  Right f <*> x = fmap f x
  Left e *> _ = Left e
  Right _ *> y = y

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x
  (>>) = (*>)
