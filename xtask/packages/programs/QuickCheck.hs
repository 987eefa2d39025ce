-- packages: QuickCheck containers
{-# LANGUAGE DeriveGeneric #-}
import Data.IORef
import Data.List (insert, sort)
import qualified Data.Map as Map
import GHC.Generics (Generic)
import Test.QuickCheck
import Test.QuickCheck.Gen (unGen)
import Test.QuickCheck.Monadic
import Test.QuickCheck.Random (mkQCGen)

data Tree = Leaf | Node Tree Int Tree deriving (Show, Generic)

instance Arbitrary Tree where
  arbitrary = sized $ \size ->
    if size == 0 then pure Leaf else frequency [(1, pure Leaf), (4, scale (`div` 2) (Node <$> arbitrary <*> arbitrary <*> arbitrary))]
  shrink = genericShrink

height :: Tree -> Int
height Leaf = 0
height (Node left _ right) = 1 + max (height left) (height right)

check :: Testable property => property -> IO ()
check claim = quickCheckWithResult stdArgs { replay = Just (mkQCGen 2024, 0), chatty = False } claim >>= putStr . output

main :: IO ()
main = do
  print (unGen arbitrary (mkQCGen 1) 6 :: ([Int], Double, String, Map.Map Word Bool, Either Integer Rational))
  print (unGen ((,,) <$> shuffle [1 .. 6 :: Int] <*> vectorOf 3 (choose (0, 1 :: Float)) <*> sublistOf "abcdef") (mkQCGen 2) 10)
  check $ \xs -> reverse (reverse xs) == (xs :: [Int])
  check $ \xs ys -> reverse (xs ++ ys) === reverse xs ++ reverse (ys :: [Int])
  check $ \x (Ordered xs) -> classify (null xs) "empty" $ tabulate "lengths" [show (length xs `div` 25)] $ insert x xs == sort (x : xs :: [Int])
  check $ \tree -> counterexample ("height " ++ show (height tree)) (height tree < 3)
  check $ \(Fn f) (Fn keep) xs -> map f (filter keep xs) == filter keep (map f (xs :: [Int]))
  check $ \n -> n == (12345 :: Int) ==> True
  check $ expectFailure $ \(Positive n) -> n < (20 :: Integer) .&&. n /= 0
  check $ \n -> 100 `div` (n `mod` 3) < (1000 :: Int)
  check $ checkCoverage $ forAll (elements [1 .. 4 :: Int]) $ \n -> cover 40 (even n) "even" True
  check $ \(NonEmpty xs) -> monadicIO $ do
    total <- run (newIORef 0 >>= \ref -> mapM_ (modifyIORef ref . (+)) xs >> readIORef ref)
    assert (total == sum (xs :: [Int]))
  quickCheck (withMaxSuccess 500 (\x y -> x + y == y + (x :: Int)))
