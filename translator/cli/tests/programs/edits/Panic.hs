module Panic where

panic :: String -> a
panic = missing

someSDoc :: String
someSDoc = "some"
