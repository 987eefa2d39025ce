module Shelves where

newtype Shelves a = Shelves [a]

bare :: Shelves a
bare = missing
