{-# LANGUAGE AllowAmbiguousTypes, ExistentialQuantification, GADTs, MagicHash, NamedWildCards, PartialTypeSignatures #-}
{-# LANGUAGE PolyKinds, RankNTypes, ScopedTypeVariables, TypeApplications, TypeFamilies, DeriveGeneric #-}
-- Which variable a type argument stands for, and other corners of types.
import Data.Kind
import Data.Typeable
import GHC.Generics (Generic, K1 (..), M1 (..), Rep (..))
import Text.Read (readMaybe)

data Both a b where
  Both :: forall b a. a -> b -> Both a b
  Swapped :: b -> a -> Both a b
  Hidden :: Show c => c -> a -> Both a Int

data Tagged (t :: k) a = Tagged {value :: a} | forall c. Show c => Shown c

class Sized (t :: k) where
  sized :: forall b. Proxy (t :: k) -> b -> b
instance Sized Maybe where sized _ b = b

pair :: forall {a} b. (Show a, Show b) => a -> b -> String
pair a b = show (a, b)

second :: Proxy (a :: k) -> b -> b
second _ b = b

late :: b -> Proxy a -> Proxy (a :: k) -> c -> (b, c)
late b _ _ c = (b, c)

nested :: Int -> forall {a} b. a -> b -> (a, b)
nested _ a b = (a, b)

flipped :: _a -> _a
flipped x = not x

applied :: forall f a. (Typeable f, Typeable a) => f a -> [String]
applied x = [show (typeOf x), show (typeOf [Just x]), show (typeOf x == typeOf (Just 'x'))]

twice :: (Typeable p, Typeable a, Typeable b) => p (a :: Type) (b :: Type) -> Maybe (Either Int Bool)
twice = cast

newtype Age = Age Int deriving Generic

data Boxed = Box# Int | Fields {one# :: Int} | Int `Infix#` Int | Int :# Int deriving (Show, Read)

main :: IO ()
main = do
  case Both @Double 1 2 of Both a b -> print (a, b)
  case Swapped @Double 1 2 of Swapped b a -> print (a, b)
  case Hidden @Double 1 2 of Hidden c a -> putStrLn (show c ++ show a)
  print (value @Type @Int @Double (Tagged @_ @_ @_ 1))
  case Shown @Type @Int @Int @Double 1 of Shown c -> print c
  print (sized @(Type -> Type) @Maybe @Double Proxy 1)
  putStrLn (pair @Double 1 2)
  print (second @Type @Int @Double Proxy 1, late @Int @Type @Bool @Double 1 Proxy Proxy 2, nested 0 @Double 1 2)
  print (($!) @_ @Double id 2, ($) @_ @Double id 2, const 1 (undefined @_ @Int))
  print (flipped True, let { same :: _b -> _b; same x = x + (1 :: Int) } in same 1)
  case from (Age 7) of M1 (M1 (M1 (K1 n))) -> print n
  print [readMaybe (show x) :: Maybe Boxed | x <- [Box# 1, Fields 2, 3 `Infix#` 4, 5 :# 6]]
  print (applied (Just 'x'), applied (1 :: Int, ""), twice (Right True :: Either Int Bool), twice ((), ()))
