module CoreSubst where

import Data.List (mapAccumL)

substIdBndr :: String -> [Int] -> [Int] -> Int -> ([Int], Int)
substIdBndr _ _ subst v = (v : subst, v + 100)

substRecBndrs :: [Int] -> [Int] -> ([Int], [Int])
substRecBndrs subst bndrs = (new_subst, new_bndrs)
  where
    (new_subst, new_bndrs) = mapAccumL (substIdBndr "rec-bndr" new_subst) subst bndrs
