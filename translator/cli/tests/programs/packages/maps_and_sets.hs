-- packages: containers
import Data.Foldable (toList)
import Data.Graph (flattenSCC, stronglyConnComp)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map.Strict as Map
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (drawTree, unfoldTree)

main :: IO ()
main = do
  let counts = Map.fromListWith (+) [(w, 1 :: Int) | w <- words "a b a c b a"]
      squares = IntMap.fromList [(n * n - 50, n) | n <- [1 .. 12]]
  print (counts, Map.foldrWithKey (\k v r -> length k * v + r) 0 counts, Map.lookupMin counts)
  print (Map.alter (fmap succ) "c" (Map.delete "a" counts), traverse (\v -> [v, -v]) (Map.take 1 counts))
  print (IntMap.lookupLT 0 squares, IntMap.toList (IntMap.filter even (IntMap.union squares (IntMap.singleton maxBound 0))))
  print (Set.fromList "mississippi" `Set.difference` Set.fromList "pq", Set.powerSet (Set.fromList [1, 2 :: Int]))
  print (IntSet.toList (IntSet.fromList [-200, -3 .. 900] `IntSet.intersection` IntSet.fromList [-3, 194, 195]))
  print (toList (Seq.reverse (Seq.update 3 0 (Seq.fromList [1 .. 9] Seq.>< Seq.replicate 2 (7 :: Int)))))
  print (map flattenSCC (stronglyConnComp [(n, n, [n * 2 `mod` 6]) | n <- [0 .. 5 :: Int]]))
  putStr (drawTree (unfoldTree (\n -> (show n, [1 .. n - 1])) (3 :: Int)))
