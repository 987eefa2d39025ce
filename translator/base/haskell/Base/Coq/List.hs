-- | Coq's @List@, for edits. Its functions are total, and some take their arguments in another order than Haskell's.
module Base.Coq.List
  ( map, filter, concat, length, (++), flat_map, rev, repeat, seq, firstn, skipn, hd, tl, tail, head, hd_error
  , last, removelast, nth, nth_error, fold_left, fold_right, existsb, forallb, combine, split
  ) where

import Prelude hiding (head, last, repeat, seq, tail)

flat_map :: (a -> [b]) -> [a] -> [b]
flat_map f xs = concatMap f xs

rev, tl, tail, removelast :: [a] -> [a]
rev xs = reverse xs
tl xs = drop 1 xs
tail xs = tl xs
removelast xs = zipWith const xs (tl xs)

repeat :: a -> Int -> [a]
repeat x count = replicate count x

seq :: Int -> Int -> [Int]
seq start count = take count [start ..]

firstn, skipn :: Int -> [a] -> [a]
firstn count xs = take count xs
skipn count xs = drop count xs

hd :: a -> [a] -> a
hd fallback xs = foldr const fallback xs

head, hd_error :: [a] -> Maybe a
head xs = hd_error xs
hd_error xs = hd Nothing (map Just xs)

last :: [a] -> a -> a
last xs fallback = foldl (\_ x -> x) fallback xs

nth :: Int -> [a] -> a -> a
nth index xs fallback = hd fallback (drop index xs)

nth_error :: [a] -> Int -> Maybe a
nth_error xs index = hd_error (drop index xs)

fold_left :: (b -> a -> b) -> [a] -> b -> b
fold_left f xs start = foldl f start xs

fold_right :: (a -> b -> b) -> b -> [a] -> b
fold_right f end xs = foldr f end xs

existsb, forallb :: (a -> Bool) -> [a] -> Bool
existsb test xs = any test xs
forallb test xs = all test xs

combine :: [a] -> [b] -> [(a, b)]
combine xs ys = zip xs ys

split :: [(a, b)] -> ([a], [b])
split pairs = unzip pairs
