{-# LANGUAGE AllowAmbiguousTypes, MagicHash, PolyKinds, ScopedTypeVariables, TypeApplications #-}

-- | Types as values.
module Data.Typeable.Internal
  ( Typeable (..), TypeRep (..), TyCon (..), mkTyConRep, applyTyCon, typeRep, typeOf, cast, kindsOf, argumentsOf, nameInGhc
  ) where

import Base.Kind
import Base.Primitive.Integral (intToWord)
import Data.Proxy
import GHC.Base (ord, unsafeCoerce)

-- | A type constructor: its module, its name, and its kind as "Base.Kind" reads it. A package other than @main@
-- stands before the module, with a colon.
data TyCon = TyCon String String String

instance Eq TyCon where
  TyCon home name _ == TyCon otherHome other _ = name == other && home == otherHome

instance Ord TyCon where
  compare (TyCon home name _) (TyCon otherHome other _) = compare (home, name) (otherHome, other)

-- | A type constructor, its arguments, and a fingerprint by which it is compared in constant time.
data TypeRep = TypeRep TyCon [TypeRep] (Word, Word)

instance Eq TypeRep where
  TypeRep _ _ (a, b) == TypeRep _ _ (c, d) = a == c && b == d

instance Ord TypeRep where
  compare (TypeRep _ _ (a, b)) (TypeRep _ _ (c, d)) = if a == c then compare b d else compare a c

foreign import prim "fingerprint::of_words" fingerprintOf :: [Word] -> (Word, Word)

applyTyCon :: TyCon -> [TypeRep] -> TypeRep
applyTyCon constructor@(TyCon moduleName name _) arguments =
  TypeRep constructor arguments (fingerprintOf (text moduleName (text name (foldr halves [] arguments))))
  where
    text characters rest = foldr (\c later -> intToWord (ord c) : later) (0 : rest) characters
    halves (TypeRep _ _ (a, b)) rest = a : b : rest

-- | Holds of every type. The translator makes the instances.
class Typeable a where
  typeRep# :: Proxy a -> TypeRep

  -- | A dictionary computes this once.
  sharedRep :: TypeRep
  sharedRep = typeRep# (Proxy :: Proxy a)

-- | The translator takes this where the head is a variable.
instance {-# OVERLAPPABLE #-} (Typeable f, Typeable a) => Typeable (f a) where
  typeRep# _ = case sharedRep @f of
    TypeRep constructor arguments _ -> applyTyCon constructor (arguments ++ [sharedRep @a])

mkTyConRep :: String -> String -> String -> [TypeRep] -> TypeRep
mkTyConRep moduleName name kind arguments = applyTyCon (TyCon moduleName name kind) arguments

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = sharedRep @a

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = sharedRep @a

-- | The same value, if the two types are the same.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == sharedRep @b then Just (unsafeCoerce x) else Nothing

instance Show TyCon where
  showsPrec _ constructor = showString (nameInGhc constructor)

nameInGhc :: TyCon -> String
nameInGhc (TyCon "Data.Typeable.Internal" "TypeRep" _) = "SomeTypeRep"
nameInGhc (TyCon _ "->" _) = "FUN"
nameInGhc (TyCon _ name _) = name

-- | What the variables in its constructor's kind stand for, and its own kind.
kindsOf :: TypeRep -> ([Kind], Kind)
kindsOf (TypeRep (TyCon _ _ kind) arguments _) = applyKind kind (map (snd . kindsOf) arguments)

-- | Each at the kind that the constructor asks for, which the empty list in @'[1]@ cannot tell by itself.
argumentsOf :: TypeRep -> [TypeRep]
argumentsOf rep@(TypeRep (TyCon _ _ spelled) arguments _) = go (snd (applyKind (fixVariables (fst (kindsOf rep)) spelled) [])) arguments
  where
    go :: Kind -> [TypeRep] -> [TypeRep]
    go (Arrow expected rest) (TypeRep (TyCon home name kind) inner hash : others) =
      TypeRep (TyCon home name (expecting expected kind (map (snd . kindsOf) inner))) inner hash : go rest others
    go _ others = others

instance Show TypeRep where
  showsPrec precedence rep@(TypeRep constructor@(TyCon home name _) _ _) = case (name, arguments) of
    ("Type", []) | home == "GHC.Types" -> showChar '*'
    (_, []) | null kinds -> shows constructor
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : commas, first : others)
      | length commas == length arguments -> showParen True (showsPrec 10 first . each ',' 10 others)
    _ -> showParen (precedence > 9) (prefix . each ' ' 10 kinds . each ' ' 10 arguments)
    where
      (kinds, arguments) = (fst (kindsOf rep), argumentsOf rep)
      prefix = showParen (any (`elem` "!#$%&*+./<=>?@\\^|-~:") (take 1 name) && name /= "->") (showString name)
      each :: Show t => Char -> Int -> [t] -> ShowS
      each separator inner types rest = foldr (\t later -> separator : showsPrec inner t later) rest types
