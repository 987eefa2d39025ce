{-# LANGUAGE Arrows, EmptyCase, LambdaCase, NPlusKPatterns, TupleSections #-}
import Control.Arrow
import qualified Control.Category as Category
import Data.Typeable (typeOf)

newtype Stream a b = Stream {run :: [a] -> [b]}

instance Category.Category Stream where {id = Stream id; Stream f . Stream g = Stream (f . g)}
instance Arrow Stream where {arr = Stream . map; first (Stream f) = Stream (uncurry zip . first f . unzip)}
instance ArrowLoop Stream where
  loop (Stream f) = Stream (\xs -> let (ys, back) = unzip (f (zip xs (lazily back))) in ys)
    where lazily ~(x : xs) = x : lazily xs

counter :: Stream Bool (Int, Int)
counter = proc reset -> do
  rec output <- returnA -< if reset then 0 else next
      let doubled = 2 * output
      next <- Stream (0 :) -< output + 1
  returnA -< (output, doubled)

say :: Show a => String -> Kleisli IO a ()
say label = Kleisli (\x -> putStrLn (label ++ " " ++ show x))

repeatedly :: ArrowChoice a => a (e, s) Bool -> a (e, s) () -> a (e, s) ()
repeatedly test body = proc x -> do
  again <- test -< x
  if again then do {body -< x; body -< x} else returnA -< ()

withTen :: Arrow a => a (e, (Int, s)) b -> a (e, s) b
withTen command = arr (\(e, s) -> (e, (10, s))) >>> command

classify :: String -> Kleisli IO (Int, Maybe String) Int
classify x = proc (x, name) -> do
  say x -< x
  y <- case name of
    Just text | null text -> returnA -< 0
              | n > 2, let m = n * x -> do {m >- say "long"; returnA -< m}
      where n = length text
    Just _ -> let z = negate x in returnA -< z
    Nothing -> Kleisli (\k -> return (k + x)) -<< 100
  (|repeatedly (returnA -< y > 50) (say "big" -< (x, y))|)
  (\a b -> say "applied" -< (a, b, y)) 'a' (x + 1)
  (|withTen (\case {10 -> say "ten" -< x; _ -> returnA -< ()})|)
  returnA -< x + y

choices :: Kleisli [] Int Int
choices = proc x -> (returnA -< x) <+> (do {y <- Kleisli (\n -> [n, n * 10]) -< x + 1; returnA -< x * y}) <+> (zeroArrow -< ())

factorial :: Integer -> Integer
factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

wide :: a -> (a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, Char, Bool)
wide x = (x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, , True) 'w'

main :: IO ()
main = do
  print (run counter [False, False, True, False, False])
  mapM (runKleisli (classify "input")) [(1, Nothing), (2, Just ""), (3, Just "four"), (4, Just "no")] >>= print
  print (runKleisli choices 2, (proc (a, b) -> (+ 1) -< a * b) (3, 4 :: Int))
  print (factorial 5, [n | n + 2 <- [0 .. 4 :: Int]], map (\case {k + 3 -> k; _ -> -1}) [2, 3, 9 :: Int])
  let (a, _, _, _, _, _, _, _, _, _, _, _, _, _, _, c, _) = wide "lazy"
  case wide (undefined :: ()) of whole@((,,,,,,,,,,,,,,,,) _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ b) -> print (a, c, b, typeOf whole)
  print (let {n + 1 = [n]; _ + _ = []} in 'p' + (1 :: Int))
