-- package: containers
module Containers where

import qualified Data.IntMap as IntMap
import qualified Data.Map as Map

result :: String
result = unlines
  [ show (Map.toList (Map.delete 'n' (foldr (\c -> Map.insertWith (+) c (1 :: Int)) Map.empty "mississippi in maine")))
  , show (IntMap.toList (IntMap.delete 2 (foldr (\k -> IntMap.insert k (k > 0)) IntMap.empty [3, -1, 2, minBound, 40, maxBound])))
  ]
