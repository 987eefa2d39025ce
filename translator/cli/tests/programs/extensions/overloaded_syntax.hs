{-# LANGUAGE DataKinds, KindSignatures, OverloadedLists, PartialTypeSignatures, PolyKinds, QualifiedDo #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, TypeFamilies #-}
import Data.List.NonEmpty (NonEmpty)
import Data.Proxy
import GHC.Exts (IsList (..))
import qualified Prelude as P
import Prelude

newtype Stack a = Stack [a] deriving Show

instance IsList (Stack a) where
  type Item (Stack a) = a
  fromList = Stack . reverse
  toList (Stack items) = reverse items

size :: Stack Int -> String
size [] = "none"
size [_] = "one"
size _ = "many"

shown :: _ => a -> _
shown x = show x

-- Only their kinds tell these instances apart.
class Sort (a :: k) where sort :: Proxy a -> String
instance Sort (a :: Bool) where sort _ = "a flag"
instance Sort Int where sort _ = "a number"

class a ~ Int => Whole a where next :: a -> a
instance Whole Int where next = succ

-- A constraint without variables, and a type with the name of its parameter.
same :: Eq Int => F Maybe -> Bool
same (F m) = m == Just 1

newtype F f = F (f Int)

main :: IO ()
main = P.do
  print (['a' .. 'c'] :: Stack Char, ['x'] :: NonEmpty Char, size [], size [1], size [1, 2], shown 'x')
  print (sort (Proxy :: Proxy 'True), sort (Proxy :: Proxy Int), next 1, same (F (Just 1)))
