{-# LANGUAGE FlexibleContexts, GADTs, MagicHash, PatternSynonyms, PolyKinds, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE TypeOperators, ViewPatterns #-}

-- | "Type.Reflection" and "Type.Reflection.Unsafe": the representations of "Data.Typeable", indexed by their types.
module Base.Reflection where

import Base.Kind
import Base.KindRep (kindNamed, namedKind)
import Data.Proxy
import Data.Type.Equality
import qualified Data.Typeable as Plain
import Data.Typeable.Internal (TyCon (..), Typeable (..), applyTyCon, argumentsOf, kindsOf)
import qualified Data.Typeable.Internal as Plain (TypeRep (..))
import GHC.Base (unsafeCoerce)
import GHC.Fingerprint.Type (Fingerprint)
import GHC.Types (Any, Coercible)

-- Nothing checks the index where a function here has a constraint @Coercible a a@. It always holds, and makes the
-- function unsafe in Rust.

data TypeRep a = Coercible a a => Indexed !SomeTypeRep

type SomeTypeRep = Plain.TypeRep

unindexed :: TypeRep a -> SomeTypeRep
unindexed (Indexed rep) = rep

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec precedence rep = showsPrec precedence (unindexed rep)

instance TestEquality TypeRep where
  testEquality a b = if unindexed a == unindexed b then Just (unsafeCoerce Refl) else Nothing

typeRep :: forall a. Typeable a => TypeRep a
typeRep = Indexed (Plain.typeRep (Proxy :: Proxy a))

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep proxy = Plain.typeRep proxy

eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep a b = if unindexed a == unindexed b then Just (unsafeCoerce HRefl) else Nothing

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon rep = someTypeRepTyCon (unindexed rep)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon rep = Plain.typeRepTyCon rep

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps rep = Plain.splitTyConApp (unindexed rep)

typeRepFingerprint :: TypeRep a -> Fingerprint
typeRepFingerprint rep = someTypeRepFingerprint (unindexed rep)

someTypeRepFingerprint :: SomeTypeRep -> Fingerprint
someTypeRepFingerprint rep = Plain.typeRepFingerprint rep

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep rep = rep `seq` ()

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep rep = rep `seq` ()

typeRepKind :: Coercible k k => TypeRep a -> TypeRep k
typeRepKind rep = Indexed (fromKind (snd (kindsOf (unindexed rep))))

fromKind :: Kind -> SomeTypeRep
fromKind (Arrow from to) = Plain.mkFunTy (fromKind from) (fromKind to)
fromKind (Applied function argument) = case Plain.splitTyConApp (fromKind function) of
  (constructor, earlier) -> applyTyCon constructor (earlier ++ [fromKind argument])
fromKind kind = applyTyCon (namedKind (spellKind kind)) []

toKind :: SomeTypeRep -> Kind
toKind (Plain.TypeRep (TyCon _ "->" _) [from, to] _) = Arrow (toKind from) (toKind to)
toKind (Plain.TypeRep constructor arguments _) = foldl Applied (kindNamed constructor) (map toKind arguments)

atKinds :: TyCon -> [Kind] -> TyCon
atKinds (TyCon home name kind) kinds = TyCon home name (fixVariables kinds kind)

mkTrCon :: Coercible a a => TyCon -> [SomeTypeRep] -> TypeRep a
mkTrCon constructor kinds = Indexed (applyTyCon (constructor `atKinds` map toKind kinds) [])

mkTrApp :: TypeRep a -> TypeRep b -> TypeRep (a b)
mkTrApp function argument = case splitApps function of
  (constructor, arguments) -> Indexed (applyTyCon constructor (arguments ++ [unindexed argument]))

data Evidence a = Typeable a => Evidence (Proxy a)

-- | Laid out as 'Evidence', which holds a dictionary of two methods before its field.
data Packed = Packed Dictionary (Proxy Any)

data Dictionary = Dictionary (Proxy Any -> SomeTypeRep) SomeTypeRep

withTypeable :: forall a r. TypeRep a -> (Typeable a => r) -> r
withTypeable (Indexed rep) result = case unsafeCoerce (Packed (Dictionary (const rep) rep) Proxy) :: Evidence a of
  -- A dictionary has only the methods that something uses.
  Evidence proxy -> typeRep# proxy `seq` Plain.typeRep proxy `seq` result

data Some = forall a. Some (TypeRep a)

withIndex :: SomeTypeRep -> Some
withIndex rep = Some (Indexed rep :: TypeRep ())

pattern SomeTypeRep :: () => forall a. TypeRep a -> SomeTypeRep
pattern SomeTypeRep rep <- (withIndex -> Some rep) where
  SomeTypeRep rep = unindexed rep

data Application t = forall a b. t ~ a b => Application (TypeRep a) (TypeRep b)

asApplication :: TypeRep t -> Maybe (Application t)
asApplication (Indexed rep@(Plain.TypeRep constructor arguments _))
  | null arguments = Nothing
  | otherwise = Just (unsafeCoerce (Application (Indexed function) (Indexed (last (argumentsOf rep))) :: Application [()]))
  where
    function = applyTyCon (constructor `atKinds` fst (kindsOf rep)) (init arguments)

pattern App :: forall t. () => forall a b. t ~ a b => TypeRep a -> TypeRep b -> TypeRep t
pattern App function argument <- (asApplication -> Just (Application function argument)) where
  App function argument = mkTrApp function argument

data Function t = forall a b. t ~ (a -> b) => Function (TypeRep a) (TypeRep b)

asFunction :: TypeRep t -> Maybe (Function t)
asFunction (Indexed (Plain.TypeRep (TyCon _ "->" _) [from, to] _)) =
  Just (unsafeCoerce (Function (Indexed from) (Indexed to) :: Function (() -> ())))
asFunction _ = Nothing

pattern Fun :: forall t. () => forall a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun from to <- (asFunction -> Just (Function from to)) where
  Fun from to = Indexed (Plain.mkFunTy (unindexed from) (unindexed to))

asConstructor :: TypeRep a -> Maybe (TyCon, [SomeTypeRep])
asConstructor (Indexed rep@(Plain.TypeRep constructor [] _)) = Just (constructor, map fromKind (fst (kindsOf rep)))
asConstructor _ = Nothing

pattern Con :: TyCon -> TypeRep a
pattern Con constructor <- (asConstructor -> Just (constructor, _))

-- | With what the variables in the constructor's kind stand for.
pattern Con' :: TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' constructor kinds <- (asConstructor -> Just (constructor, kinds))
