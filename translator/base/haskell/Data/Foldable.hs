{-# LANGUAGE NoImplicitPrelude #-}

-- | Containers whose elements can be visited in order. Most functions here go through 'toList', which costs a list nothing.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Data.Either (Either (..))
import qualified Data.OldList as List
import Data.Semigroup.Internal (Dual (..), Endo (..))
import GHC.Base hiding (foldr)
import GHC.Num
import GHC.Tuple (Solo (..))

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  fold xs = foldMap id xs

  -- | Maps each element to a monoid, and combines the results.
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap f xs = foldr (\x rest -> mappend (f x) rest) mempty xs

  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldMap' f xs = foldl' (\result x -> result <> f x) mempty xs

  -- | Folds from the right.
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr f z xs = appEndo (foldMap (\x -> Endo (f x)) xs) z

  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldr' f z xs = List.foldl' (\result x -> f x result) z (List.reverse (toList xs))

  -- | Folds from the left.
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl f z xs = appEndo (getDual (foldMap (\x -> Dual (Endo (\result -> f result x))) xs)) z

  -- | Folds from the left, and evaluates each step.
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldl' f z xs = case toList xs of
    [] -> z
    first : others -> List.foldl' f (f z first) others

  foldr1 :: (a -> a -> a) -> t a -> a
  foldr1 f xs = List.foldr1 f (nonEmptyList "foldr1" xs)

  foldl1 :: (a -> a -> a) -> t a -> a
  foldl1 f xs = List.foldl1 f (nonEmptyList "foldl1" xs)

  toList :: t a -> [a]
  toList xs = foldr (:) [] xs

  null :: t a -> Bool
  null xs = foldr (\_ _ -> False) True xs

  length :: t a -> Int
  length xs = foldl' (\count _ -> count + 1) 0 xs

  elem :: Eq a => a -> t a -> Bool
  elem wanted xs = List.elem wanted (toList xs)

  -- | Unless an instance says otherwise, the first of the greatest elements.
  maximum :: Ord a => t a -> a
  maximum xs = List.foldl1' (\x y -> if x >= y then x else y) (nonEmptyList "maximum" xs)

  minimum :: Ord a => t a -> a
  minimum xs = List.foldl1' (\x y -> if x <= y then x else y) (nonEmptyList "minimum" xs)

  sum :: Num a => t a -> a
  sum xs = foldl' (+) 0 xs

  product :: Num a => t a -> a
  product xs = foldl' (*) 1 xs

nonEmptyList :: Foldable t => String -> t a -> [a]
nonEmptyList function xs = case toList xs of
  [] -> error (function ++ ": empty structure")
  list -> list

instance Foldable [] where
  foldMap _ [] = mempty
  foldMap f (x : xs) = mappend (f x) (foldMap f xs)
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum = List.sum
  product = List.product

instance Foldable NonEmpty where
  foldMap f (x :| xs) = case xs of
    [] -> f x
    y : ys -> mappend (f x) (foldMap f (y :| ys))
  foldr f z ~(x :| xs) = f x (List.foldr f z xs)
  foldl f z (x :| xs) = List.foldl f (f z x) xs
  toList ~(x :| xs) = x : xs

instance Foldable Maybe where
  foldMap _ Nothing = mempty
  foldMap f (Just x) = f x
  foldr _ z Nothing = z
  foldr f z (Just x) = f x z
  foldl _ z Nothing = z
  foldl f z (Just x) = f z x

instance Foldable (Either e) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x
  foldr _ z (Left _) = z
  foldr f z (Right x) = f x z

instance Foldable ((,) a) where
  foldMap f (_, y) = f y
  foldr f z (_, y) = f y z

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z xs = foldlM (flip f) z (List.reverse (toList xs))

-- | Folds from the left with an action.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f z structure = loop z (toList structure)
  where
    loop result [] = return result
    loop result (x : xs) = f result x >>= \next -> loop next xs

-- | Runs an action for each element, and discards the results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f structure = loop (toList structure)
  where
    loop [] = pure ()
    loop (x : xs) = f x *> loop xs

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs f = traverse_ f xs

-- | Runs an action for each element, and discards the results.
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f structure = loop (toList structure)
  where
    loop [] = return ()
    loop (x : xs) = f x >> loop xs

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = mapM_ f xs

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = traverse_ id actions

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapM_ id actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum options = foldr (<|>) empty options

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum options = asum options

concat :: Foldable t => t [a] -> [a]
concat lists = List.concat (toList lists)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = List.concatMap f (toList xs)

and, or :: Foldable t => t Bool -> Bool
and xs = List.and (toList xs)
or xs = List.or (toList xs)

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any test xs = List.any test (toList xs)
all test xs = List.all test (toList xs)

-- | The last of the greatest elements.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = List.maximumBy order (nonEmptyList "maximumBy" xs)

-- | The first of the least elements.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order xs = List.minimumBy order (nonEmptyList "minimumBy" xs)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

-- | The first element that passes the test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test xs = List.find test (toList xs)

instance Foldable Solo where
  foldMap f (Solo x) = f x
  foldr f start (Solo x) = f x start
