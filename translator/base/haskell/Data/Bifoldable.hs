module Data.Bifoldable where

import Data.Foldable
import Data.Functor.Const
import Data.Semigroup (Arg (..))
import Data.Semigroup.Internal (Dual (..), Endo (..))
import GHC.Base (Alternative)
import GHC.Generics (K1 (..))

-- | Structures with two kinds of element to fold.
class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifold = bifoldMap id id

  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty

  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldr f g z x = appEndo (bifoldMap (Endo . f) (Endo . g) x) z

  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldl f g z x = appEndo (getDual (bifoldMap (Dual . Endo . flip f) (Dual . Endo . flip g) x)) z

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = mappend (f x) (g y)

instance Bifoldable ((,,) w) where
  bifoldMap f g ~(_, x, y) = mappend (f x) (g y)

instance Bifoldable ((,,,) v w) where
  bifoldMap f g ~(_, _, x, y) = mappend (f x) (g y)

instance Bifoldable ((,,,,) u v w) where
  bifoldMap f g ~(_, _, _, x, y) = mappend (f x) (g y)

instance Bifoldable ((,,,,,) t u v w) where
  bifoldMap f g ~(_, _, _, _, x, y) = mappend (f x) (g y)

instance Bifoldable ((,,,,,,) s t u v w) where
  bifoldMap f g ~(_, _, _, _, _, x, y) = mappend (f x) (g y)

instance Bifoldable (K1 i) where
  bifoldMap f _ (K1 x) = f x

instance Bifoldable Arg where
  bifoldMap f g (Arg x y) = mappend (f x) (g y)

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ (Const x) = f x

biList :: Bifoldable p => p a a -> [a]
biList = bifoldr (:) (:) []

biconcatMap :: Bifoldable p => (a -> [c]) -> (b -> [c]) -> p a b -> [c]
biconcatMap = bifoldMap

bifoldl' :: Bifoldable p => (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
bifoldl' f g z = foldl' (\result -> either (f result) (g result)) z . bifoldr ((:) . Left) ((:) . Right) []

bifoldr' :: Bifoldable p => (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
bifoldr' f g z = foldr' (either f g) z . bifoldr ((:) . Left) ((:) . Right) []

bifoldlM :: (Bifoldable p, Monad m) => (c -> a -> m c) -> (c -> b -> m c) -> c -> p a b -> m c
bifoldlM f g z = foldlM (\result -> either (f result) (g result)) z . bifoldr ((:) . Left) ((:) . Right) []

bifoldrM :: (Bifoldable p, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> p a b -> m c
bifoldrM f g z = foldrM (either f g) z . bifoldr ((:) . Left) ((:) . Right) []

bitraverse_, bimapM_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ x f g = bitraverse_ f g x
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable p, Applicative f) => p (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable p, Alternative f) => p (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

binull :: Bifoldable p => p a b -> Bool
binull = biall (const False) (const False)

bilength :: Bifoldable p => p a b -> Int
bilength = bifoldl' (\count _ -> count + 1) (\count _ -> count + 1) 0

biany, biall :: Bifoldable p => (a -> Bool) -> (b -> Bool) -> p a b -> Bool
biany f g = bifoldr ((||) . f) ((||) . g) False
biall f g = bifoldr ((&&) . f) ((&&) . g) True

bifoldr1, bifoldl1 :: Bifoldable p => (a -> a -> a) -> p a a -> a
bifoldr1 f = foldr1 f . biList
bifoldl1 f = foldl1 f . biList

bielem, binotElem :: (Bifoldable p, Eq a) => a -> p a a -> Bool
bielem x = elem x . biList
binotElem x = notElem x . biList

bimaximum, biminimum :: (Bifoldable p, Ord a) => p a a -> a
bimaximum = maximum . biList
biminimum = minimum . biList

bisum, biproduct :: (Bifoldable p, Num a) => p a a -> a
bisum = sum . biList
biproduct = product . biList

bimaximumBy, biminimumBy :: Bifoldable p => (a -> a -> Ordering) -> p a a -> a
bimaximumBy f = maximumBy f . biList
biminimumBy f = minimumBy f . biList

bifind :: Bifoldable p => (a -> Bool) -> p a a -> Maybe a
bifind f = find f . biList

biand, bior :: Bifoldable p => p Bool Bool -> Bool
biand = and . biList
bior = or . biList

biconcat :: Bifoldable p => p [a] [a] -> [a]
biconcat = bifold
