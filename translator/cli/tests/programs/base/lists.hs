-- The list functions of base: their results, their order of results, and their laziness.
module Main (main) where

import Control.Exception
import Data.Foldable
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord
import Data.Semigroup

-- | Shows how a fold or a product was bracketed.
newtype Term = Term String

instance Show Term where
  show (Term text) = text

instance Num Term where
  Term x + Term y = Term ("(" ++ x ++ "+" ++ y ++ ")")
  Term x * Term y = Term ("(" ++ x ++ "*" ++ y ++ ")")
  fromInteger = Term . show
  negate = id
  abs = id
  signum = id

instance Semigroup Term where
  (<>) = (+)

data Tree a = Leaf a | Tree a :^: Tree a

instance Foldable Tree where
  foldMap f (Leaf x) = f x
  foldMap f (left :^: right) = foldMap f left <> foldMap f right

-- | Prints as much of a value as is defined.
partial :: Show a => a -> IO ()
partial x = mapM_ putChar (show x) `catch` (\(ErrorCall message) -> putStr ("!" ++ message)) >> putStrLn ""

bottom :: a
bottom = errorWithoutStackTrace "bottom"

main :: IO ()
main = do
  let none = [] :: [Int]
      cut = 1 : 2 : 2 : bottom :: [Int]
      tree = (Leaf 1 :^: Leaf 2) :^: (Leaf 3 :^: Leaf 4) :: Tree Term
  print (permutations "abcd", subsequences "abc", transpose ["abc", "", "de", "f"])
  print (map (take 3) (take 4 (permutations [1 :: Int ..])), take 5 (subsequences [1 :: Int ..]))
  print (sortOn negate [3, 1, 2 :: Int], sortBy (comparing fst) (zip "banana" [1 :: Int ..]), insert 3 [1, 3, 5 :: Int])
  print (nubBy (<) [2, 1, 3, 0 :: Int], groupBy (<) [1, 3, 2, 0 :: Int], deleteBy (<) 2 [1, 2, 3 :: Int])
  print (union "dog" "cooow", intersect "mississippi" "sip", "banana" \\ "an", unionBy (<) [2, 5] [1, 3 :: Int])
  print (maximumBy (comparing fst) (zip "abab" [1 :: Int ..]), minimumBy (comparing fst) (zip "abab" [1 :: Int ..]))
  print (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int], mapAccumR (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int])
  print (scanl1 (-) [9, 2, 3 :: Int], scanr (-) 0 [9, 2, 3 :: Int], scanr1 (-) [9, 2, 3 :: Int], unfoldr uncons "ab")
  print (lines "a\n\nb\n", words " a\tb\160c ", unwords ["a", "", "b"], dropWhileEnd (== ' ') "a b  ")
  print [isSuffixOf "ab" "cab", isSuffixOf "cab" "ab", isInfixOf "" "", isSubsequenceOf "ac" "abc"]
  print (zip4 "ab" "cd" "ef" "gh", genericSplitAt (1 :: Integer) "ab", findIndices even [1, 2, 4 :: Int])
  print (sum (toList tree), sum tree, product tree, sum (1 :| [2, 3 :: Term]), sum (Just 1 :: Maybe Term))
  print (foldr1 (+) tree, foldl1 (+) tree, foldr' (+) 0 tree, foldl' (+) 0 tree, sconcat (1 :| [2, 3 :: Term]))
  print ([2 ^ n :: Term | n <- [1, 3, 6 :: Int]], [stimes n (1 :: Term) | n <- [2, 3, 5, 7 :: Int]])
  print (maximum [Arg 'a' 'x', Arg 'a' 'y'], maximum (Arg 'a' 'x' :| [Arg 'a' 'y']), minimum (Arg 'a' 'x' :| [Arg 'a' 'y']))
  print (NonEmpty.groupAllWith even [1 .. 5 :: Int], NonEmpty.scanl (+) 0 [1, 2 :: Int], (1 :| [2 :: Int]) >>= \x -> x :| [x])
  mapM_ partial [init cut, intersperse 0 cut, scanl (+) 0 cut, nub cut, take 3 cut, dropWhileEnd even cut, cut \\ [2]]
  mapM_ partial [inits cut, group cut, transpose [cut, cut], take 1 (tails bottom), subsequences cut]
  mapM_ partial [span (< 3) cut, splitAt 3 cut, partition odd cut, unzip (zip cut cut), splitAt 0 bottom]
  mapM_ partial [lines ("a\nb" ++ bottom), words ("a b" ++ bottom), [unwords ("a" : bottom)], [unlines ("a" : bottom)]]
  mapM_ (partial . ($ none)) [head, last, maximum, foldr1 (+), foldl1' (+), (!! 1), (!! (-1)), maximumBy compare]
  partial (zip none bottom :: [(Int, Int)], foldl (\_ x -> x) bottom "a", length [bottom, bottom], take 0 bottom :: String)
