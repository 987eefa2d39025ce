-- Names that Rust, the runtime or the translator's own derived names have already.
import Prelude hiding (Maybe (..), Either (..))

data Value = Value Int | Self | Box Value deriving (Show, Eq)
data ValueKind = Some Int | None deriving Show
data List a = Nil | Cons a (List a) deriving Show
newtype Fun a = Fun (a -> a)
data A = A | Kind deriving Show
newtype Any' tag = Any' Int deriving Show

class Clone a where
  clone :: a -> a
  from :: Int -> a
instance Clone Value where
  clone = Box
  from = Value

lazy, int, force, fooBar, foo_bar :: Int -> Int
lazy n = n + 1
int n = lazy (n * 2)
force crate = let self = crate + 1; int' = int self in int' + int crate
fooBar = (+ 10)
foo_bar = (+ 20)

tagged :: Show a => a -> (a, A)
tagged a = (a, A)

shadow :: Int -> Int
shadow lazy' = go lazy' + (\lazy -> lazy + int lazy) lazy'
  where go n = lazy n

main :: IO ()
main = do
  print (clone (from 1) :: Value, Self, [Some 1, None], Cons 'a' Nil, Any' 1 :: Any' (), Kind)
  print (force 1, fooBar 1, foo_bar 1, tagged "x", shadow 3, case Fun (* 2) of Fun match -> match 4)
