-- A failed guard falls to the next equation: with and without `where`, in a loop, and inside an expression.
classify :: [(Int, String)] -> Maybe Int -> String
classify table (Just key)
  | Just name <- lookup key table, not (null name) = name
  | key < 0 = "negative"
classify _ (Just 0) = "zero"
classify _ _ = "other"

shared :: [Int] -> Int -> String
shared (x : xs) limit
  | total > limit = "over " ++ show total
  | total == limit, [_] <- xs = "exact pair"
  where total = x + sum xs
shared xs _ = "rest " ++ show xs

collatz :: Int -> [Int] -> [Int]
collatz 1 seen = reverse seen
collatz n seen@(_ : _)
  | remainder == 0 = collatz half (n : seen)
  | half > 1000 = []
  where (half, remainder) = n `divMod` 2
collatz n seen = collatz (3 * n + 1) (n : seen)

inside :: Either Int Int -> Int
inside e = 1 + case e of
  Left n | big -> n
         | n == 5 -> square
    where square = n * n
          big = square > 100
  Right n | let m = n + 1, even m, let k = m * 2 -> k
  _ -> 0

main :: IO ()
main = do
  mapM_ (putStrLn . classify [(1, "one"), (2, "")]) [Just 1, Just 2, Just (-1), Just 0, Nothing]
  mapM_ putStrLn [shared [5, 6] 3, shared [1, 2] 3, shared [1, 1, 1] 3, shared [] 0]
  print (collatz 7 [])
  print (map inside [Left 20, Left 5, Left 2, Right 1, Right 2])
