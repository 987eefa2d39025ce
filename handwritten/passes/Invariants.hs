{-# LANGUAGE ImplicitPrelude #-}

-- | What must hold of Core before and after every pass.
module Invariants (Invariant (..), Violation (..), violation) where

import Control.Applicative ((<|>))
import Data.Foldable (asum)
import Data.Maybe (listToMaybe)
import GHC.Core.Lint (lintCoreBindings)
import GHC.Data.Bag (bagToList)
import GHC.Plugins

-- | 'Termination' is broken by a pass that panics.
data Invariant = Scoping | JoinPoints | CoreLint | Termination deriving (Eq, Show, Enum, Bounded)

data Violation = Violation {invariant :: Invariant, explanation :: SDoc}

violation :: DynFlags -> CoreProgram -> Maybe Violation
violation flags binds =
  Violation Scoping <$> asum (map (scoping (emptyVarEnv `with` bindersOfBinds binds)) values)
    <|> Violation JoinPoints <$> asum (map (joinPoints emptyVarSet) values)
    <|> Violation CoreLint <$> listToMaybe (bagToList (snd (lintCoreBindings flags CoreDoNothing [] binds)))
  where
    values = rhssOfBinds binds
    rhssOfBinds = concatMap rhssOfBind

with :: VarEnv Var -> [Var] -> VarEnv Var
with scope binders = extendVarEnvList scope (zip binders binders)

-- | The paper's @WellScoped@: the binder that a local variable finds by its unique is that variable. Core Lint tells two
-- variables apart only by their types.
scoping :: VarEnv Var -> CoreExpr -> Maybe SDoc
scoping scope whole = case whole of
  Var var | isLocalId var -> occurrence var
  Type ty -> asum (map occurrence (dVarSetElems (tyCoVarsOfTypeDSet ty)))
  App function argument -> scoping scope function <|> scoping scope argument
  Lam binder body -> scoping (scope `with` [binder]) body
  Let (NonRec binder value) body -> scoping scope value <|> scoping (scope `with` [binder]) body
  Let (Rec pairs) body -> asum (map (scoping (scope `with` map fst pairs)) (map snd pairs ++ [body]))
  Case scrutinee binder _ alternatives ->
    scoping scope scrutinee <|> asum [scoping (scope `with` (binder : fields)) body | (_, fields, body) <- alternatives]
  Cast inner _ -> scoping scope inner
  Tick _ inner -> scoping scope inner
  _ -> Nothing
  where
    occurrence var = case lookupVarEnv scope var of
      Nothing -> Just (ppr var <+> text "is not in scope")
      Just binder
        | getOccName binder /= getOccName var -> Just (ppr var <+> text "is captured by" <+> ppr binder)
        | otherwise -> Nothing

-- | The paper's @isJoinPointsValid@: a jump is a saturated tail call. The set has the join points that this place may jump to.
joinPoints :: VarSet -> CoreExpr -> Maybe SDoc
joinPoints targets whole = case collectArgs whole of
  (Var var, arguments) | Just arity <- isJoinId_maybe var ->
    if var `elemVarSet` targets && length arguments == arity
      then asum (map elsewhere arguments)
      else Just (text "the jump to" <+> ppr var <+> text "is no saturated tail call")
  (function, arguments@(_ : _)) -> asum (map elsewhere (function : arguments))
  (Lam _ body, _) -> elsewhere body
  (Let bind body, _) ->
    let after = targets `delVarSetList` bindersOf bind `extendVarSetList` filter isJoinId (bindersOf bind)
        inside = case bind of NonRec _ _ -> targets; Rec _ -> after
     in asum (map (definition inside) (flattenBinds [bind])) <|> joinPoints after body
  (Case scrutinee binder _ alternatives, _) ->
    elsewhere scrutinee <|> asum [joinPoints (targets `delVarSetList` (binder : fields)) body | (_, fields, body) <- alternatives]
  (Cast inner _, _) -> elsewhere inner
  (Tick _ inner, _) -> joinPoints targets inner
  _ -> Nothing
  where
    elsewhere = joinPoints emptyVarSet
    definition inside (binder, value) = case isJoinId_maybe binder of
      Nothing -> elsewhere value
      Just arity
        | length (fst (collectBinders value)) < arity -> Just (ppr binder <+> text "has too few parameters")
        | (parameters, body) <- collectNBinders arity value -> joinPoints (inside `delVarSetList` parameters) body
