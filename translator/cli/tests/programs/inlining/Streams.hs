{-# LANGUAGE BangPatterns, ExistentialQuantification #-}
-- Loops that are copied for their step function keep their results, their laziness and their sharing.
import Control.Exception
import Control.Monad.ST
import Data.IORef
import Data.STRef
import System.IO.Unsafe

data Step s a = Done | Skip s | Yield a s
data Stream a = forall s. Stream (s -> Step s a) s

data Strict s a = Stop | Go !a !s
data Sized a = forall s. Show s => Sized !(s -> Strict s a) !s !Int

data Unfold s a = Unfold (s -> Maybe (a, s)) s
data Machine = forall s. Machine (s -> Char -> Either String s) (s -> String) s

total :: Num a => Stream a -> a
total (Stream next s0) = go 0 s0
  where
    go !sum s = case next s of
      Done -> sum
      Skip t -> go sum t
      Yield x t -> go (sum + x) t

toList :: Stream a -> [a]
toList (Stream next s0) = go s0
  where
    go s = case next s of
      Done -> []
      Skip t -> go t
      Yield x t -> x : go t

-- Each element is used twice, and the step function also leaves the loop.
twice :: Stream Int -> [Int]
twice (Stream next s0) = evens s0
  where
    evens s = case next s of
      Yield x t | x > 0 -> x + x : odds t
      Yield _ t -> toList (mapS negate (Stream next t))
      _ -> []
    odds s = case next s of
      Yield x t -> x * x : evens t
      _ -> []

mapS :: (a -> b) -> Stream a -> Stream b
mapS f (Stream next s0) = Stream step s0
  where
    step s = case next s of
      Done -> Done
      Skip t -> Skip t
      Yield x t -> Yield (f x) t

-- The state of this one has an erased part.
takeList :: Int -> Stream a -> [a]
takeList n (Stream next s0) = toList (Stream step (n, s0))
  where
    step (0, _) = Done
    step (k, s) = case next s of
      Done -> Done
      Skip t -> Skip (k, t)
      Yield x t -> Yield x (k - 1, t)

zipS :: Stream a -> Stream b -> [(a, b)]
zipS (Stream left l0) (Stream right r0) = go l0 r0
  where
    go l r = case left l of
      Done -> []
      Skip l' -> go l' r
      Yield x l' -> case right r of
        Done -> []
        Skip r' -> go l r'
        Yield y r' -> (x, y) : go l' r'

states :: Bool -> Sized a -> [String]
states False _ = ["not asked"]
states True (Sized next s0 _) = "first" : go s0
  where
    go s = case next s of
      Stop -> []
      Go _ t -> show t : go t

count :: Sized a -> Int
count (Sized next s0 _) = runST (newSTRef 0 >>= \ref -> go ref s0)
  where
    go ref s = case next s of
      Stop -> readSTRef ref
      Go _ t -> modifySTRef ref (+ 1) >> go ref t

each :: Monad m => (a -> m ()) -> Unfold s a -> m ()
each act (Unfold next s0) = walk next act s0

walk :: Monad m => (s -> Maybe (a, s)) -> (a -> m ()) -> s -> m ()
walk !next act s = case next s of
  Nothing -> return ()
  Just (x, t) -> act x >> walk next act t

-- It hands the step function to itself at ever new types.
nest :: Show b => (Int -> Maybe (a, Int)) -> b -> Int -> String
nest next wrapped s = case next s of
  Nothing -> show wrapped
  Just (_, t) -> nest next [wrapped] t

depth :: Unfold Int a -> String
depth (Unfold next s) = nest next () s

feed :: Machine -> String -> String
feed (Machine next finish s0) = go s0
  where
    go s [] = finish s
    go s (c : cs) = case next s c of
      Left problem -> problem
      Right t -> go t cs

range :: (Ord a, Num a) => a -> a -> [a]
range from to = toList (Stream (\i -> if i > to then Done else Yield i (i + 1)) from)

class Container f where
  items :: f a -> [a]
  weight :: Num a => f a -> a
  weight box = total (Stream next (items box))
    where
      next [] = Done
      next (x : xs) = Yield x xs

instance Container Maybe where
  items = maybe [] pure

counted :: IORef Int -> a -> a
counted ref x = unsafePerformIO (modifyIORef ref (+ 1) >> return x)
{-# NOINLINE counted #-}

attempt :: Show a => a -> IO ()
attempt x = print x `catch` \e -> putStrLn (" <" ++ describe e ++ ">")
  where
    describe e
      | Just (ErrorCall text) <- fromException e = text
      | Just (PatternMatchFail _) <- fromException e = "no clause"
      | otherwise = show e

main :: IO ()
main = do
  let limit = length (show (2 ^ 100 :: Integer))
      odds i | i > limit = Done | even i = Skip (i + 1) | otherwise = Yield i (i + 1)
      three 0 = Yield 'a' 1
      three 1 = Yield 'b' (2 :: Int)
  print (total (Stream odds 0), total (Stream (\i -> if i > 300000 then Done else Yield i (i + 1)) (1 :: Int)))
  print (range 1 (4 :: Integer), range 0.5 (2 :: Double), weight (Just (7 :: Int)))
  print (take 3 (toList (Stream (\i -> Yield i (i * 2)) (1 :: Int))))
  print (twice (Stream (\i -> if i < -3 then Done else Yield i (i - 1)) 4))
  print (takeList 3 (Stream odds 0), takeList 0 (Stream undefined undefined) :: [()])
  print (zipS (Stream odds 24) (Stream (\c -> Yield c (succ c)) 'x'))
  each print (Unfold (\n -> if n == 0 then Nothing else Just (n `mod` 10, n `div` 10)) limit)
  print (each (\c -> if c < 'c' then Right () else Left c) (Unfold (\c -> Just (c, succ c)) 'a'))
  putStrLn (depth (Unfold (\n -> if n > 2 then Nothing else Just ((), n + 1)) 0))
  let brackets = feed (Machine (\n c -> if c == '(' then Right (n + 1) else if n == 0 then Left "early" else Right (n - 1)) show (0 :: Int))
  print (map brackets ["(()", "())("])

  -- Lazy fields stay unevaluated, and strict ones are evaluated, no earlier than their constructor.
  attempt (length (toList (Stream (\i -> if i > 2 then Done else Yield (error "item") (i + 1)) (0 :: Int))))
  attempt (take 2 (toList (Stream (\_ -> Yield 'k' (error "state")) (error "start"))))
  attempt (take 2 (toList (Stream three 0)))
  attempt (length (toList (Stream three 0)))
  attempt (total (Stream (\i -> if i > 2 then error "step" else Yield i (i + 1)) (0 :: Int)))
  attempt (count (Sized (\i -> if i > limit then Stop else Go i (i + 2)) 0 0))
  attempt (count (Sized (\i -> if i > limit then Stop else Go (error "item" :: ()) (i + 2)) 0 0))
  attempt (count (Sized (\i -> if i then Stop else Go () True) False (error "size")))
  attempt (states False (Sized (\() -> Go () ()) (error "start") (error "size")))
  attempt (null (states True (Sized (\() -> Go () ()) (error "start") 0)))
  attempt (take 3 (states True (Sized (\s -> Go () ('x' : s)) "" 0)))

  -- What the step function captures, and what it yields, is computed once.
  ref <- newIORef 0
  let end = counted ref 4
  print (twice (Stream (\i -> if i > end then Done else Yield (counted ref i) (i + 1)) (counted ref 1)))
  readIORef ref >>= print
