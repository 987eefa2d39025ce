module AmbiguousVariable where

again :: String -> String
again = show . read

class Empty a where none :: a

x :: Int
x = const 1 (length [none])
