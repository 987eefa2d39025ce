module MissingMethods where

data T = T

instance Num T where
  T + T = T

instance Show (a -> b)
