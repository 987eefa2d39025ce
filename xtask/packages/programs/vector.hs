-- packages: vector
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Int (Int8)
import qualified Data.Vector as Boxed
import qualified Data.Vector.Generic as Generic
import qualified Data.Vector.Mutable as BoxedMutable
import qualified Data.Vector.Primitive as Primitive
import qualified Data.Vector.Storable as Storable
import qualified Data.Vector.Unboxed as Unboxed
import qualified Data.Vector.Unboxed.Mutable as Mutable
import Data.Word (Word16, Word8)

primes :: Int -> Unboxed.Vector Int
primes limit = Unboxed.findIndices id $ Unboxed.create $ do
  sieve <- Mutable.replicate (limit + 1) True
  Mutable.set (Mutable.take 2 sieve) False
  forM_ (takeWhile (\n -> n * n <= limit) [2 ..]) $ \n -> do
    isPrime <- Mutable.read sieve n
    when isPrime $ forM_ [n * n, n * n + n .. limit] $ \multiple -> Mutable.write sieve multiple False
  return sieve

insertionSort :: Mutable.MVector s Double -> ST s ()
insertionSort numbers = mapM_ sink [1 .. Mutable.length numbers - 1]
  where
    sink 0 = return ()
    sink at = do
      isOutOfOrder <- liftM2 (>) (Mutable.read numbers (at - 1)) (Mutable.read numbers at)
      when isOutOfOrder (Mutable.swap numbers (at - 1) at >> sink (at - 1))

dot :: (Generic.Vector v a, Num a) => v a -> v a -> a
dot left right = Generic.sum (Generic.zipWith (*) left right)

main :: IO ()
main = do
  let found = primes 20000
      fibonacci = Boxed.generate 91 (\n -> if n < 2 then toInteger n else fibonacci Boxed.! (n - 1) + fibonacci Boxed.! (n - 2))
      pairs = Unboxed.zip (Unboxed.enumFromN (126 :: Int8) 4) (Unboxed.fromList "wxyz")
      small = Boxed.fromList [3, 1, 4, 1, 5, 9 :: Int]
  print (Unboxed.length found, Unboxed.slice 10 5 found, Unboxed.foldl' (+) 0 found, Boxed.last fibonacci)
  print (Unboxed.modify insertionSort (Unboxed.fromList [2.5, -1, 9, 0.125]))
  print (pairs, Unboxed.unzip (Unboxed.reverse pairs), Unboxed.maximum pairs)
  print (small Boxed.// [(0, 7)], Boxed.accum (+) small [(1, 10), (1, 20)], Boxed.backpermute small (Boxed.fromList [5, 0]))
  print (Boxed.partition even small, Boxed.scanl' (+) 0 small, Boxed.uniq (Boxed.cons 3 small), small Boxed.!? 6)
  print (do { x <- Boxed.take 2 small; y <- Boxed.fromList "ab"; return (x, y) }, traverse (\x -> [x, -x]) (Boxed.take 2 small))
  print (dot small small, dot (Storable.fromList [0.5, 2 :: Float]) (Storable.replicate 2 3), dot (Primitive.iterateN 9 (* 3) 1) (Primitive.enumFromTo 1 (9 :: Word16)))
  print (Storable.unsafeCast (Storable.fromList [258, 772 :: Word16]) :: Storable.Vector Word8)
  print (Unboxed.convert (Unboxed.unfoldr (\n -> if n == 1 then Nothing else Just (n, n `div` 2)) (40 :: Int)) < small, read "[1,2]" <> small)
  grown <- Boxed.thaw small >>= (`BoxedMutable.grow` 2)
  BoxedMutable.move (BoxedMutable.drop 2 grown) (BoxedMutable.take 6 grown)
  BoxedMutable.modify grown negate 7
  Boxed.freeze grown >>= print
  print (Boxed.length (Boxed.map (const undefined) small))
  try (evaluate (small Boxed.! 6)) >>= either (\(ErrorCall text) -> putStrLn (dropWhile (/= '(') text)) print
