{-# LANGUAGE BangPatterns, ViewPatterns, RecordWildCards, NamedFieldPuns, ScopedTypeVariables, LambdaCase, MultiWayIf #-}
-- The text and the place of each kind of failed match.
import Control.Exception
import qualified Data.Maybe as M
data R = R {a :: Int, b :: Bool} | S | Int `W` Int | Int :+ Int
t :: a -> IO ()
t x = (evaluate x >> putStrLn "ok") `catch` \(e :: SomeException) -> putStrLn (unwords (words (dropWhile (/= ':') (show e))))
f1 :: Int -> Maybe Int -> Int
f1 0 _ = 0
f1 _ ~(Just   x) = x
f2 m = case m of
  ~(Just x) -> x
  _ -> 1
f3 m | ~(Just x) <- m = x
     | otherwise = 2
f4 = \case ~(Just x) -> x
(Just top,[ _ ,_ ]) = (Nothing::Maybe Int,[])
f5 m = if | ~(Just x) <- m -> x
f6 m = y where y | ~(Just x) <- m = x
main = do
  t (let (x:_:(y:[])) = [] in x)
  t (let [x,  y] = [] in x)
  t (let (M.Just x,"a\&b",'\65',0x10, -1, 1.50) = (Nothing,"",'a',1,1,1) in x)
  t (let R{a=x,b=True} = S in x)
  t (let R{a,..} = S in a)
  t (let R{..} = S in a)
  t (let x@R{} = S in x)
  t (let x`W`y = S in x)
  t (let (:+) x y = S in x)
  t (let ((Just (x::Int))) = Nothing in x)
  t (let (id->Just !x) = Nothing in x)
  t (let (Just x :: Maybe Int) = Nothing in x)
  t (let !(Just x) = Nothing in ())
  t (let ~(Just x) = Nothing in x)
  t (let (~(Just x), y) = (Nothing,1) in x)
  t (let Just x | False = Nothing in x)
  t (let x | False = 1 in x)
  t (f1 1 Nothing); t (f2 Nothing); t (f3 Nothing); t (f4 Nothing); t top; t (f5 Nothing); t (f6 Nothing)
  t (head [x | ~(Just x) <- [Nothing]])
  do { print 1; ~(Just x) <- return Nothing; t x }
  t (let z@(~(Just x)) = Nothing in x)
  t ((\(Just x) -> x) Nothing)
  t ((id S) {a = 1})
  t (if | False -> 1)
  t (case 1 of x | False -> 1)
