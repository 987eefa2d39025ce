module MissingInstance where

data T = T

s :: String
s = show T ++ show id
