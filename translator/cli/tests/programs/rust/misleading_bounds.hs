{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies, ExistentialQuantification #-}
-- Contexts that rustc would refuse as bounds, or under which it would infer other types.
import Data.Functor.Identity

newtype Wrap f a = Wrap {unwrap :: f a}

instance Functor f => Functor (Wrap f) where fmap f = Wrap . fmap f . unwrap

instance Applicative f => Applicative (Wrap f) where
  pure = Wrap . pure
  Wrap f <*> Wrap x = Wrap (f <*> x)

-- A bound on a type constructor that has a variable.
twice :: Applicative (Wrap f) => Wrap f a -> f (a, a)
twice x = unwrap ((,) <$> x <*> x)

-- The same, and a bound that does not hold, through the context of a method.
class Choice f where
  pick :: f a -> f a -> f a
  orElse :: Applicative f => f a -> a -> f a
  orElse x y = pick x (pure y)

newtype Label a = Label String deriving Show

instance Choice Maybe where pick x y = maybe y Just x

instance Choice f => Choice (Wrap f) where
  pick (Wrap x) (Wrap y) = Wrap (pick x y)
  orElse x y = pick (pure y) x

instance Choice Label where
  pick (Label x) (Label y) = Label (x ++ y)
  orElse x _ = x

-- A superclass without variables, whose instance nothing uses.
class Monad m => Source m a where source :: m a

sample :: Source Identity a => a
sample = runIdentity source

-- A call at another type than the bound in scope has.
class Convert from to | from -> to where convert :: from -> [to]
instance Convert [a] a where convert = id
instance Convert (Maybe a) a where convert = maybe [] (: [])

stutter :: Convert from to => from -> Int -> [to]
stutter _ 0 = []
stutter x n = items ++ stutter items (n - 1) where items = convert x

-- A bound on a data type.
newtype Box a = Box a deriving Show

instance Functor Box where fmap f (Box x) = Box (f x)
instance Applicative Box where { pure = Box; Box f <*> Box x = Box (f x) }

describe :: Show (Box b) => b -> [Box a] -> (String, Box Int)
describe x boxes = (show (Box x), fmap length (sequenceA boxes))

-- An alias whose right side gives another more arguments than it has parameters.
type Result = Either String
type Step = Int -> Result Int

halve :: Step
halve = go where
  go :: Step
  go n | even n = Right (n `div` 2) | otherwise = Left "odd"

-- Local functions that turn out, one after another, to need dictionaries.
joined :: Monoid a => [Either a b] -> [Either a b]
joined = outer where
  outer :: Monoid a => [Either a b] -> [Either a b]
  outer items = start items
  start :: Monoid a => [Either a b] -> [Either a b]
  start [] = []
  start (gap@(Right _) : rest) = gap : start rest
  start (Left x : rest) = gather x rest
  gather x [] = [Left x]
  gather x (gap@(Right _) : rest) = Left x : gap : start rest
  gather x (Left y : rest) = gather (x <> y) rest

data Pieces = forall a. (Monoid a, Show a) => Pieces [Either a ()]

main :: IO ()
main = do
  print (twice (Wrap "ab"), unwrap (orElse (Wrap (Just 1)) 2), orElse Nothing 'x', pick (Label "a") (Label "b"))
  print (stutter (Just 'a') 3, describe 'b' [Box (), Box ()], halve 8 >>= halve, halve 3)
  case Pieces [Left "a", Left "b", Right (), Left "c"] of Pieces items -> print (joined items)
