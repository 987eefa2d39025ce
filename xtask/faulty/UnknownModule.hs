module UnknownModule where

import Data.Lisp

x :: Int
x = 1
