-- Inserting into, looking up in and folding a Data.Map.
import Data.List (foldl')
import qualified Data.Map.Strict as Map

randoms :: Int -> [Int]
randoms = tail . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

main :: IO ()
main = do
  let counts = foldl' (\m key -> Map.insertWith (+) (key `div` 7 `mod` 100000) (1 :: Int) m) Map.empty (take 800000 (randoms 1))
      hits = length [() | key <- take 600000 (randoms 2), (key `div` 7 `mod` 200000) `Map.member` counts]
  print (Map.size counts, Map.foldl' max 0 counts, hits)
