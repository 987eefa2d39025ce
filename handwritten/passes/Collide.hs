{-# LANGUAGE ImplicitPrelude #-}

-- | Gives binders the uniques of other variables, wherever that keeps the meaning.
--
-- In @\\a -> let s = a in case a of b -> s@, the binder @b@ may take the unique of @a@, which its scope does not mention.
-- It may not take that of @s@. Names stay, so that a capture shows.
module Collide (collide) where

import Control.Monad (foldM)
import GHC.Plugins
import GHC.Types.Unique (mkUnique)
import Random

data Renaming = Renaming
  { renamed :: VarEnv Var
  , -- | The binders around this place as they are now, the innermost first.
    around :: [Var]
  }

-- | Top-level binders keep their uniques.
collide :: CoreProgram -> Random CoreProgram
collide binds = mapM top binds
  where
    start = Renaming (mkVarEnv [(binder, binder) | binder <- bindersOfBinds binds]) (bindersOfBinds binds)
    top (NonRec binder value) = NonRec binder <$> expression start value
    top (Rec pairs) = Rec <$> mapM (traverse (expression start)) pairs

variable :: Renaming -> Var -> Var
variable renaming var = lookupWithDefaultVarEnv (renamed renaming) var var

renameType :: Renaming -> Type -> Type
renameType renaming ty = substTyWith free (map (mkTyVarTy . variable renaming) free) ty
  where
    free = dVarSetElems (tyCoVarsOfTypeDSet ty)

-- | Renames binders that scope over these bodies together.
bind :: Renaming -> [Var] -> [CoreExpr] -> Random (Renaming, [Var])
bind outer binders bodies = fmap reverse <$> foldM one (outer, []) binders
  where
    mentioned = map (variable outer) (nonDetEltsUniqSet (closeOverKinds (exprsFreeVars bodies) `delVarSetList` binders))
    one (renaming, siblings) binder = do
      let isFree = (`notElem` map varUnique (siblings ++ mentioned))
          shadowable = filter isFree [varUnique var | var <- around renaming, isTyVar var == isTyVar binder]
          -- Binders that are not nested come to share these.
          lowest = head (filter isFree (map (mkUnique (if isTyVar binder then 'u' else 'q')) [0 ..]))
      unique <- weighted ((1, pure lowest) : [(4, mostlyFirst shadowable) | not (null shadowable)])
      let new = setVarUnique binder unique `setVarType` renameType renaming (varType binder)
      pure (Renaming (extendVarEnv (renamed renaming) binder new) (new : around renaming), new : siblings)

expression :: Renaming -> CoreExpr -> Random CoreExpr
expression renaming whole = case whole of
  Var var -> pure (Var (variable renaming var))
  Type ty -> pure (Type (renameType renaming ty))
  App function argument -> App <$> expression renaming function <*> expression renaming argument
  Lam binder body -> do
    (inner, new) <- bind renaming [binder] [body]
    mkLams new <$> expression inner body
  Let (NonRec binder value) body -> do
    (inner, new) <- bind renaming [binder] [body]
    Let . NonRec (head new) <$> expression renaming value <*> expression inner body
  Let (Rec pairs) body -> do
    (inner, new) <- bind renaming (map fst pairs) (body : map snd pairs)
    Let . Rec . zip new <$> mapM (expression inner . snd) pairs <*> expression inner body
  Case scrutinee binder ty alternatives -> do
    (inner, new) <- bind renaming [binder] [mkLams fields body | (_, fields, body) <- alternatives]
    let alternative (first, fields, body) = do
          (innermost, newFields) <- bind inner fields [body]
          (,,) first newFields <$> expression innermost body
    (\done -> Case done (head new) (renameType renaming ty)) <$> expression renaming scrutinee <*> mapM alternative alternatives
  _ -> pure whole
