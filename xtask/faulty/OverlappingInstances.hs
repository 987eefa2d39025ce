{-# LANGUAGE FlexibleInstances #-}

module OverlappingInstances where

class Name a where name :: a -> String
instance Name [a] where name _ = "list"
instance Name [Char] where name _ = "text"

x :: String
x = name "a"
