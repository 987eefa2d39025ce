module MixedFixities where

x :: Bool
x = 1 == 2 == True
