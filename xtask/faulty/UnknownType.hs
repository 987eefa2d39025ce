module UnknownType where

f :: Mabye Int -> Strng
f _ = ""
