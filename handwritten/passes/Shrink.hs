{-# LANGUAGE ImplicitPrelude #-}

-- | Makes a failing program smaller. Many candidates are ill typed; the test must refuse those.
module Shrink (shrink, size) where

import Data.List (inits, tails)
import Data.Maybe (maybeToList)
import GHC.Plugins
import Generate (constant)

shrink :: (CoreProgram -> IO Bool) -> CoreProgram -> IO CoreProgram
shrink fails binds = search (filter ((< size binds) . size) (programs binds))
  where
    search [] = pure binds
    search (candidate : others) = fails candidate >>= \failed -> if failed then shrink fails candidate else search others

-- | The number of nodes.
size :: CoreProgram -> Int
size = sum . map nodes . concatMap rhssOfBind
  where
    nodes whole = 1 + sum (map nodes (children whole))

children :: CoreExpr -> [CoreExpr]
children whole = case whole of
  App function argument -> [function, argument]
  Lam _ body -> [body]
  Let bind body -> body : rhssOfBind bind
  Case scrutinee _ _ alternatives -> scrutinee : rhssOfAlts alternatives
  _ -> []

-- | Each list with one item replaced by some others.
changingOne :: (a -> [[a]]) -> [a] -> [[a]]
changingOne change items = [before ++ new ++ after | (before, item : after) <- zip (inits items) (tails items), new <- change item]

programs :: CoreProgram -> [CoreProgram]
programs binds = filter (not . null) (changingOne (const [[]]) binds) ++ changingOne (map pure . top) binds
  where
    top bind = [NonRec (retyped binder part) part | part <- concatMap parts (rhssOfBind bind), binder <- take 1 (bindersOf bind), isClosedLambda part] ++ bindings bind
    parts whole = concatMap (\child -> child : parts child) (children whole)
    isClosedLambda part = not (null (fst (collectBinders part))) && all (`elem` bindersOfBinds binds) (exprFreeVarsList part)
    retyped binder value = binder `setIdType` exprType value `setIdArity` 0

bindings :: CoreBind -> [CoreBind]
bindings (NonRec binder value) = map (NonRec binder) (expressions value)
bindings (Rec pairs) =
  [NonRec binder value | (binder, value) <- pairs]
    ++ map Rec (filter (not . null) (changingOne (\pair -> [] : map pure (traverse expressions pair)) pairs))

expressions :: CoreExpr -> [CoreExpr]
expressions (Type _) = []
expressions whole = maybeToList (constant 0 (exprType whole)) ++ filter isAlike (descendants whole) ++ deeper
  where
    descendants = concatMap (\child -> child : descendants child) . children
    isAlike part = not (isTypeArg part) && eqType (exprType part) (exprType whole)
    deeper = case whole of
      App function argument -> map (`App` argument) (expressions function) ++ map (App function) (expressions argument)
      Lam binder body -> map (Lam binder) (expressions body)
      Let bind body -> map (`Let` body) (bindings bind) ++ map (Let bind) (expressions body)
      Case scrutinee binder ty alternatives ->
        [Case scrutinee binder ty [(DEFAULT, [], body)] | body <- rhssOfAlts alternatives]
          ++ [Case smaller binder ty alternatives | smaller <- expressions scrutinee]
          ++ map (Case scrutinee binder ty) (changingOne (\(first, fields, body) -> [[(first, fields, smaller)] | smaller <- expressions body]) alternatives)
      _ -> []
