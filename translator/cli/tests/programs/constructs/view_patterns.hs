{-# LANGUAGE ViewPatterns #-}
-- A view pattern may use the arguments and fields to its left.
find :: String -> [(String, Int)] -> Int
find key (lookup key -> Just value) = value
find _ (length -> n) = negate n

halves :: (Int, [a]) -> ([a], [a])
halves (n, splitAt n -> (front, back)) = (back, front)

main :: IO ()
main = print (find "b" [("a", 1), ("b", 2)], find "c" [("a", 1)], halves (2, "abcde"))
