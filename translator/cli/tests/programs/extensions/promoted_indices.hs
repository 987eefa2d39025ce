{-# LANGUAGE DataKinds, DeriveTraversable, GADTs, KindSignatures, TypeFamilies, TypeOperators, RankNTypes, ScopedTypeVariables, StandaloneDeriving, FlexibleInstances, FlexibleContexts, PolyKinds, TypeApplications, AllowAmbiguousTypes, UndecidableInstances, MultiParamTypeClasses, FunctionalDependencies #-}
import Data.Kind
import Data.Proxy
import Data.Type.Equality
import Data.Typeable

data Nat = Z | S Nat
data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a
infixr 5 :>
deriving instance Show a => Show (Vec n a)
deriving instance Eq a => Eq (Vec n a)
deriving instance Functor (Vec n)
deriving instance Foldable (Vec n)
type family (a :: Nat) + (b :: Nat) :: Nat where
  'Z + b = b
  'S a + b = 'S (a + b)
append :: Vec n a -> Vec m a -> Vec (n + m) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys
data SNat n where { SZ :: SNat 'Z; SS :: SNat n -> SNat ('S n) }
class Known (n :: Nat) where { sing :: SNat n; value :: Int }
instance Known 'Z where { sing = SZ; value = 0 }
instance Known n => Known ('S n) where { sing = SS sing; value = 1 + value @n }
fill :: SNat n -> a -> Vec n a
fill SZ _ = Nil
fill (SS n) x = x :> fill n x
instance Known n => Applicative (Vec n) where
  pure = fill sing
  fs <*> xs = zipV fs xs
zipV :: Vec n (a -> b) -> Vec n a -> Vec n b
zipV Nil Nil = Nil
zipV (f :> fs) (x :> xs) = f x :> zipV fs xs
plusZero :: SNat n -> (n + 'Z) :~: n
plusZero SZ = Refl
plusZero (SS n) = case plusZero n of Refl -> Refl
data Fin n where { FZ :: Fin ('S n); FS :: Fin n -> Fin ('S n) }
(!) :: Vec n a -> Fin n -> a
(x :> _) ! FZ = x
(_ :> xs) ! FS i = xs ! i
withList :: [a] -> (forall n. Known n => Vec n a -> r) -> r
withList [] k = k Nil
withList (x : xs) k = withList xs (\v -> k (x :> v))

data HList (ts :: [Type]) where { HNil :: HList '[]; (:&) :: t -> HList ts -> HList (t ': ts) }
infixr 5 :&
instance Show (HList '[]) where show _ = "HNil"
instance (Show t, Show (HList ts)) => Show (HList (t ': ts)) where show (x :& xs) = show x ++ " :& " ++ show xs
class Has t ts where get :: HList ts -> t
instance {-# OVERLAPPING #-} Has t (t ': ts) where get (x :& _) = x
instance Has t ts => Has t (u ': ts) where get (_ :& xs) = get xs

data Door = Open | Closed
newtype Gate (s :: Door) = Gate String
class Describe (s :: Door) where describe :: Gate s -> String
instance Describe 'Open where describe (Gate n) = n ++ " is open"
instance Describe 'Closed where describe (Gate n) = n ++ " is closed"
shut :: Gate 'Open -> Gate 'Closed
shut (Gate n) = Gate n

main :: IO ()
main = do
  let v = append (1 :> 2 :> Nil) (3 :> Nil) :: Vec ('S ('S ('S 'Z))) Int
  print (v, sum v, v ! FS FZ, (+) <$> v <*> pure 10, v == v)
  print (withList "hello" (\(_ :: Vec n Char) -> value @n), plusZero (SS SZ))
  let h = True :& 'x' :& "s" :& HNil
  print (h, get h :: Char, get h :: String)
  let g = Gate "front" :: Gate 'Open
  mapM_ putStrLn [describe g, describe (shut g)]
  print (typeRep (Proxy @'Open), typeOf g, cast g `asTypeOf` Just (shut g) `seq` ())
