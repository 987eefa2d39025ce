{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, KindSignatures, TypeFamilies, TypeOperators, RankNTypes, ScopedTypeVariables, FlexibleInstances, FlexibleContexts, PolyKinds, TypeApplications, AllowAmbiguousTypes, UndecidableInstances, UndecidableSuperClasses, MultiParamTypeClasses #-}
import Data.Kind
import Data.List (nub, sort)

type Showy a = (Show a, Ord a)
largest :: Showy a => [a] -> String
largest = show . maximum

data Dict (c :: Constraint) where Dict :: c => Dict c
showWith :: Dict (Show a) -> a -> String
showWith Dict = show
newtype a :- b = Sub (a => Dict b)
ordEq :: Ord a :- Eq a
ordEq = Sub Dict
(\\) :: a => (b => r) -> (a :- b) -> r
r \\ Sub Dict = r

data Some (c :: Type -> Constraint) = forall a. c a => Some a
each :: (forall a. c a => a -> r) -> [Some c] -> [r]
each f xs = [f x | Some x <- xs]

data HList (ts :: [Type]) where { HNil :: HList '[]; (:&) :: t -> HList ts -> HList (t ': ts) }
infixr 5 :&
type family All (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)
shown :: All Show ts => HList ts -> [String]
shown HNil = []
shown (x :& xs) = show x : shown xs
collect :: forall c ts r. All c ts => (forall a. c a => a -> r) -> HList ts -> [r]
collect _ HNil = []
collect f (x :& xs) = f x : collect @c f xs
instance All Eq ts => Eq (HList ts) where
  HNil == HNil = True
  (x :& xs) == (y :& ys) = x == y && xs == ys

newtype Set a = Set [a] deriving Show
class Mappable f where
  type Allowed f a :: Constraint
  type Allowed f a = ()
  cmap :: (Allowed f a, Allowed f b) => (a -> b) -> f a -> f b
instance Mappable [] where cmap = map
instance Mappable Set where
  type Allowed Set a = Ord a
  cmap f (Set xs) = Set (sort (nub (map f xs)))
twice :: (Mappable f, Allowed f a) => (a -> a) -> f a -> f a
twice f = cmap f . cmap f

class (c a, d a) => Both c d a
instance (c a, d a) => Both c d a

main :: IO ()
main = do
  putStrLn (largest "kinds" ++ showWith Dict (Just 'x'))
  print ((('a' == 'b') \\ (ordEq :: Ord Char :- Eq Char)) :: Bool)
  print (each @Show show [Some 'a', Some [True]], each @Integral toInteger [Some (3 :: Int), Some (4 :: Word)])
  let h = (1 :: Int) :& True :& 'c' :& HNil
  print (shown h, collect @Enum fromEnum h, h == h)
  print (twice (`div` 2) (Set [1 .. 9 :: Int]), twice succ "ab")
  print (each @(Both Show Enum) (show . succ) [Some 'a', Some False])
