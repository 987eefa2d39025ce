{-# LANGUAGE ImplicitPrelude #-}

-- | From GHC's own Core to a Core file.
module Writing (Style (..), asRead, binding, term, variable, unique) where

import Data.Char (isAlphaNum, isAscii)
import GHC.Core.TyCo.Rep (Type (..))
import GHC.Plugins
import GHC.Types.Unique
import Tree

-- | How to write the parts that a Core file keeps only as labels and numbers.
data Style = Style
  { nameOf :: Var -> String
  , attributesOf :: Var -> String
  , typeLabel :: Type -> String
  , constructorNumber :: DataCon -> Int
  }

-- | For Core that was read from a file, and what the passes make of it.
asRead :: Style
asRead = Style getOccString attributes label (subtract 2 . dataConSourceArity)
  where
    label (TyConApp constructor _) = getOccString constructor
    label _ = "Unknown"
    -- The model computes no types, so that of an exit is not compared.
    typeOf var = if getOccString var == "exit" then "Inferred" else label (idType var)
    attributes var =
      concat
        ( [":type=" ++ typeOf var | typeOf var /= "T0"]
            ++ [":mult=" ++ label (idMult var) | label (idMult var) /= "Many"]
            ++ [":join=" ++ show arity | Just arity <- [isJoinId_maybe var]]
            ++ [":arity=" ++ show (idArity var) | idArity var /= 0]
        )

binding :: Style -> CoreBind -> Tree
binding style (NonRec binder value) = form "def" [variable style binder, term style value]
binding style (Rec pairs) = form "defrec" (map (pair style) pairs)

pair :: Style -> (Var, CoreExpr) -> Tree
pair style (binder, value) = List [variable style binder, term style value]

term :: Style -> CoreExpr -> Tree
term style = go
  where
    go (Var var) = variable style var
    go (Lit value) = literal value
    go whole@(App _ _) = case collectArgs whole of (function, arguments) -> List (map go (function : arguments))
    go whole@(Lam _ _) = case collectBinders whole of (binders, body) -> form "lambda" [variables binders, go body]
    go (Let (NonRec binder value) body) = form "let" [variable style binder, go value, go body]
    go (Let (Rec pairs) body) = form "letrec" [List (map (pair style) pairs), go body]
    go (Case scrutinee binder ty alternatives) =
      form "case" (go scrutinee : variable style binder : label ty : map alternative alternatives)
    go (Cast inner coercion) = form "cast" [go inner, label (coercionRKind coercion)]
    go (Tick _ inner) = go inner
    go (Type ty) = form "type" [label ty]
    go (Coercion coercion) = form "coercion" [label (coercionRKind coercion)]

    label = Word . typeLabel style
    variables = List . map (variable style)
    alternative (first, fields, body) = List [constructor first, variables fields, go body]
    constructor DEFAULT = Word "_"
    constructor (LitAlt value) = literal value
    constructor (DataAlt value) = Word ('C' : show (constructorNumber style value))

-- | A literal that is no small number becomes 0. No pass looks at one.
literal :: Literal -> Tree
literal (LitNumber _ number) | abs number < 2 ^ (63 :: Int) = Word (show number)
literal _ = Word "0"

variable :: Style -> Var -> Tree
variable style var = Word (['@' | isGlobalId var] ++ nameOf style var ++ "." ++ unique var ++ attributesOf style var)

unique :: Var -> String
unique var = case unpkUnique (varUnique var) of
  (tag, index) | isAscii tag && isAlphaNum tag -> tag : show index
  _ -> '#' : show (getKey (varUnique var))
