{-# LANGUAGE MagicHash, NoImplicitPrelude, PolyKinds, RankNTypes, UnboxedTuples #-}

-- | Functions, monoids, functors and monads.
module GHC.Base
  ( Eq (..), Ord (..), module GHC.Maybe, module GHC.Types, String, NonEmpty (..)
  , Semigroup (..), Monoid (..), Functor (..), Applicative (..), Monad (..), Alternative (..), MonadPlus (..)
  , seq, coerce, unsafeCoerce, dataToTag, error, errorWithoutStackTrace, undefined, assert
  , (&&), (||), not, otherwise, id, const, flip, (.), ($), ($!), until, asTypeOf, lazy, inline, oneShot
  , map, (++), foldr, build, augment, eqString, ord, unsafeChr, minInt, maxInt
  , (<**>), liftA, liftA3, (=<<), join, when, sequence, mapM, ap, liftM, liftM2, liftM3, liftM4, liftM5
  , unIO, returnIO, bindIO, thenIO, failIO, noinline, runRW#, breakpoint, breakpointCond, unsafeCoerce#, getTag
  , module GHC.Prim, module GHC.CString, module Base.Machine, shiftL#, shiftRL#, iShiftL#, iShiftRA#, iShiftRL#
  ) where

import Base.Machine
import Base.Shift
import Data.Semigroup.Internal (stimesDefault, stimesIdempotentMonoid, stimesList, stimesMaybe)
import GHC.CString
import GHC.Classes (Eq (..), Ord (..))
import GHC.IO (failIO)
import GHC.Maybe
import GHC.Num ((-))
import GHC.Prim hiding (Integer, coerce, seq)
import GHC.Real (Integral)
import GHC.Types

infixr 9 .
infixr 6 <>
infixr 5 ++, :|
infixl 4 <$, <*>, <*, *>, <**>
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, `seq`

type String = [Char]

-- | A list with at least one element.
data NonEmpty a = a :| [a]
  deriving (Eq, Ord)

-- | Evaluates its first argument, and returns the second.
foreign import prim "seq" seq :: a -> b -> b

foreign import prim "coerce" coerce :: Coercible a b => a -> b

foreign import prim "coerce" unsafeCoerce :: a -> b

foreign import prim "coerce" unsafeCoerce# :: forall (q :: RuntimeRep) (r :: RuntimeRep) (a :: TYPE q) (b :: TYPE r). a -> b

-- | The index of a value's constructor.
foreign import prim "object::data_to_tag strict total" dataToTag :: a -> Int

foreign import prim "character::to_code total" ord :: Char -> Int

foreign import prim "character::from_code total" unsafeChr :: Int -> Char

foreign import prim "exception::error lazy" raiseError :: String -> a

-- | Raises an @ErrorCall@ when it is evaluated.
error :: String -> (a :: TYPE r)
error message = raiseError message

errorWithoutStackTrace :: String -> (a :: TYPE r)
errorWithoutStackTrace message = error message

undefined :: (a :: TYPE r)
undefined = error "Prelude.undefined"

-- | Checks nothing, as when GHC optimizes. If assertions are asked for, the translator calls one that does.
assert :: Bool -> a -> a
assert _ x = x

(&&) :: Bool -> Bool -> Bool
True && y = y
False && _ = False

(||) :: Bool -> Bool -> Bool
True || _ = True
False || y = y

not :: Bool -> Bool
not True = False
not False = True

otherwise :: Bool
otherwise = True

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

($) :: forall a (b :: TYPE r). (a -> b) -> a -> b
f $ x = f x

-- | Applies a function after evaluating its argument.
($!) :: forall a (b :: TYPE r). (a -> b) -> a -> b
f $! x = x `seq` f x

-- | Applies a function until the result passes the test.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

lazy, inline, noinline, breakpoint :: a -> a
lazy x = x
inline x = x
noinline x = x
breakpoint x = x

breakpointCond :: Bool -> a -> a
breakpointCond _ x = x

runRW# :: forall (r :: RuntimeRep) (o :: TYPE r). (State# RealWorld -> o) -> o
runRW# run = run realWorld#

getTag :: a -> Int#
getTag x = dataToTag# x

oneShot :: forall (q :: RuntimeRep) (r :: RuntimeRep) (a :: TYPE q) (b :: TYPE r). (a -> b) -> a -> b
oneShot f = f

minInt, maxInt :: Int
minInt = -9223372036854775807 - 1
maxInt = 9223372036854775807

-- | Applies a function to each element.
map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

-- | Appends two lists.
(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

-- | Replaces each @(:)@ by the function, and @[]@ by the value.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ z [] = z
foldr f z (x : xs) = f x (foldr f z xs)

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

eqString :: String -> String -> Bool
eqString xs ys = xs == ys

-- | Types with an associative operation.
class Semigroup a where
  (<>) :: a -> a -> a

  sconcat :: NonEmpty a -> a
  sconcat (x :| []) = x
  sconcat (x :| y : ys) = x <> sconcat (y :| ys)

  stimes :: Integral b => b -> a -> a
  stimes = stimesDefault

-- | Semigroups with an identity.
class Semigroup a => Monoid a where
  mempty :: a

  mappend :: a -> a -> a
  mappend x y = x <> y

  mconcat :: [a] -> a
  mconcat [] = mempty
  mconcat (x : xs) = mappend x (mconcat xs)

-- | Structures whose elements can be mapped.
class Functor f where
  fmap :: (a -> b) -> f a -> f b

  (<$) :: a -> f b -> f a
  x <$ xs = fmap (const x) xs

-- | Functors whose effects can be put in sequence.
class Functor f => Applicative f where
  pure :: a -> f a

  (<*>) :: f (a -> b) -> f a -> f b
  fs <*> xs = liftA2 id fs xs

  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  liftA2 f xs ys = fmap f xs <*> ys

  (*>) :: f a -> f b -> f b
  xs *> ys = (id <$ xs) <*> ys

  (<*) :: f a -> f b -> f a
  xs <* ys = liftA2 const xs ys

-- | Applicative functors in which an effect may depend on an earlier result.
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b

  (>>) :: m a -> m b -> m b
  first >> second = first >>= \_ -> second

  return :: a -> m a
  return x = pure x

-- | Applicative functors with failure and choice.
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a

  some :: f a -> f [a]
  some item = atLeastOne item
    where
      -- A function, as a recursive value would be a cycle that is never freed.
      atLeastOne each = liftA2 (:) each (atLeastOne each <|> pure [])

  many :: f a -> f [a]
  many item = anyNumber item
    where
      anyNumber each = liftA2 (:) each (anyNumber each) <|> pure []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mzero = empty

  mplus :: m a -> m a -> m a
  mplus x y = x <|> y

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
xs <**> fs = liftA2 (\x f -> f x) xs fs

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f xs = pure f <*> xs

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f xs ys zs = liftA2 f xs ys <*> zs

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

-- | Removes one level of a monad.
join :: Monad m => m (m a) -> m a
join nested = nested >>= id

-- | Runs the action if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

sequence :: Monad m => [m a] -> m [a]
sequence actions = mapM id actions

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM _ [] = return []
mapM f (x : xs) = liftM2 (:) (f x) (mapM f xs)

ap :: Monad m => m (a -> b) -> m a -> m b
ap mf mx = mf >>= \f -> mx >>= \x -> return (f x)

liftM :: Monad m => (a -> r) -> m a -> m r
liftM f ma = ma >>= \a -> return (f a)

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = ma >>= \a -> liftM (f a) mb

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me

-- Lists

instance Semigroup [a] where
  (<>) = (++)
  stimes = stimesList

instance Monoid [a] where
  mempty = []

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = xs >>= \_ -> ys

instance Monad [] where
  [] >>= _ = []
  (x : xs) >>= f = f x ++ (xs >>= f)

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Semigroup (NonEmpty a) where
  (x :| xs) <> (y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| (ys ++ (xs >>= \later -> toList (f later)))
    where
      y :| ys = f x
      toList ~(z :| zs) = z : zs

-- Maybe

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes = stimesMaybe

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x
  Just f <*> x = fmap f x
  Nothing <*> _ = Nothing
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Just _ *> y = y
  Nothing *> _ = Nothing

instance Monad Maybe where
  Just x >>= f = f x
  Nothing >>= _ = Nothing
  (>>) = (*>)

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> y = y
  x <|> _ = x

instance MonadPlus Maybe

-- Ordering

instance Semigroup Ordering where
  EQ <> y = y
  x <> _ = x
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

-- Functions

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes count f = \x -> stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

instance Functor ((->) r) where
  fmap f g = \x -> f (g x)

instance Applicative ((->) r) where
  pure x = \_ -> x
  f <*> g = \x -> f x (g x)
  liftA2 combine f g = \x -> combine (f x) (g x)

instance Monad ((->) r) where
  f >>= next = \x -> next (f x) x

-- IO

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO run) = run

returnIO :: a -> IO a
returnIO x = IO (\s -> (# s, x #))

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO (IO run) next = IO (\s -> case run s of (# t, x #) -> case next x of IO rest -> rest t)

thenIO :: IO a -> IO b -> IO b
thenIO (IO run) (IO rest) = IO (\s -> case run s of (# t, _ #) -> rest t)

instance Functor IO where
  fmap f (IO run) = IO (\s -> case run s of (# t, x #) -> (# t, f x #))

instance Applicative IO where
  pure = returnIO
  (<*>) = liftA2 id
  liftA2 f (IO first) (IO second) =
    IO (\s -> case first s of (# t, x #) -> case second t of (# u, y #) -> (# u, f x y #))
  (*>) = thenIO

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty
