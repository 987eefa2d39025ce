module Data.Bitraversable where

import Base.Accumulate
import Data.Bifoldable
import Data.Bifunctor
import Data.Functor.Const
import Data.Functor.Identity
import Data.Semigroup (Arg (..))
import GHC.Base (liftA2)
import GHC.Generics (K1 (..))

-- | Structures with two kinds of element to traverse.
class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)

instance Bitraversable (,) where
  bitraverse f g ~(x, y) = liftA2 (,) (f x) (g y)

instance Bitraversable ((,,) w) where
  bitraverse f g ~(w, x, y) = liftA2 ((,,) w) (f x) (g y)

instance Bitraversable ((,,,) v w) where
  bitraverse f g ~(v, w, x, y) = liftA2 ((,,,) v w) (f x) (g y)

instance Bitraversable ((,,,,) u v w) where
  bitraverse f g ~(u, v, w, x, y) = liftA2 ((,,,,) u v w) (f x) (g y)

instance Bitraversable ((,,,,,) t u v w) where
  bitraverse f g ~(t, u, v, w, x, y) = liftA2 ((,,,,,) t u v w) (f x) (g y)

instance Bitraversable ((,,,,,,) s t u v w) where
  bitraverse f g ~(s, t, u, v, w, x, y) = liftA2 ((,,,,,,) s t u v w) (f x) (g y)

instance Bitraversable (K1 i) where
  bitraverse f _ (K1 x) = fmap K1 (f x)

instance Bitraversable Arg where
  bitraverse f g (Arg x y) = liftA2 Arg (f x) (g y)

instance Bitraversable Either where
  bitraverse f g = either (fmap Left . f) (fmap Right . g)

instance Bitraversable Const where
  bitraverse f _ (Const x) = fmap Const (f x)

bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor x f g = bitraverse f g x
biforM = bifor

bimapAccumL, bimapAccumR :: Bitraversable t => (s -> a -> (s, c)) -> (s -> b -> (s, d)) -> s -> t a b -> (s, t c d)
bimapAccumL f g start x = case bitraverse (Rightwards . flip f) (Rightwards . flip g) x of Rightwards run -> run start
bimapAccumR f g start x = case bitraverse (Leftwards . flip f) (Leftwards . flip g) x of Leftwards run -> run start

bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runIdentity . bitraverse (Identity . f) (Identity . g)

bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = getConst . bitraverse (Const . f) (Const . g)
