{-# LANGUAGE PolyKinds, ScopedTypeVariables, TypeOperators #-}

module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, eqT, gcast, gcast1, gcast2, (:~:) (..), (:~~:) (..), Proxy (..)
  , TypeRep, TyCon, rnfTypeRep, rnfTyCon, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , typeRepFingerprint, tyConFingerprint, tyConPackage, tyConModule, tyConName
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable.Internal
import GHC.Base (unsafeCoerce)
import GHC.Fingerprint (Fingerprint (..), fingerprintFingerprints, fingerprintString)

eqT :: (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast Refl

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if typeRep (Proxy :: Proxy a) == typeRep (Proxy :: Proxy b) then Just (unsafeCoerce x) else Nothing

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = if typeRep (Proxy :: Proxy t) == typeRep (Proxy :: Proxy u) then Just (unsafeCoerce x) else Nothing

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = if typeRep (Proxy :: Proxy t) == typeRep (Proxy :: Proxy u) then Just (unsafeCoerce x) else Nothing

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = applyTyCon (typeRepTyCon (typeOf not)) [from, to]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep (TyCon _ "->" _) [from, to] _) argument | from == argument = Just to
funResultTy _ _ = Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments _) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

tyConPackage, tyConModule, tyConName :: TyCon -> String
tyConPackage (TyCon home _ _) = if ':' `elem` home then takeWhile (/= ':') home else "main"
tyConModule (TyCon home _ _) = if ':' `elem` home then drop 1 (dropWhile (/= ':') home) else home
tyConName constructor = nameInGhc constructor

tyConFingerprint :: TyCon -> Fingerprint
tyConFingerprint constructor =
  fingerprintFingerprints [fingerprintString (part constructor) | part <- [tyConPackage, tyConModule, tyConName]]

typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint (TypeRep _ _ (high, low)) = Fingerprint (fromIntegral high) (fromIntegral low)

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = rep `seq` ()

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()
