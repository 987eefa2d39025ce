{-# LANGUAGE ExistentialQuantification, RankNTypes #-}
-- Fields with erased types, in each place where a pattern can stand.
data Item
  = forall a. Show a => Item {weight :: Int, value :: a, test :: a -> Bool}
  | Pair Item Item
  | None

data Source = forall s. Source s (s -> Maybe (Int, s))

data Queue = forall a. Queue [a] (a -> Int)

data Poly = Poly Int (forall a. [a] -> [a])

newtype Church = Church (forall a. (a -> a) -> a -> a)

class Mapper f where over :: f -> (forall a. [a] -> [a]) -> Int

instance Mapper Bool where over flag f = length (f [flag]) + length (f "ab")

describe :: Item -> String
describe (Item w x p) | w > 9 = "heavy" | p x = "good " ++ show x
describe (Pair (Item _ x p) (Item _ y _)) | p x = show (x, y)
describe (Pair _ other) | Item _ y p <- other, not (p y) = "bad " ++ show y
describe Item {weight = w} = show w
describe _ = "nothing"

total :: Int -> Source -> Int
total sum (Source state next) = case next state of
  Nothing -> sum
  Just (n, rest) -> (total $! sum + n) (Source rest next)

weigh :: Queue -> Int
weigh (Queue items size) = go 0 items
  where
    go n [] = n
    go n (x : xs) = (go $! n + size x) xs

both :: Poly -> ([Int], String)
both (Poly n f) = (f [n, 0], f "ab")

main :: IO ()
main = do
  let (good, bad) = (Item 1 'a' (== 'a'), Item 2 [()] null)
  mapM_ (putStrLn . describe) [good, bad, Item 10 () undefined, Pair good bad, Pair bad bad, Pair bad good, None]
  print (total 0 (Source 1 (\n -> if n > 100000 then Nothing else Just (n, n + 1))))
  print (weigh (Queue [1 .. 100000 :: Int] (`mod` 2)), both (Poly 1 reverse))
  print ([n (+ 1) (0 :: Int) | Church n <- [Church (\f -> f . f)]], over True (drop 1))
