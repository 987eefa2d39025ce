{-# LANGUAGE ImplicitPrelude #-}

-- | Takes from real Core what the paper's model lacks: types, coercions, ticks and @IdInfo@.
module Erasure (erased, eraseProgram) where

import Data.Char (isAlphaNum, isAscii)
import GHC.Plugins
import Writing

eraseProgram :: CoreProgram -> CoreProgram
eraseProgram = map (eraseBinding emptyVarEnv)

-- | Every type is T0, and of a variable only its join arity stays.
erased :: Style
erased = Style plainName (maybe "" ((":join=" ++) . show) . isJoinId_maybe) (const "T0") dataConTagZ
  where
    -- The name "exit" is kept for what exitification makes.
    plainName var = case getOccString var of
      "exit" -> "exit'"
      name -> map (\c -> if isAscii c && isAlphaNum c || c `elem` "#$'" then c else '_') name

-- | The join points in scope, with their arities once types and coercions are gone.
type Joins = VarEnv Id

recount :: Joins -> CoreBind -> Joins
recount joins bind =
  extendVarEnvList
    joins
    [ (binder, binder `asJoinId` length (filter isValue (fst (collectNBinders arity value))))
    | (binder, value) <- flattenBinds [bind]
    , Just arity <- [isJoinId_maybe binder]
    ]

isValue :: Var -> Bool
isValue = not . isTyCoVar

eraseBinding :: Joins -> CoreBind -> CoreBind
eraseBinding joins (NonRec binder value) = NonRec (recounted joins binder) (erase joins value)
eraseBinding joins (Rec pairs) = Rec [(recounted joins binder, erase joins value) | (binder, value) <- pairs]

recounted :: Joins -> Var -> Var
recounted joins var = if isJoinId var then lookupWithDefaultVarEnv joins var var else var

erase :: Joins -> CoreExpr -> CoreExpr
erase joins whole = case whole of
  Var var -> Var (recounted joins var)
  App function argument | isTyCoArg argument -> go function
  App function argument -> App (go function) (go argument)
  Lam binder body -> (if isValue binder then Lam binder else id) (go body)
  Let (NonRec binder _) body | not (isValue binder) -> go body
  Let bind body ->
    let inner = recount joins bind
        erasedBind = case bind of
          NonRec binder value -> NonRec (recounted inner binder) (go value)
          Rec _ -> eraseBinding inner bind
     in Let erasedBind (erase inner body)
  Case scrutinee binder ty alternatives ->
    Case (go scrutinee) binder ty [(first, filter isValue fields, go body) | (first, fields, body) <- alternatives]
  Cast inner coercion -> Cast (go inner) coercion
  Tick _ inner -> go inner
  _ -> whole
  where
    go = erase joins
