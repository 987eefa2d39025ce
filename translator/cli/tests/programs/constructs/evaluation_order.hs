{-# LANGUAGE BangPatterns, DeriveTraversable, ExistentialQuantification, PatternSynonyms, RoleAnnotations, ViewPatterns #-}
-- What sections, record patterns, generators and derived methods evaluate, and in which order.
import Control.Exception
import Data.Functor.Const
import Data.Maybe (isJust)

data Job = Job {result :: Bool, size :: Int, finished :: Bool}
data Pack = forall a. Show a => Pack {item :: Maybe a, other :: Maybe a, count :: Int}

pattern Done :: Job
pattern Done = Job {finished = True, size = 0, result = True}

succeeded :: Job -> Bool
succeeded Job {finished = True, result = True} = True
succeeded _ = False

viewed :: Job -> Int
viewed Job {finished = done, size = ((\n -> if done then n else 0) -> n)} = n

packed :: Pack -> String
packed Pack {other = Just b, count = n, item = Just a} = show ([a, b], n)
packed _ = "none"

operator :: Int -> Int -> Int
operator = error "applied"

data Tag a = Tag deriving (Functor, Foldable, Traversable)
data Chain a = End | Link (Chain a) (Const Int a) deriving (Functor, Foldable, Traversable)
data Marked a = Marked deriving (Functor, Foldable)
type role Marked nominal
data Listed a = Listed [Tag a] deriving Foldable
data Real a = Real [a] deriving Foldable

data Three = Three Double | B3 | C3 deriving (Eq, Ord)
data Four = Four Double | B4 | C4 | D4 deriving (Eq, Ord)

data Expr = Lit Integer | Neg Expr | Frac Rational deriving (Eq, Show)
instance Num Expr where { fromInteger = Lit; negate = Neg }
instance Fractional Expr where fromRational = Frac

sign :: (Eq a, Num a) => a -> Bool
sign (-1) = True
sign _ = False

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  attempt (succeeded (Job (error "result") 0 False))
  attempt (succeeded (Job (error "result") 0 (error "finished")))
  attempt (case Job (error "result") 1 True of { Done -> True; _ -> False }, size Done)
  attempt (viewed (Job True 3 True), packed (Pack (error "item" :: Maybe ()) Nothing 0), packed (Pack (Just 'a') (Just 'b') 2))
  attempt ((1 `operator`) `seq` (length "a" `operator`) `seq` let local = operator in (1 `local`) `seq` "values")
  attempt (length [() | !_ <- [error "bang"]])
  attempt (length [() | (_, _) <- [error "tuple"]])
  attempt (length [() | ~(_, _) <- [error "lazy"]])
  attempt (length (error "tag" :: Tag Int), null (error "chain" :: Chain Int), sum (error "listed" :: Listed Int))
  attempt (isJust (traverse Just (error "traversed" :: Chain Int)))
  attempt (length (error "marked" :: Marked Int))
  attempt (length (error "real" :: Main.Real Int))
  let nan = 0 / 0
  print [[a < b, a <= b, a > b, a >= b] | (a, b) <- [(Three nan, Three 1)]]
  print [[a < b, a <= b, a > b, a >= b] | (a, b) <- [(Four nan, Four 1)]]
  print (sign (Neg (Lit 1)), sign (Lit (-1)), sign (-1 :: Int), [() | -0.5 <- [Neg (Frac 0.5), Frac (-0.5)]])
  print [case n of { -1 -> 'a'; -2 -> 'b'; _ -> 'c' } | n <- [-2, -1, 1 :: Int]]
