{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The functions of "Data.List", at the type of lists.
module Data.OldList (module Data.OldList, module GHC.List) where

import Data.Maybe
import Data.Tuple
import GHC.Base
import GHC.List hiding (errorEmptyList)
import GHC.Num
import GHC.Real
import GHC.Unicode (isSpace)

infix 5 \\

singleton :: a -> [a]
singleton x = [x]

-- | Puts a value between the elements.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : separated others
  where
    separated [] = []
    separated (x : xs) = separator : x : separated xs

-- | Joins lists, with a separator between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate separator lists = concat (intersperse separator lists)

-- | Exchanges rows and columns. A row that is too short is passed over.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : concatMap (\later -> [later, x : later]) (inhabited xs)

-- | All orders of the elements. Those that move only the first @n@ come first, so the list may be endless.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving _ [] = []
    moving seen (x : unmoved) = concatMap (insertions x unmoved) (permutations seen) ++ moving (x : seen) unmoved
    insertions _ _ [] = []
    insertions x unmoved (y : ys) = (x : y : ys ++ unmoved) : map (y :) (insertions x unmoved ys)

-- | The elements that repeated steps yield, until a step gives 'Nothing'.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ state [] = (state, [])
mapAccumL f state (x : xs) = (end, y : ys)
  where
    (next, y) = f state x
    (end, ys) = mapAccumL f next xs

mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR _ state [] = (state, [])
mapAccumR f state (x : xs) = (end, y : ys)
  where
    (end, y) = f next x
    (next, ys) = mapAccumR f state xs

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd skip list = foldr (\x kept -> if skip x && null kept then [] else x : kept) [] list

-- | What follows a prefix, if the list starts with it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

-- | Splits into runs of equal elements.
group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = (x : run) : groupBy same rest
  where
    (run, rest) = span (same x) xs

-- | All prefixes, shortest first.
inits :: [a] -> [[a]]
inits list = from 0 list
  where
    from !size rest =
      take size list : case rest of
        [] -> []
        _ : later -> from (size + 1) later

-- | All suffixes, longest first.
tails :: [a] -> [[a]]
tails list =
  list : case list of
    [] -> []
    _ : xs -> tails xs

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where
    lead (_ : xs) (_ : ys) = lead xs ys
    lead [] ahead = suffix == follow list ahead
    lead _ [] = False
    follow (_ : xs) (_ : ahead) = follow xs ahead
    follow xs _ = xs

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = if x == y then isSubsequenceOf xs ys else isSubsequenceOf wanted ys

find :: (a -> Bool) -> [a] -> Maybe a
find _ [] = Nothing
find test (x : xs) = if test x then Just x else find test xs

-- | The elements that pass the test, and those that do not.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition test (x : xs) = if test x then (x : yes, no) else (yes, x : no)
  where
    (yes, no) = partition test xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x list = findIndex (x ==) list

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x list = findIndices (x ==) list

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test list = listToMaybe (findIndices test list)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test list = from 0 list
  where
    from !_ [] = []
    from index (x : xs) = if test x then index : from (index + 1) xs else from (index + 1) xs

-- | Splits at line ends.
lines :: String -> [String]
lines [] = []
lines text =
  line : case rest of
    [] -> []
    _ : later -> lines later
  where
    (line, rest) = break (== '\n') text

-- | Splits at white space.
words :: String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ concatMap (' ' :) rest

-- | Keeps the first of equal elements.
nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (x : xs) = if any (`same` x) seen then unseen seen xs else x : unseen (x : seen) xs

-- | Removes the first occurrence.
delete :: Eq a => a -> [a] -> [a]
delete x list = deleteBy (==) x list

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys = foldl (\rest y -> deleteBy same y rest) xs ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

-- | A stable merge sort, which does no more work than the part of the result that is used needs.
sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeAll (runs list)
  where
    after x y = case order x y of
      GT -> True
      _ -> False

    runs (x : y : rest) = if x `after` y then falling y [x] rest else rising y [x] rest
    runs short = [short]
    falling x run (y : rest) | x `after` y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (x `after` y) = rising y (x : run) rest
    rising x run rest = let !sorted = reverse (x : run) in sorted : runs rest

    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergePairs several)
    mergePairs (xs : ys : rest) = let !merged = merge xs ys in merged : mergePairs rest
    mergePairs short = short
    merge left@(x : xs) right@(y : ys) = if x `after` y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left

-- | Sorts by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list = map snd (sortBy (\(x, _) (y, _) -> compare x y) (map (\x -> let !k = key x in (k, x)) list))

-- | Inserts before the first element that is not less.
insert :: Ord a => a -> [a] -> [a]
insert x list = insertBy compare x list

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x ys = x : ys

maximumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy _ [] = error "List.maximumBy: empty list"
maximumBy order (first : others) = best first others
  where
    best x [] = x
    best x (y : ys) = case order x y of
      GT -> best x ys
      _ -> best y ys

minimumBy :: (a -> a -> Ordering) -> [a] -> a
minimumBy _ [] = error "List.minimumBy: empty list"
minimumBy order (first : others) = best first others
  where
    best x [] = x
    best x (y : ys) = case order x y of
      GT -> best y ys
      _ -> best x ys

genericLength :: Num i => [a] -> i
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake count _ | count <= 0 = []
genericTake _ [] = []
genericTake count (x : xs) = x : genericTake (count - 1) xs
genericDrop count xs | count <= 0 = xs
genericDrop _ [] = []
genericDrop count (_ : xs) = genericDrop (count - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt count list = (genericTake count list, genericDrop count list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) index
  | index == 0 = x
  | index > 0 = genericIndex xs (index - 1)
  | otherwise = error "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate count x = genericTake count (repeat x)

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 combine (a : as) (b : bs) (c : cs) (d : ds) =
  combine a b c d : zipWith4 combine as bs cs ds
zipWith4 _ _ _ _ _ = []

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = (a : as, b : bs, c : cs, d : ds)
  where
    (as, bs, cs, ds) = unzip4 rest

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 combine (a : as) (b : bs) (c : cs) (d : ds) (e : es) =
  combine a b c d e : zipWith5 combine as bs cs ds es
zipWith5 _ _ _ _ _ _ = []

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : as, b : bs, c : cs, d : ds, e : es)
  where
    (as, bs, cs, ds, es) = unzip5 rest

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 combine (a : as) (b : bs) (c : cs) (d : ds) (e : es) (f : fs) =
  combine a b c d e f : zipWith6 combine as bs cs ds es fs
zipWith6 _ _ _ _ _ _ _ = []

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)
  where
    (as, bs, cs, ds, es, fs) = unzip6 rest

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 combine (a : as) (b : bs) (c : cs) (d : ds) (e : es) (f : fs) (g : gs) =
  combine a b c d e f g : zipWith7 combine as bs cs ds es fs gs
zipWith7 _ _ _ _ _ _ _ _ = []

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where
    (as, bs, cs, ds, es, fs, gs) = unzip7 rest
