module Recursion where

import Data.List (groupBy, sort, unfoldr)

data Term = Number Int | Add Term Term | Block [Statement] Term
data Statement = Assign (Char, Term) | Nested Program
newtype Program = Program [Statement]
data Nest a = End | Deeper a (Nest (a, a))

size :: Term -> Int
size (Number _) = 1
size (Add left right) = size left + size right
size (Block statements term) = sizes statements + size term

sizes :: [Statement] -> Int
sizes = sum . map one
  where
    one (Assign binding) = size (snd binding)
    one (Nested _) = 0

depth :: Statement -> Int
depth (Assign _) = 0
depth (Nested (Program statements)) = 1 + deepest statements

deepest :: [Statement] -> Int
deepest [] = 0
deepest (first : rest) = max (depth first) (deepest rest)

evens, odds :: [a] -> [a]
evens [] = []
evens (x : xs) = x : odds xs
odds [] = []
odds (_ : xs) = evens xs

-- | Too many to hold copies of each other.
w1, w2, w3, w4, w5 :: Int -> [a] -> Int
w1 n xs = case xs of [] -> n; _ : r -> w2 1 r + w3 n r + w4 n r + w5 n r
w2 n xs = case xs of [] -> n; _ : r -> w1 2 r + w3 n r + w4 n r + w5 n r
w3 n xs = case xs of [] -> n; _ : r -> w1 3 r + w2 n r + w4 n r + w5 n r
w4 n xs = case xs of [] -> n; _ : r -> w1 4 r + w2 n r + w3 n r + w5 n r
w5 n xs = case xs of [] -> n; _ : r -> w1 5 r + w2 n r + w3 n r + w4 n r

leaves :: (a -> [b]) -> Nest a -> [b]
leaves _ End = []
leaves open (Deeper x rest) = open x ++ leaves (\(left, right) -> open left ++ open right) rest

quicksort :: Ord a => [a] -> [a]
quicksort [] = []
quicksort (x : xs) = quicksort (filter (< x) xs) ++ x : quicksort (filter (>= x) xs)

isEven, isOdd :: Int -> Bool
isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

collatz :: Integer -> Int
collatz = steps 0
  where
    steps count 1 = count
    steps count n = steps (count + 1) (next n)
    next n = if even n then n `div` 2 else 3 * n + 1

result :: String
result = unlines
  [ show (size (Block [Assign ('x', Add (Number 1) (Number 2)), Nested (Program [])] (Number 3)))
  , show (depth (Nested (Program [Assign ('x', Number 0), Nested (Program [])])), evens "abcde", w1 0 "abc", w5 7 "ab")
  , show (leaves pure (Deeper 'a' (Deeper ('b', 'c') End)), quicksort "recursion", isOdd 7, collatz 27)
  , show (groupBy (==) (sort "banana"), unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) (1 :: Int), words "a b")
  ]
