module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const
import GHC.Generics (K1 (..))

-- | Structures with two kinds of element to map.
class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  bimap f g x = first f (second g x)

  first :: (a -> b) -> p a c -> p b c
  first f x = bimap f id x

  second :: (b -> c) -> p a b -> p a c
  second g x = bimap id g x

instance Bifunctor (,) where
  bimap f g ~(x, y) = (f x, g y)

instance Bifunctor ((,,) w) where
  bimap f g ~(w, x, y) = (w, f x, g y)

instance Bifunctor ((,,,) v w) where
  bimap f g ~(v, w, x, y) = (v, w, f x, g y)

instance Bifunctor ((,,,,) u v w) where
  bimap f g ~(u, v, w, x, y) = (u, v, w, f x, g y)

instance Bifunctor ((,,,,,) t u v w) where
  bimap f g ~(t, u, v, w, x, y) = (t, u, v, w, f x, g y)

instance Bifunctor ((,,,,,,) s t u v w) where
  bimap f g ~(s, t, u, v, w, x, y) = (s, t, u, v, w, f x, g y)

instance Bifunctor (K1 i) where
  bimap f _ (K1 x) = K1 (f x)

instance Bifunctor Either where
  bimap f _ (Left x) = Left (f x)
  bimap _ g (Right y) = Right (g y)

instance Bifunctor Const where
  bimap f _ (Const x) = Const (f x)
