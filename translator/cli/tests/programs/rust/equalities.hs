{-# LANGUAGE FlexibleContexts, FlexibleInstances, GADTs, MultiParamTypeClasses, RankNTypes, TypeFamilies #-}
-- Equalities in instances, classes, signatures and constructors.
import Data.Coerce

-- The superclass holds only by way of the equality.
class Show b => Holds b c where content :: c -> b

newtype Box a = Box a

instance (Show a, a ~ b) => Holds b (Box a) where content (Box x) = x

describe :: Holds b c => b -> c -> String
describe other box = show [other, content box]

-- The superclass's instance asks for the same equality.
data Log a = Log String a

instance a ~ () => Semigroup (Log a) where Log x _ <> Log y _ = Log (x ++ y) ()
instance a ~ () => Monoid (Log a) where mempty = Log "" ()

class Named a where name :: a -> String

instance a ~ Char => Named [a] where name = reverse

type family Element c

type instance Element [a] = a

newtype Wrap c = Wrap (Element c)

instance Element c ~ Int => Named (Wrap c) where name (Wrap n) = show (n + 1)

class (a ~ b) => Alike a b where
  convert :: a -> b
  convert x = x

instance Alike Int Int

data Tag a where
  Number :: Int -> Tag Int
  Text :: Tag String
  Other :: a -> Tag a

-- Here rustc cannot see what the match has found out.
next :: Tag a -> Tag a
next (Number n) = Number (double n)
next other = other

label :: Tag a -> a -> String
label (Number n) x = show (n + double x)
label Text x = name x
label (Other _) _ = "other"

double :: a ~ Int => a -> Int
double x = x + x

first :: Element c ~ Bool => c -> Element c -> Bool
first _ x = not x

recast :: Coercible a b => a -> b
recast = coerce

withNumber :: Tag a -> (a ~ Int => r) -> r -> r
withNumber (Number _) yes _ = yes
withNumber _ _ no = no

main :: IO ()
main = do
  putStrLn (describe True (Box False))
  case mconcat [Log "a" (), mempty, Log "b" ()] of Log text () -> putStrLn text
  putStrLn (name "stressed" ++ name (Wrap 1 :: Wrap [Int]))
  print (convert (3 :: Int) :: Int)
  mapM_ putStrLn [label (next (Number 1)) 2, label (next Text) "live", label (Other ()) ()]
  print (map double [1, 2], map (\n -> label (Number n) 0) [5], first [True] True)
  print (recast (Box 'x') :: Char, withNumber (Number 0) 'y' 'n')
