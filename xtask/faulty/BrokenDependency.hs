{-# LANGUAGE FunctionalDependencies #-}

module BrokenDependency where

class Convert a b | a -> b
instance Convert Int Bool
instance Convert Int Char
