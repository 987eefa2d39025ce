-- packages: unordered-containers hashable text
{-# LANGUAGE DeriveAnyClass, DeriveGeneric #-}
import qualified Data.HashMap.Lazy as Lazy
import Data.HashMap.Strict (HashMap)
import qualified Data.HashMap.Strict as Map
import qualified Data.HashSet as Set
import Data.Hashable
import Data.List (foldl')
import qualified Data.Text as Text
import GHC.Generics (Generic)

data Place = Nowhere | Place Int String deriving (Eq, Show, Generic, Hashable)

newtype Colliding = Colliding Int deriving (Eq, Show)

instance Hashable Colliding where hashWithSalt _ (Colliding n) = n `mod` 3

main :: IO ()
main = do
  let counts = Map.fromListWith (+) [(word, 1 :: Int) | word <- Text.words (Text.pack "to be or not to be that is it")]
      squares = foldl' (\table n -> Map.insert n (n * n) table) Map.empty [1 .. 20000 :: Int]
      thinned = foldl' (flip Map.delete) squares [2, 4 .. 20000]
      colliding = Map.fromList [(Colliding n, n) | n <- [1 .. 8]]
      letters = Set.fromList "abracadabra"
  print (hash "text", hash (Text.pack "text"), hash (2 ^ 70 :: Integer), hash (1.5 :: Double, 'c', [Just ()]), hash (Place 1 "a"))
  print counts
  print (Map.size thinned, sum thinned, Map.lookup 777 thinned, thinned Map.!? 778, take 8 (Map.keys thinned))
  print (Map.size (Map.unionWith (+) squares thinned), Map.size (Map.difference squares thinned), Map.intersection squares thinned == thinned)
  print (Map.alter (const Nothing) (Colliding 4) (Map.adjust negate (Colliding 7) colliding), hash colliding)
  print (Map.filterWithKey (\key n -> n > 1 || Text.length key > 3) counts, Map.mapMaybe (\n -> if even n then Just (show n) else Nothing) colliding)
  print (Map.alterF (\old -> [Nothing, succ <$> old]) Nowhere (Map.fromList [(Nowhere, 'a'), (Place 2 "b", 'x')]))
  Map.traverseWithKey (\key n -> length (show key) + n <$ print key) (Map.filter (> 1) counts) >>= print
  print (letters, Set.map fromEnum letters, Set.union letters (Set.fromList "xyz") `Set.difference` Set.singleton 'a', Set.fromList "ab" `Set.isSubsetOf` letters)
  print (Lazy.size (Lazy.insert 'k' undefined Lazy.empty), read "fromList [(1,True),(2,False)]" :: HashMap Int Bool)
