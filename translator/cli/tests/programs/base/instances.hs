-- A use of each of the rarer instances whose methods are not derived.
{-# LANGUAGE TypeOperators #-}
import Control.Applicative
import Control.Arrow
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Array.Unboxed
import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Bits
import Data.Complex
import Data.Data
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import Data.Monoid
import Data.Ord
import qualified Data.Semigroup as Semigroup
import Data.Version
import GHC.Exts (fromList)
import GHC.Generics
import GHC.TypeLits

main :: IO ()
main = do
  print (read "(1,2,3,4,5,6,7, ( 8 ))" :: (Int, Int, Int, Int, Int, Int, Int, Int), minBound :: ((), (), (), (), (), (), (), Bool))
  print (index ((0, 0, 0, 0, 0, 0), (1, 1, 1, 1, 2, 3)) (1, 0, 1, 0, 2, 1), range (Down 1, Down 3), range (Down 3, Down 1))
  print (("a", "b", "c", 1) >>= \x -> ("d", "e", "f", x + 1), bimap succ pred (1, 2, 3, 4, 5), biList (0, 0, 1, 2))
  print (bitraverse (\x -> [x, x + 1]) pure (Semigroup.Arg 1 2), Const 7 `div` (2 :: Const Int ()), Identity 5 .&. Identity (4 :: Int), popCount (Down 7 :: Down Int))
  print (compare1 (Down 1) (Down 2), showsPrec1 11 (Down 1) "", (1 :+ 2) >>= \x -> (x + 10) :+ (x + 20), mzip (1 :+ 2) (3 :+ 4))
  print (fmap (take 2) (mfix (Down . (1 :))), fmap (take 2) (mfix (Ap . Just . (1 :))), fmap (take 2) (mfix (\xs -> (1 : xs) :+ (2 : xs))))
  print (maxBound :: Ap Maybe Bool, succ (Alt (Identity 1)), fail "" :: Ap [] (), mzero :: Proxy (), Proxy <|> (Proxy :: Proxy ()))
  print (getOp (Op (+ 1) * 2 / Op negate) 3 :: Double, getOp (Op show Category.. Op length) 100)
  print (map (`getPredicate` 1) (getCompose (contramap (+ 1) (Compose [Predicate even, Predicate odd]))))
  print (([1, 2] :*: Just 3) >>= \x -> [x, x] :*: Just x, Comp1 [Just succ] <*> Comp1 [Just 1, Nothing], K1 "a" <*> K1 "b" :: K1 R String ())
  print (Rec1 [1] <|> Rec1 [2], mzipWith (+) (Functor.Pair [1, 2] (Just 3)) (Functor.Pair [4] (Just 5)), Par1 "a" <> mempty)
  print (from (Down 'a'), from (1 :+ 2), to (from (makeVersion [1])) :: Version, fromList [1, 2] :: Version)
  print (gmapQ toConstr (Sum 'a'), gmapQ toConstr (listArray (0, 1) "ab" :: Array Int Char), toConstr (Compose [Just ()]), toConstr (Refl :: () :~: ()))
  print (read "Refl" :: () :~: (), [minBound :: () :~~: () ..] !! 0, read "5" :: SomeNat, read "array (0,0) [(0,7)]" :: UArray Int Int)
  print (runKleisli (unwrapArrow (WrapArrow (Kleisli (\x -> [x])) <|> empty <|> pure 5)) 1, runKleisli (mplus mzero (arr succ)) 1 :: [Int])
