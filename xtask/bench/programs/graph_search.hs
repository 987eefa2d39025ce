-- Shortest paths on a grid, with a Set as the queue and an IntMap of distances.
import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')
import qualified Data.Set as Set

side :: Int
side = 700

neighbours :: Int -> [(Int, Int)]
neighbours node = [(next, 1 + (next * 7919 + node) `mod` 13) | next <- [node - side, node - 1, node + 1, node + side], next >= 0, next < side * side]

distances :: Set.Set (Int, Int) -> IntMap.IntMap Int -> IntMap.IntMap Int
distances queue done = case Set.minView queue of
  Nothing -> done
  Just ((cost, node), rest)
    | node `IntMap.member` done -> distances rest done
    | otherwise -> distances (foldl' push rest (neighbours node)) (IntMap.insert node cost done)
    where
      push q (next, step) = if next `IntMap.member` done then q else Set.insert (cost + step, next) q

main :: IO ()
main = print (sum (IntMap.elems (distances (Set.singleton (0, 0)) IntMap.empty)))
