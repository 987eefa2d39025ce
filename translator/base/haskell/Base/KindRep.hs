{-# LANGUAGE DataKinds, PatternSynonyms #-}

-- | The kind of a type constructor as GHC describes it. "GHC.Types" and "Type.Reflection.Unsafe" export these.
module Base.KindRep
  ( KindRep (.., KindRepTypeLit), KindBndr, TypeLitSort (..), Module, moduleName, modulePackage, rnfModule
  , tyConKindRep, tyConKindArgs, mkTyCon, namedKind, kindNamed
  ) where

import Base.Kind
import Base.Representation (RuntimeRep (LiftedRep))
import Data.Kind (Type)
import Data.Typeable (Proxy (..), typeRep, typeRepTyCon)
import Data.Typeable.Internal (TyCon (..))

type KindBndr = Int

data KindRep
  = KindRepTyConApp TyCon [KindRep] | KindRepVar KindBndr | KindRepApp KindRep KindRep | KindRepFun KindRep KindRep
  | KindRepTYPE !RuntimeRep | KindRepTypeLitD TypeLitSort String
  deriving (Show)

pattern KindRepTypeLit :: TypeLitSort -> String -> KindRep
pattern KindRepTypeLit sort text = KindRepTypeLitD sort text

data TypeLitSort = TypeLitSymbol | TypeLitNat
  deriving (Show)

data Module = Module {modulePackage :: String, moduleName :: String}
  deriving (Eq)

instance Show Module where
  showsPrec _ (Module package name) = showString package . showChar ':' . showString name

rnfModule :: Module -> ()
rnfModule (Module package name) = foldr seq () (package ++ name)

-- | The constructor that a word of a spelled kind stands for.
namedKind :: String -> TyCon
namedKind "*" = typeRepTyCon (typeRep (Proxy :: Proxy Type))
namedKind word = case homeAndName word of
  ("", digits@(first : _)) | first `elem` ['0' .. '9'] -> case typeRepTyCon (typeRep (Proxy :: Proxy 0)) of
    TyCon home _ kind -> TyCon home digits kind
  (home, name) -> TyCon home name "*"

kindNamed :: TyCon -> Kind
kindNamed constructor@(TyCon home name _) = Named (if constructor == namedKind "*" then "*" else home ++ '/' : name)

tyConKindArgs :: TyCon -> Int
tyConKindArgs (TyCon _ _ kind) = fromInteger (variables (readKind kind))

tyConKindRep :: TyCon -> KindRep
tyConKindRep (TyCon _ _ spelled) = describe (readKind spelled)
  where
    describe (Named "*") = KindRepTYPE LiftedRep
    describe (Named name) = KindRepTyConApp (namedKind name) []
    describe (Variable number) = KindRepVar (fromInteger number)
    describe (Arrow from to) = KindRepFun (describe from) (describe to)
    describe (Applied function argument) = case describe function of
      KindRepTyConApp constructor earlier -> KindRepTyConApp constructor (earlier ++ [describe argument])
      other -> KindRepApp other (describe argument)

-- | From the package, the module, the name, the number of variables in the kind, and the kind.
mkTyCon :: String -> String -> String -> Int -> KindRep -> TyCon
mkTyCon package home name _ rep = TyCon (if package == "main" then home else package ++ ':' : home) own (spellKind (kindOf rep))
  where
    own = case (home, name) of
      ("Data.Typeable.Internal", "SomeTypeRep") -> "TypeRep"
      (_, "FUN") | home /= "Main" -> "->"
      _ -> name
    kindOf (KindRepTyConApp constructor arguments) = foldl Applied (kindNamed constructor) (map kindOf arguments)
    kindOf (KindRepApp function argument) = Applied (kindOf function) (kindOf argument)
    kindOf (KindRepVar number) = Variable (toInteger number)
    kindOf (KindRepFun from to) = Arrow (kindOf from) (kindOf to)
    kindOf _ = Named "*"
