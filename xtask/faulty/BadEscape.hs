module BadEscape where

text :: String
text = "a\qb"
