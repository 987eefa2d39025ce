{-# LANGUAGE DeriveGeneric, StandaloneDeriving #-}

module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad.Fix
import GHC.Base (Alternative (..), MonadPlus (..))
import GHC.Generics (Generic, Generic1)

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

-- | Computations from an input to an output.
class Category a => Arrow a where
  arr :: (b -> c) -> a b c

  first :: a b c -> a (b, d) (c, d)
  first f = f *** Category.id

  second :: a b c -> a (d, b) (d, c)
  second f = Category.id *** f

  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  f *** g = first f >>> arr swapLazily >>> first g >>> arr swapLazily

  (&&&) :: a b c -> a b c' -> a b (c, c')
  f &&& g = arr (\x -> (x, x)) >>> f *** g

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  left f = f +++ Category.id

  right :: a b c -> a (Either d b) (Either d c)
  right f = Category.id +++ f

  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)

  (|||) :: a b d -> a c d -> a (Either b c) d
  f ||| g = f +++ g >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

swapLazily :: (a, b) -> (b, a)
swapLazily ~(x, y) = (y, x)

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
arrow <<^ f = arrow <<< arr f

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< arrow = arr f <<< arrow

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = arr (either (\x -> (const x ^>> f >>^ Left, ())) (\y -> (arr (const (Right y)), ()))) >>> app

instance Arrow (->) where
  arr f = f
  f *** g = \ ~(x, y) -> (f x, g y)
  f &&& g = \x -> (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  f ||| g = either f g

instance ArrowApply (->) where
  app = \(f, x) -> f x

instance ArrowLoop (->) where
  loop f = \x -> let (y, feedback) = f (x, feedback) in y

-- | The arrows of a monad.
newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli run) = Kleisli (\x -> fmap f (run x))

instance Applicative m => Applicative (Kleisli m a) where
  pure y = Kleisli (\_ -> pure y)
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (\_ -> empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\x -> f x >>= \y -> runKleisli (next y) x)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli f . Kleisli g = Kleisli (\x -> g x >>= f)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (\x -> return (f x))
  first (Kleisli f) = Kleisli (\ ~(x, kept) -> f x >>= \y -> return (y, kept))
  second (Kleisli f) = Kleisli (\ ~(kept, x) -> f x >>= \y -> return (kept, y))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (\_ -> mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> mplus (f x) (g x))

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, x) -> f x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> fmap fst (mfix (\result -> f (x, snd result))))

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure x = ArrowMonad (arr (const x))
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= f = ArrowMonad (arrow >>> arr (\x -> case f x of ArrowMonad next -> (next, ())) >>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad x <|> ArrowMonad y = ArrowMonad (x <+> y)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = zeroArrow
  mplus = (<+>)

deriving instance Generic (Kleisli m a b)
deriving instance Generic1 (Kleisli m a)
