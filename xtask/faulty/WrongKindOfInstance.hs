module WrongKindOfInstance where

instance Functor Int
