module Exitify where

import Core

freeVarsOf :: ([Int], Expr) -> [Int]
freeVarsOf = fst

deAnnotate :: ([Int], Expr) -> Expr
deAnnotate = snd

exitifyRec :: ([Int], Expr) -> [Int]
exitifyRec annotated = go annotated where go e = freeVarsOf e
