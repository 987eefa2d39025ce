-- | Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith
  , length, head, tail, last, init, singleton, (<|), cons, uncons, unfoldr, unfold, sort, reverse, inits, tails
  , iterate, repeat, cycle, insert, some1, take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1, isPrefixOf
  , nub, nubBy, (!!), zip, zipWith, unzip, fromList, toList, nonEmpty, xor
  ) where

import Data.Foldable (Foldable)
import qualified Data.Foldable as Foldable
import Data.Maybe (maybe)
import qualified Data.OldList as List
import Data.Ord (comparing)
import Data.Tuple (fst, snd)
import GHC.Base hiding (map)
import GHC.Num
import Prelude ()

infixr 5 <|
infixl 9 !!

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = error "NonEmpty.fromList: empty list"

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last xs = List.last (toList xs)

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init xs = List.init (toList xs)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
xs !! index = if index < 0 then error "NonEmpty.!! negative argument" else toList xs List.!! index

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = fromList . List.intersperse separator . toList

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z = fromList . List.scanl f z . Foldable.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z = fromList . List.scanr f z . Foldable.toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = fromList . List.scanl1 f . toList
scanr1 f = fromList . List.scanr1 f . toList

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . fromList . List.transpose . toList . fmap toList

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = fromList . List.sortBy order . toList

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (comparing key)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (x, next) -> x :| maybe [] (toList . unfoldr step) next
unfold = unfoldr

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = fromList . List.reverse . toList
cycle = fromList . List.cycle . toList

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . Foldable.toList

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy (\x y -> key x == key y)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (comparing key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = fromList . group

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = fromList . List.nubBy same . toList

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = List.foldl' (/=) x xs
