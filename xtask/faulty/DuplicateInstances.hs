module DuplicateInstances where

data T = T deriving Eq

instance Eq T where _ == _ = False
