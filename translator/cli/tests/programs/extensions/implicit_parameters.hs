{-# LANGUAGE ImplicitParams, RankNTypes #-}
import Data.List (sortBy)
sorted :: (?order :: a -> a -> Ordering) => [a] -> [a]
sorted = sortBy ?order
indent :: (?depth :: Int) => String -> String
indent s = replicate ?depth ' ' ++ s
tree :: (?depth :: Int) => Int -> [String]
tree 0 = [indent "leaf"]
tree n = indent "node" : let ?depth = ?depth + 2 in tree (n - 1)
main :: IO ()
main = do
  let ?order = flip compare
  print (sorted "implicit")
  let ?depth = 1 in mapM_ putStrLn (tree 2)
  let ?depth = 1
  let late () = ?depth + 0 :: Int
      early = ?depth :: Int
      count n = if n == (0 :: Int) then ?depth :: Int else count (n - 1)
  print (let ?depth = 5 in (late (), early, count 2), guarded True, let ?depth = "shadow" in ?depth)
guarded b | b, ?flag, let ?flag = 'x' = ?flag where ?flag = True
