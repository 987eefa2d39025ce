-- Precedence, sections and negation.
between :: Int -> (Int, Int) -> Bool
n `between` (low, high) = low <= n && n <= high

pipeline :: [Int] -> [Int]
pipeline = map (subtract 1) . filter (> 2) . map (* 2) . (0 :) . (++ [9])

main :: IO ()
main = do
  let (a, b, c) = (10, 4, 3) :: (Int, Int, Int)
  print (a `mod` c == 1 && b `between` (c, a) || a `div` 0 == 0)
  print (a - (b - c), a - b - c, -a ^ 2, negate a `mod` c, (subtract 1) a, (`div` 2) a, (2 -) a)
  print (pipeline [1, 2, 3], let x = 1; y = 2 in x + y, not (a == b) && (not . even) c)
  print ((a > b || b > a) && not (a < c || b < c), if not (a > b && b > c) then 'x' else 'y')
