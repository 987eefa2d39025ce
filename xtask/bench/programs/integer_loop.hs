{-# LANGUAGE BangPatterns #-}
-- The longest Collatz sequence.
steps :: Int -> Int -> Int
steps !count 1 = count
steps !count n = steps (count + 1) (if even n then n `quot` 2 else 3 * n + 1)

longest :: Int -> Int -> Int -> Int
longest !best !start limit
  | start > limit = best
  | otherwise = longest (max best (steps 0 start)) (start + 1) limit

main :: IO ()
main = print (longest 0 1 4000000)
