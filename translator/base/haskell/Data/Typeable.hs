{-# LANGUAGE PolyKinds, ScopedTypeVariables, TypeOperators #-}

module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, eqT, gcast, gcast1, gcast2, (:~:) (..), (:~~:) (..), Proxy (..)
  , TypeRep, TyCon, rnfTypeRep, rnfTyCon, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , tyConModule, tyConName
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable.Internal
import GHC.Base (unsafeCoerce)

eqT :: (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast Refl

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if typeRep (Proxy :: Proxy a) == typeRep (Proxy :: Proxy b) then Just (unsafeCoerce x) else Nothing

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = if typeRep (Proxy :: Proxy t) == typeRep (Proxy :: Proxy u) then Just (unsafeCoerce x) else Nothing

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = if typeRep (Proxy :: Proxy t) == typeRep (Proxy :: Proxy u) then Just (unsafeCoerce x) else Nothing

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = applyTyCon (typeRepTyCon (typeOf not)) [from, to]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep (TyCon _ "->") [from, to] _) argument | from == argument = Just to
funResultTy _ _ = Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments _) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

tyConModule, tyConName :: TyCon -> String
tyConModule (TyCon moduleName _) = moduleName
tyConName (TyCon _ name) = name

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = rep `seq` ()

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()
