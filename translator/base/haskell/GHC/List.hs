{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The Prelude's operations on lists.
module GHC.List
  ( map, (++), filter, concat, head, last, tail, init, uncons, null, length, (!!)
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, scanl, scanl', scanl1, scanr, scanr1
  , iterate, iterate', repeat, replicate, cycle, take, drop, splitAt, takeWhile, dropWhile, span, break
  , sum, product, maximum, minimum, reverse, and, or, any, all, elem, notElem, lookup, concatMap
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, errorEmptyList
  ) where

import GHC.Base
import GHC.Num

infixl 9 !!
infix 4 `elem`, `notElem`

errorEmptyList :: String -> a
errorEmptyList function = error ("Prelude." ++ function ++ ": empty list")

-- | The first element of a list that is not empty.
head :: [a] -> a
head (x : _) = x
head [] = errorEmptyList "head"

-- | All but the first element of a list that is not empty.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = errorEmptyList "tail"

-- | The last element of a list that is not empty.
last :: [a] -> a
last [x] = x
last (_ : xs) = last xs
last [] = errorEmptyList "last"

-- | All but the last element of a list that is not empty.
init :: [a] -> [a]
init [_] = []
init (x : xs) = x : init xs
init [] = errorEmptyList "init"

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

null :: [a] -> Bool
null [] = True
null (_ : _) = False

length :: [a] -> Int
length list = count 0 list
  where
    count :: Int -> [b] -> Int
    count !n [] = n
    count !n (_ : xs) = count (n + 1) xs

-- | The element at an index, counted from 0.
(!!) :: [a] -> Int -> a
_ !! index | index < 0 = error "Prelude.!!: negative index"
[] !! _ = error "Prelude.!!: index too large"
(x : xs) !! index = if index == 0 then x else xs !! (index - 1)

-- | The elements that pass the test.
filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs)
  | keep x = x : filter keep xs
  | otherwise = filter keep xs

-- | Folds from the left.
foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ result [] = result
foldl f result (x : xs) = foldl f (f result x) xs

-- | Folds from the left, and evaluates each step.
foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' _ !result [] = result
foldl' f !result (x : xs) = foldl' f (f result x) xs

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs
foldl1 _ [] = errorEmptyList "foldl1"

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = errorEmptyList "foldl1'"

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x] = x
foldr1 f (x : xs) = f x (foldr1 f xs)
foldr1 _ [] = errorEmptyList "foldr1"

-- | The successive results of a fold from the left.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f result list =
  result : case list of
    [] -> []
    x : xs -> scanl f (f result x) xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !result list =
  result : case list of
    [] -> []
    x : xs -> scanl' f (f result x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

-- | The successive results of a fold from the right.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = f x (head later) : later
  where
    later = scanr f z xs

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = f x (head later) : later
  where
    later = scanr1 f xs

-- | The endless list @[x, f x, f (f x), ...]@.
iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

-- | The endless list of one value. It is no cycle of cells, which reference counts could not free.
repeat :: a -> [a]
repeat x = x : repeat x

replicate :: Int -> a -> [a]
replicate count x = if count <= 0 then [] else x : replicate (count - 1) x

-- | Repeats a list without end.
cycle :: [a] -> [a]
cycle [] = errorEmptyList "cycle"
cycle xs = xs ++ cycle xs

-- | The first elements, or all if there are fewer.
take :: Int -> [a] -> [a]
take count _ | count <= 0 = []
take _ [] = []
take count (x : xs) = x : take (count - 1) xs

-- | What follows the first elements.
drop :: Int -> [a] -> [a]
drop count xs | count <= 0 = xs
drop _ [] = []
drop count (_ : xs) = drop (count - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt count xs | count <= 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt count (x : xs) = (x : front, back)
  where
    (front, back) = splitAt (count - 1) xs

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile keep (x : xs) | keep x = x : takeWhile keep xs
takeWhile _ _ = []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile skip (x : xs) | skip x = dropWhile skip xs
dropWhile _ xs = xs

-- | The longest prefix whose elements pass the test, and the rest.
span :: (a -> Bool) -> [a] -> ([a], [a])
span keep (x : xs) | keep x = let (front, back) = span keep xs in (x : front, back)
span _ xs = ([], xs)

-- | Splits before the first element that passes the test.
break :: (a -> Bool) -> [a] -> ([a], [a])
break stop (x : xs) | not (stop x) = let (front, back) = break stop xs in (x : front, back)
break _ xs = ([], xs)

reverse :: [a] -> [a]
reverse list = onto [] list
  where
    onto reversed [] = reversed
    onto reversed (x : xs) = onto (x : reversed) xs

sum :: Num a => [a] -> a
sum list = add 0 list
  where
    add !total [] = total
    add !total (x : xs) = add (total + x) xs

product :: Num a => [a] -> a
product list = foldl' (*) 1 list

maximum :: Ord a => [a] -> a
maximum [] = errorEmptyList "maximum"
maximum (x : xs) = foldl' max x xs

minimum :: Ord a => [a] -> a
minimum [] = errorEmptyList "minimum"
minimum (x : xs) = foldl' min x xs

and :: [Bool] -> Bool
and [] = True
and (x : xs) = x && and xs

or :: [Bool] -> Bool
or [] = False
or (x : xs) = x || or xs

any :: (a -> Bool) -> [a] -> Bool
any _ [] = False
any test (x : xs) = test x || any test xs

all :: (a -> Bool) -> [a] -> Bool
all _ [] = True
all test (x : xs) = test x && all test xs

elem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem wanted (x : xs) = wanted == x || elem wanted xs

notElem :: Eq a => a -> [a] -> Bool
notElem _ [] = True
notElem wanted (x : xs) = wanted /= x && notElem wanted xs

-- | The value of the first pair that has the key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ [] = []
concatMap f (x : xs) = f x ++ concatMap f xs

-- | Pairs the elements of two lists, as far as the shorter goes.
zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)
