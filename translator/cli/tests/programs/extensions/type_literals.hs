{-# LANGUAGE DataKinds, GADTs, KindSignatures, TypeFamilies, TypeOperators, ScopedTypeVariables, FlexibleInstances, FlexibleContexts, PolyKinds, TypeApplications, AllowAmbiguousTypes, UndecidableInstances, NoStarIsType, MultiParamTypeClasses #-}
import Data.Kind
import Data.Proxy
import Data.Type.Bool
import Data.Type.Equality
import GHC.TypeLits hiding (Mod)

newtype Mod (n :: Nat) = Mod Integer deriving Eq
instance KnownNat n => Show (Mod n) where show m@(Mod x) = show x ++ " mod " ++ show (natVal (Proxy :: Proxy n))
instance KnownNat n => Num (Mod n) where
  Mod a + Mod b = fromInteger (a + b)
  Mod a * Mod b = fromInteger (a * b)
  negate (Mod a) = fromInteger (negate a)
  abs = id
  signum _ = 1
  fromInteger a = Mod (a `mod` natVal (Proxy @n))
newtype Named (s :: Symbol) a = Named a
instance (KnownSymbol s, Show a) => Show (Named s a) where show (Named a) = symbolVal (Proxy @s) ++ " = " ++ show a
type family Length (xs :: [k]) :: Nat where
  Length '[] = 0
  Length (x ': xs) = 1 + Length xs
type family Factorial n where
  Factorial 0 = 1
  Factorial n = n * Factorial (n - 1)
newtype Sized (n :: Nat) a = Sized [a]
join2 :: Sized n a -> Sized m a -> Sized (n + m) a
join2 (Sized a) (Sized b) = Sized (a ++ b)
size :: forall n a. (KnownNat n, 1 <= n) => Sized n a -> Integer
size _ = natVal (Proxy @n)
class Names (xs :: [Symbol]) where names :: [String]
instance Names '[] where names = []
instance (KnownSymbol x, Names xs) => Names (x ': xs) where names = symbolVal (Proxy @x) : names @xs
class Field (s :: Symbol) where field :: Int
instance Field "x" where field = 1
instance Field "y" where field = 2

main :: IO ()
main = do
  print (3 ^ 100 :: Mod 7, 5 - 9 :: Mod 1000000007, Named 3 :: Named "h\233\"" Int)
  print (natVal (Proxy @(Length '[Int, Bool])), natVal (Proxy @(Factorial 21)), natVal (Proxy @(2 ^ 10 `Div` 3)))
  print (size (join2 (Sized "ab" :: Sized 2 Char) (Sized "c" :: Sized 1 Char)), names @'["a", AppendSymbol "b" "c"])
  print (symbolVal (Proxy @(If (3 <=? 2) "yes" "no")), field @"x" + field @"y")
  case (someNatVal 13, someSymbolVal "late") of
    (Just (SomeNat (p :: Proxy n)), SomeSymbol s) -> print (20 :: Mod n, sameNat p (Proxy @13), symbolVal s)
    _ -> pure ()
