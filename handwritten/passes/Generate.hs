{-# LANGUAGE ImplicitPrelude #-}

-- | Well-typed Core programs without shadowing, with the shapes that the passes look for: loops with static arguments
-- and with constructors as arguments, join points, overloaded functions, and repeated expressions.
module Generate (Overloading (..), program, checked, constant) where

import Control.Monad (foldM, replicateM)
import GHC.Builtin.PrimOps (PrimOp (..))
import GHC.Builtin.Types.Prim (intPrimTy)
import GHC.Core.Class (Class, classMethods)
import GHC.Core.Multiplicity (scaledThing)
import GHC.Core.Predicate (mkClassPred)
import GHC.Plugins
import GHC.Types.Id.Make (mkPrimOpId)
import GHC.Types.Unique (mkUnique)
import Random

-- | A class whose first methods are binary operators, and its dictionary for 'Int'.
data Overloading = Overloading {operators :: Class, forInt :: Id}

data Scope = Scope
  { overloading :: Overloading
  , -- | The innermost first.
    variables :: [Id]
  , -- | Those that can be jumped to from here.
    joins :: [Id]
  , dictionaries :: [(Type, Id)]
  , -- | The recursive function or join point whose body this is, and its parameters.
    loop :: Maybe (Id, [Id])
  , -- | Expressions that are bound further out.
    earlier :: [CoreExpr]
  }

program :: Overloading -> Int -> Random CoreProgram
program library size = do
  count <- (+ 1) <$> below 3
  (_, binds) <- foldM add (Scope library [] [] [(intTy, forInt library)] Nothing [], []) [count, count - 1 .. 1]
  let final = head (bindersOfBinds binds)
      name = mkExternalName (mkUnique 'e' 0) checked (mkVarOcc "exported") noSrcSpan
  pure (reverse (NonRec (mkExportedVanillaId name (idType final)) (Var final) : binds))
  where
    add (scope, binds) left = do
      bind <- weighted [(3, function scope size), (2, recursive scope size), (fromEnum (left > 1) * 2, overloaded scope size)]
      pure (scope `with` bindersOf bind, bind : binds)

-- | The module of every program.
checked :: Module
checked = mkModule mainUnit (mkModuleName "Checked")

with :: Scope -> [Id] -> Scope
with scope binders = scope {variables = reverse binders ++ variables scope}

-- | For a place that is no tail call.
inner :: Scope -> Scope
inner scope = scope {joins = []}

-- | Each name has its number, so two variables differ even after they come to share a unique.
freshName :: (String -> OccName) -> Char -> String -> Random Name
freshName occurrence tag prefix = do
  number <- next
  pure (mkInternalName (mkUnique tag number) (occurrence (prefix ++ show number)) noSrcSpan)

fresh :: String -> Type -> Random Id
fresh prefix ty = (\name -> mkLocalId name Many ty) <$> freshName mkVarOcc 'v' prefix

-- | With its arity, as the simplifier would leave it.
freshFunction :: String -> [Var] -> Type -> Random Id
freshFunction prefix binders result = (`setIdArity` length (filter isId binders)) <$> fresh prefix (mkLamTypes binders result)

pairTy :: Type
pairTy = mkBoxedTupleTy [intTy, intTy]

liftedType :: Scope -> Random Type
liftedType scope =
  oneOf ([intTy, intTy, intTy, boolTy, mkListTy intTy, pairTy, mkVisFunTyMany intTy intTy] ++ concatMap (replicate 2 . fst) (dictionaries scope))

anyType :: Scope -> Random Type
anyType scope = weighted [(1, pure intPrimTy), (6, liftedType scope)]

parameters :: Scope -> Int -> Random [Id]
parameters scope least = below 3 >>= \more -> replicateM (least + more) (anyType scope >>= fresh "x")

expression :: Scope -> Type -> Int -> Random CoreExpr
expression scope ty size
  | size < 0 = atom scope ty
  | size <= 1 = weighted ((3, atom scope ty) : calls scope ty 0)
  | otherwise =
      weighted $
        [ (4, construction scope ty size)
        , (7, selection scope ty size)
        , (4, value scope (size `div` 3) >>= within)
        , (2, function scope half >>= within)
        , (2, recursive scope half >>= within)
        , (1, overloaded scope half >>= within)
        , (2, joinPoint scope ty size False)
        , (2, joinPoint scope ty size True)
        ]
          ++ [(3, oneOf again) | let again = filter (eqType ty . exprType) (earlier scope), not (null again)]
          ++ calls scope ty size
  where
    half = size `div` 2
    within bind =
      let shared = [rhs | NonRec _ rhs <- [bind], isNoFunction rhs]
       in Let bind <$> expression (scope `with` bindersOf bind) {earlier = shared ++ earlier scope} ty half
    isNoFunction = null . fst . collectBinders
    value outer room = do
      binder <- liftedType outer >>= fresh "y"
      NonRec binder <$> expression (inner outer) (idType binder) room

atom :: Scope -> Type -> Random CoreExpr
atom scope ty = case filter (eqType ty . idType) (variables scope) of
  [] -> below 3 >>= made
  found -> weighted [(if isTyVarTy ty then 0 else 1, below 3 >>= made), (8, Var <$> mostlyFirst found)]
  where
    made number = maybe (construction scope ty 0) pure (constant number ty)

-- | A value of a data type or of @Int#@.
constant :: Int -> Type -> Maybe CoreExpr
constant number ty =
  snd <$> lookupBy
    [ (intPrimTy, literal)
    , (intTy, boxed)
    , (boolTy, mkConApp (if even number then falseDataCon else trueDataCon) [])
    , (mkListTy intTy, mkNilExpr intTy)
    , (pairTy, mkCoreTup [boxed, boxed])
    ]
  where
    literal = Lit (mkLitIntUnchecked (toInteger number))
    boxed = mkConApp intDataCon [literal]
    lookupBy = foldr (\entry rest -> if eqType ty (fst entry) then Just entry else rest) Nothing

-- | An unlifted argument must be cheap and total.
argument :: Scope -> Int -> Type -> Random CoreExpr
argument scope size ty
  | isUnliftedType ty = weighted [(2, atom scope ty), (1, construction scope ty 0)]
  | otherwise = weighted [(1, atom scope ty), (fromEnum (size > 0), expression (inner scope) ty size)]

construction :: Scope -> Type -> Int -> Random CoreExpr
construction scope ty size
  | Just (_, from, to) <- splitFunTy_maybe ty = do
      binder <- fresh "x" from
      Lam binder <$> expression (inner scope `with` [binder]) to (size - 1)
  | eqType ty intPrimTy = oneOf [IntAddOp, IntMulOp] >>= \op -> mkApps (Var (mkPrimOpId op)) <$> replicateM 2 (atom scope ty)
  | otherwise = weighted ([(2, built constructor types) | Just (tyCon, types) <- [splitTyConApp_maybe ty], constructor <- tyConDataCons tyCon] ++ methods)
  where
    operands = mapM (argument scope (size `div` 2))
    built constructor types =
      mkConApp constructor . (map Type types ++) <$> operands (map scaledThing (dataConInstArgTys constructor types))
    methods = [(2, method dictionary) | (instance', dictionary) <- dictionaries scope, eqType ty instance']
    method dictionary = do
      operator <- oneOf (take 3 (classMethods (operators (overloading scope))))
      mkApps (Var operator) . ([Type ty, Var dictionary] ++) <$> operands [ty, ty]

-- | The ways to get a value from a function or a join point in scope, with their weights.
calls :: Scope -> Type -> Int -> [(Int, Random CoreExpr)]
calls scope ty size =
  [(8, mostlyFirst applications >>= apply) | not (null applications)]
    ++ [(5, mostlyFirst (joins scope) >>= \target -> apply (Var target, jumpTypes target)) | not (null (joins scope))]
    ++ [(12, mkApps (Var self) <$> mapM again binders) | Just (self, binders) <- [loop scope], canRecur self binders]
  where
    apply (callee, types) = mkApps callee <$> mapM (argument scope (size `div` 3)) types
    applications =
      [ (callee, take count types)
      | callee <- concatMap instances (variables scope)
      , let (scaled, result) = splitFunTys (exprType callee)
            types = map scaledThing scaled
      , count <- [1 .. length types]
      , eqType ty (mkVisFunTysMany (drop count types) result)
      ]
    instances callee
      | isForAllTy (idType callee) = [mkApps (Var callee) [Type at, Var dictionary] | (at, dictionary) <- dictionaries scope]
      | otherwise = [Var callee]
    jumpTypes target = map scaledThing (take (idJoinArity target) (fst (splitFunTys (idType target))))
    canRecur self binders
      | isJoinId self = self `elem` joins scope
      | otherwise = eqType (idType self) (mkLamTypes binders ty)
    again binder =
      weighted [(3, pure (Var binder)), (2, construction (inner scope) (idType binder) 0), (2, argument scope (size `div` 3) (idType binder))]

selection :: Scope -> Type -> Int -> Random CoreExpr
selection scope ty size = do
  let inspectable = filter (\var -> isUnliftedType (idType var) || isAlgType (idType var)) (variables scope)
      computed = anyType scope >>= \of' -> expression (inner scope) of' (size `div` 3)
  scrutinee <- weighted ((1, computed) : [(2, Var <$> mostlyFirst inspectable) | not (null inspectable)])
  binder <- fresh "w" (exprType scrutinee)
  heads <- weighted ((1, pure [(DEFAULT, [])]) : [(6, patterns) | Just patterns <- [patternsOf (idType binder)]])
  let alternative (first, fields) = (,,) first fields <$> expression (scope `with` (binder : fields)) ty ((size - 1) `div` length heads)
  Case scrutinee binder ty <$> mapM alternative heads

patternsOf :: Type -> Maybe (Random [(AltCon, [Id])])
patternsOf ty
  | isUnliftedType ty = Just (pure [(DEFAULT, []), (LitAlt (mkLitIntUnchecked 0), [])])
  | Just (tyCon, types) <- splitTyConApp_maybe ty, isAlgType ty = Just (mapM (fields types) (tyConDataCons tyCon))
  | otherwise = Nothing
  where
    fields types constructor = (,) (DataAlt constructor) <$> mapM (fresh "z" . scaledThing) (dataConInstArgTys constructor types)

function :: Scope -> Int -> Random CoreBind
function scope size = do
  (binders, result) <- (,) <$> parameters scope 1 <*> anyType scope
  self <- freshFunction "f" binders result
  NonRec self . mkLams binders <$> expression (inner scope `with` binders) result size

-- | One function, or two that may call each other.
recursive :: Scope -> Int -> Random CoreBind
recursive scope size = do
  count <- oneOf [1, 1, 1, 2]
  heads <- replicateM count $ do
    (binders, result) <- (,) <$> parameters scope 1 <*> anyType scope
    self <- freshFunction "go" binders result
    pure (self, binders, result)
  let define (self, binders, result) =
        let body = (inner scope `with` ([each | (each, _, _) <- heads] ++ binders)) {loop = Just (self, binders)}
         in (,) self . mkLams binders <$> selection body result (size `div` count)
  Rec <$> mapM define heads

-- | @forall a. C a => a -> ..@, so there is always a value of the type @a@ in its body.
overloaded :: Scope -> Int -> Random CoreBind
overloaded scope size = do
  variable <- (`mkTyVar` liftedTypeKind) <$> freshName mkTyVarOcc 'w' "a"
  let ty = mkTyVarTy variable
  dictionary <- fresh "d" (mkClassPred (operators (overloading scope)) [ty])
  let body = (inner scope) {dictionaries = (ty, dictionary) : dictionaries scope}
  binders <- (:) <$> fresh "x" ty <*> parameters body 0
  result <- oneOf [ty, intTy]
  self <- freshFunction "poly" (variable : dictionary : binders) result
  NonRec self . mkLams (variable : dictionary : binders) <$> expression (body `with` binders) result size

joinPoint :: Scope -> Type -> Int -> Bool -> Random CoreExpr
joinPoint scope ty size isRecursive = do
  binders <- parameters scope (fromEnum isRecursive)
  self <- (`asJoinId` length binders) <$> freshFunction "j" binders ty
  let after = scope {joins = self : joins scope}
  bind <-
    if isRecursive
      then (\body -> Rec [(self, mkLams binders body)]) <$> selection (after `with` binders) {loop = Just (self, binders)} ty (size `div` 2)
      else NonRec self . mkLams binders <$> expression (scope `with` binders) ty (size `div` 2)
  Let bind <$> expression after ty (size `div` 2)
