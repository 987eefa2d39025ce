module AmbiguousName where

import Data.Map

f :: [Int] -> [Int]
f = filter even
