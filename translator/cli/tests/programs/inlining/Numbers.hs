{-# LANGUAGE BangPatterns #-}
-- Numbers that are kept without handles, and arithmetic that is done early.
import Control.Exception
import Data.Bits

hash :: Word -> Int -> Word
hash !h 0 = h
hash !h n = hash (complement (h * 0x9E3779B97F4A7C15) `xor` fromIntegral (negate n)) (n - 1)

newton :: Double -> Double -> Int -> Double
newton target !x rounds
  | rounds <= 0 || abs (x * x - target) < 1e-12 = negate (negate x)
  | otherwise = newton target ((x + target / x) / 2) (rounds - 1)

-- Closures keep the counter's value of their own round.
adders :: Int -> [Int -> Int] -> [Int -> Int]
adders n made
  | n > 3 = made
  | otherwise = let square = n * n in square `seq` adders (n + 1) ((\x -> x + n + square) : made)

swap :: Int -> Int -> Int -> (Int, Int)
swap !a !b n = if n < 1 then (a, b) else swap b (case compare a b of LT -> a + b; _ -> 1) (n - 1)

-- The last two are never needed.
unneeded :: [a] -> Int -> Int -> Int -> Int
unneeded [] count _ _ = count
unneeded (_ : rest) count other divisor = unneeded rest (count + 1) (other * 2) (1 `div` divisor)

forcedTwice :: Int -> Int -> Int
forcedTwice a b = if a * a > a then max (a `seq` b) a else a

data Tree = Leaf | Node Tree Int Tree

grow :: Int -> Tree
grow 0 = Leaf
grow n = Node (grow (n - 1)) n (grow (n - 1))

prune :: Tree -> Tree
prune tree = case tree of
  Node left n right | n > 1 -> case (prune left, prune right) of
    (Leaf, Leaf) -> Node Leaf n Leaf
    (l, r) -> Node l (n + 1) r
  Node left _ _ -> case prune left of Leaf -> Leaf; other -> other
  _ -> tree

total :: Tree -> Int
total Leaf = 0
total (Node left n right) = total left + n + total right

main :: IO ()
main = do
  print (hash 1 1000, newton 2 1 50, map ($ 100) (adders 1 []), swap 1 2 10)
  print (unneeded "abc" 0 undefined 0, total (prune (grow 6)))
  print (forcedTwice 2 5, map length [[1 .. n] | n <- [0, 1, 3, 4, 5, 12, 13, 100 :: Int]], take 3 [7, 7 .. 9 :: Int], [7, 7 .. 1 :: Int])
  print ([maxBound - 2 ..] :: [Int], [minBound, maxBound ..] :: [Int], [maxBound, minBound ..] :: [Int], [10, 7 .. -3 :: Int])
  print (take 2 [minBound .. maxBound :: Int], [minBound + 2, minBound + 1 ..] :: [Int], [5, 1 .. 6 :: Int], [1, 9 .. 5 :: Int])
  print (map (1.1 ^) [0 .. 5 :: Int] :: [Double])
  let limits = [minBound, -1, 0, 2 ^ 53 + 1, 2 ^ 62 + 513, maxBound] :: [Int]
  print [(fromIntegral n :: Word, fromIntegral n :: Double, even n, odd n, subtract 1 n, negate n) | n <- limits]
  print [(fromIntegral w :: Int, (fromIntegral w :: Int) < 0, even w, negate w) | w <- [0, 2 ^ 63, maxBound :: Word]]
  print [(negate x, abs x, sqrt (abs x), negate 2 * x) | x <- [0, -0.0, -2.25, 1 / 0 :: Double]]
  print (negate (sqrt 4) :: Float, complement (-5) :: Int, fromIntegral (-1 :: Int) :: Word, abs (-3) :: Double)
  try (evaluate (fromIntegral (errorWithoutStackTrace "converted" :: Int) :: Word)) >>= either (\(ErrorCall e) -> putStrLn e) print
