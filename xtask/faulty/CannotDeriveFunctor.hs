{-# LANGUAGE DeriveFunctor #-}

module CannotDeriveFunctor where

newtype Sink a = Sink (a -> Int) deriving Functor
