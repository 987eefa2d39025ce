{-# LANGUAGE ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances, GADTs, QuantifiedConstraints, RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables, StandaloneDeriving, TypeApplications, TypeFamilies, UndecidableInstances #-}
{-# LANGUAGE AllowAmbiguousTypes, UndecidableSuperClasses #-}
import Data.Coerce
import Data.Functor.Identity
import Data.Kind
import Data.Monoid

data Rose f a = Rose a (f (Rose f a))

deriving instance (Show a, forall b. Show b => Show (f b)) => Show (Rose f a)

instance (Eq a, forall b. Eq b => Eq (f b)) => Eq (Rose f a) where
  Rose a as == Rose b bs = a == b && as == bs

sameTwice :: (forall a. Ord a => Ord (f a)) => f Int -> f (f Bool) -> (Bool, Ordering)
sameTwice x y = (x == x, compare y y)

doubled :: (forall a. Monoid (f a)) => f Int -> f Char -> (f Int, f Char)
doubled x y = (x <> x, mconcat [y, mempty, y])

class (forall m. Monad m => Monad (t m)) => Transformer t where
  raise :: Monad m => m a -> t m a

newtype Plain m a = Plain (m a)
instance Monad m => Functor (Plain m) where fmap f x = x >>= pure . f
instance Monad m => Applicative (Plain m) where {pure = Plain . pure; f <*> x = f >>= (<$> x)}
instance Monad m => Monad (Plain m) where Plain x >>= f = Plain (x >>= \a -> case f a of Plain y -> y)
instance Transformer Plain where raise = Plain

twoDeep :: (Transformer s, Transformer t) => String -> s (t IO) Int
twoDeep text = raise (raise (putStrLn text)) >> return (length text)

summed :: (forall a b. Coercible a b => Coercible (f a) (f b)) => f Int -> f (Sum Int)
summed = coerce

data Some c = forall a. c a => Some a

shown :: (forall a. c a => Show a) => Some c -> String
shown (Some x) = show x

class (Show a, Num a) => Printable a
instance Printable Int

data Stage = Early | Middle | Late

type family Settled (s :: Stage) :: Stage where
  Settled 'Late = 'Middle
  Settled s = s

class (Settled (Settled s) ~ Settled s, Known (Settled s)) => Known (s :: Stage) where
  stage :: String
instance Known 'Early where stage = "early"
instance Known 'Middle where stage = "middle"
instance Known 'Late where stage = "late"

stages :: forall s. Known s => [String]
stages = [stage @s, stage @(Settled s), stage @(Settled (Settled (Settled s)))]

type family Parts a :: Constraint where
  Parts [a] = Sized a
  Parts a = ()

class Parts a => Sized a where size :: a -> Int
instance Sized Char where size _ = 1
instance Sized a => Sized [a] where size = sum . map size

firstSize :: Sized [[a]] => [[a]] -> Int
firstSize = size . head . head

class Pong a => Ping a where ping :: a -> String
class Ping a => Pong a where pong :: a -> String
instance Ping Bool where ping _ = "ping"
instance Pong Bool where pong _ = "pong"

rally :: Ping a => a -> String
rally x = ping x ++ answer x where answer y = pong y ++ ping y

main :: IO ()
main = do
  let rose = Rose 1 [Rose 2 [], Rose (3 :: Int) []]
  print (rose, Rose 'a' (Just (Rose 'b' Nothing)), rose == rose, rose == Rose 1 [])
  print (sameTwice [1] [[True]], sameTwice (Identity 1) (pure (pure False)), doubled [1] "x", summed [1, 2])
  case twoDeep "deep" of Plain (Plain action) -> action >>= print
  putStrLn (shown (Some (4 :: Int) :: Some Printable))
  print (stages @'Early, stages @'Late, firstSize [["abc"]], rally True)
