module CoreStats where

import Core

exprSize :: Expr -> Int
exprSize (Let pairs body) = sum (map pairSize pairs) + exprSize body
exprSize (Case e alternatives) = exprSize e + sum (map altSize alternatives)
exprSize _ = 1

pairSize :: (Int, Expr) -> Int
pairSize (_, e) = 1 + exprSize e

altSize :: (Bool, Expr) -> Int
altSize (_, e) = exprSize e
