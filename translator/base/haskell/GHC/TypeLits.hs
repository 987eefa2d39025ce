{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, NoStarIsType, PolyKinds, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE MagicHash, TypeFamilies, TypeOperators #-}

-- | Numbers and strings as types. The translator makes the instances, and reduces the families.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, natVal', symbolVal, symbolVal'
  , SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal
  , sameNat, sameSymbol, type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2
  , AppendSymbol, CmpNat, CmpSymbol, TypeError, ErrorMessage (..)
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable.Internal (Typeable (..), mkTyConRep)
import GHC.Base (unsafeCoerce)
import GHC.Exts (Proxy#)
import GHC.Types

infix 4 <=, <=?
infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^
infixl 5 :$$:
infixl 6 :<>:

class KnownNat (n :: Nat) where
  knownNat :: Proxy n -> Integer

-- | The translator takes this for a variable that is known to be a number.
instance {-# OVERLAPPABLE #-} KnownNat n => Typeable n where
  typeRep# number = mkTyConRep "" (show (natVal number)) "GHC.Types/Nat" []

class KnownSymbol (s :: Symbol) where
  knownSymbol :: Proxy s -> String

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = knownNat (Proxy :: Proxy n)

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = knownSymbol (Proxy :: Proxy s)

natVal' :: KnownNat n => Proxy# n -> Integer
natVal' proxy = natVal proxy

symbolVal' :: KnownSymbol s => Proxy# s -> String
symbolVal' proxy = symbolVal proxy

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

-- | Laid out as the dictionary of a class with one method, which a constructor holds before its fields.
data Dictionary a = Dictionary (Proxy Any -> a)

data Packed a = Packed (Dictionary a) (Proxy Any)

someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (unsafeCoerce (Packed (Dictionary (const n)) Proxy))

someSymbolVal :: String -> SomeSymbol
someSymbolVal text = unsafeCoerce (Packed (Dictionary (const text)) Proxy)

sameNat :: (KnownNat a, KnownNat b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameNat a b = if natVal a == natVal b then Just (unsafeCoerce Refl) else Nothing

sameSymbol :: (KnownSymbol a, KnownSymbol b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (unsafeCoerce Refl) else Nothing

instance Eq SomeNat where
  SomeNat a == SomeNat b = natVal a == natVal b

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (natVal a) (natVal b)

instance Show SomeNat where
  showsPrec precedence (SomeNat a) = showsPrec precedence (natVal a)

instance Read SomeNat where
  readsPrec precedence input = [(some, rest) | (n, rest) <- readsPrec precedence input, Just some <- [someNatVal n]]

instance Read SomeSymbol where
  readsPrec precedence input = [(someSymbolVal text, rest) | (text, rest) <- readsPrec precedence input]

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec precedence (SomeSymbol a) = showsPrec precedence (symbolVal a)

type a <= b = (a <=? b) ~ 'True

type family (a :: Nat) <=? (b :: Nat) :: Bool
type family (a :: Nat) + (b :: Nat) :: Nat
type family (a :: Nat) * (b :: Nat) :: Nat
type family (a :: Nat) ^ (b :: Nat) :: Nat
type family (a :: Nat) - (b :: Nat) :: Nat
type family Div (a :: Nat) (b :: Nat) :: Nat
type family Mod (a :: Nat) (b :: Nat) :: Nat
type family Log2 (a :: Nat) :: Nat
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol

-- | Never reduces, so a constraint that needs it is reported with its message.
type family TypeError (message :: ErrorMessage) :: k

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage
