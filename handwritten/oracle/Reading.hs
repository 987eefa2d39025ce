-- | From a Core file to GHC's own Core.
module Reading (File (..), readFile') where

import Data.Char (isDigit)
import GHC.Plugins
import GHC.Types.Unique
import Tree

data File = File {program :: CoreProgram, terms :: [CoreExpr], substitution :: Subst}

readFile' :: [Tree] -> File
readFile' trees =
  File
    { program = concatMap binding forms
    , terms = [term value | ("term", [value]) <- forms]
    , substitution = extendIdSubstList (mkEmptySubst inScope) [(variable from, term to) | ("replace", [from, to]) <- forms]
    }
  where
    forms = [(keyword, items) | List (Word keyword : items) <- trees]
    inScope = mkInScopeSet (mkVarSet [variable var | ("in-scope", vars) <- forms, var <- vars])
    binding ("def", [binder, value]) = [NonRec (variable binder) (term value)]
    binding ("defrec", pairs) = [group pairs]
    binding _ = []

group :: [Tree] -> CoreBind
group pairs = Rec [(variable binder, term value) | List [binder, value] <- pairs]

term :: Tree -> CoreExpr
term (Word word) | isNumber word = Lit (literal word)
term var@(Word _) = Var (variable var)
term (List items) = case items of
  [Word "lambda", List binders, body] -> mkLams (map variable binders) (term body)
  [Word "let", binder, value, body] -> Let (NonRec (variable binder) (term value)) (term body)
  [Word "letrec", List pairs, body] -> Let (group pairs) (term body)
  Word "case" : scrutinee : binder : Word ty : alternatives ->
    Case (term scrutinee) (variable binder) (dummyType ty) (map alternative alternatives)
  [Word "cast", inner, Word ty] -> Cast (term inner) (mkRepReflCo (dummyType ty))
  [Word "type", Word ty] -> Type (dummyType ty)
  [Word "coercion", Word ty] -> Coercion (mkRepReflCo (dummyType ty))
  _ -> foldl1 App (map term items)

alternative :: Tree -> CoreAlt
alternative (List [Word first, List fields, body]) = (constructor first, map variable fields, term body)
  where
    constructor "_" = DEFAULT
    -- No pass looks inside a constructor, so the n-th tuple will do for Cn.
    constructor ('C' : number) = DataAlt (tupleDataCon Boxed (read number + 2))
    constructor number = LitAlt (literal number)
alternative _ = error "not an alternative"

isNumber :: String -> Bool
isNumber = all (\c -> isDigit c || c == '-')

literal :: String -> Literal
literal = mkLitIntUnchecked . read

variable :: Tree -> Var
variable (List _) = error "not a variable"
variable (Word word) = case name of
  '@' : global -> mkGlobalVar details (named global) ty info
  _ -> mkLocalVar details (named name) (maybe manyDataConTy dummyType (attribute "mult")) ty info
  where
    (first, attributes) = (takeWhile (/= ':') word, drop 1 (split ':' word))
    (key, name) = case break (== '.') (reverse first) of (after, before) -> (reverse after, reverse (drop 1 before))
    named = mkSystemVarName (unique key) . mkFastString
    attribute wanted = lookup wanted [(each, drop 1 value) | (each, value) <- map (break (== '=')) attributes]
    details = maybe VanillaId (JoinId . read) (attribute "join")
    ty = dummyType (maybe "T0" id (attribute "type"))
    info = vanillaIdInfo `setArityInfo` maybe 0 read (attribute "arity")

unique :: String -> Unique
unique ('#' : key) = mkUniqueGrimily (read key)
unique text = mkUnique (head text) (read (tail text))

-- | A synonym of @T0 -> T0@. It is closed, and whatever has it can be applied any number of times, so GHC can
-- compute the type of each exit. Two of them must never be compared: that would not end.
dummyType :: String -> Type
dummyType label = mkTyConTy (mkSynonymTyCon name [] liftedTypeKind [] (mkVisFunTyMany firstType firstType) True True)
  where
    name = mkSystemName (getUnique (mkFastString label)) (mkTcOcc label)

firstType :: Type
firstType = dummyType "T0"
