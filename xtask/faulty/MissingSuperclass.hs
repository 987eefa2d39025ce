module MissingSuperclass where

data T = T

instance Ord T where compare _ _ = EQ
