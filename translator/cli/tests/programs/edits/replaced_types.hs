-- packages: containers
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap

factorial :: Int -> Int
factorial n = product [1 .. n]

table :: [Int] -> IntMap Int
table keys = foldr (\key -> IntMap.insert (factorial key) key) IntMap.empty keys

main :: IO ()
main = print (table [25, 3], IntMap.lookup 6 (table [3]))
