{-# LANGUAGE NoImplicitPrelude #-}

module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

import GHC.Base

infixl 4 <$>, $>
infixl 1 <&>

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> xs = fmap f xs

(<&>) :: Functor f => f a -> (a -> b) -> f b
xs <&> f = fmap f xs

($>) :: Functor f => f a -> b -> f b
xs $> y = y <$ xs

-- | Discards the result.
void :: Functor f => f a -> f ()
void xs = () <$ xs
