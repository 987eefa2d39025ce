{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving, RankNTypes, ScopedTypeVariables #-}
-- packages: containers mtl
-- Actions of many shapes, run at once and passed around.
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.RWS.Strict
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State.Strict
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Data.Char (isDigit)
import Data.Foldable (for_, traverse_)
import qualified Data.Map as Map
import Data.STRef

newtype App a = App (ReaderT Int (ExceptT String (StateT [Int] IO)) a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadError String, MonadState [Int])

runApp :: App a -> IO (Either String a, [Int])
runApp (App action) = runStateT (runExceptT (runReaderT action 3)) []

record :: (MonadState [a] m, MonadError String m, Ord a) => a -> a -> m ()
record limit x
  | x > limit = throwError "too large"
  | otherwise = modify (x :)

application :: App Int
application = do
  limit <- ask
  mapM_ (record limit) [1 ..] `catchError` \problem -> liftIO (putStrLn problem)
  forM_ [1, 2] $ \x -> forM_ [10, 20] $ \y -> local (+ y) (ask >>= record 100 . (+ x))
  gets sum

-- Without a newtype's help, and at two monads.
sumWith :: Monad m => (Int -> m ()) -> [Int] -> m Int
sumWith note = go 0
  where
    go total [] = pure total
    go total (x : rest) = note x >> go (total + x) rest

twice :: Monad m => StateT s m a -> StateT s m (a, a)
twice action = (,) <$> action <*> action

fresh :: (Num s, Monad m) => StateT s m s
fresh = state (\s -> (s, s + 1))

even', odd' :: Int -> State Int Bool
even' 0 = pure True
even' n = modify' (+ 1) >> odd' (n - 1)
odd' 0 = pure False
odd' n = modify' (+ 2) >> even' (n - 1)

firstNegative :: [Int] -> Cont r (Maybe Int)
firstNegative numbers = callCC $ \leave -> do
  for_ numbers $ \n -> when (n < 0) (leave (Just n))
  pure Nothing

ledger :: Int -> RWS Int [String] Int ()
ledger n = do
  rate <- ask
  case n `compare` 2 of
    LT -> tell ["small"]
    EQ -> pure ()
    GT | odd n -> modify (+ rate * n)
    _ -> tell ["even"] >> put 0
  unless (n == 0) (ledger (n - 1))

newtype Parser a = Parser {parse :: String -> [(a, String)]}

instance Functor Parser where fmap = liftM
instance Applicative Parser where
  pure x = Parser (\s -> [(x, s)])
  (<*>) = ap
instance Monad Parser where
  p >>= f = Parser (\s -> parse p s >>= \(x, rest) -> parse (f x) rest)
instance Alternative Parser where
  empty = Parser (const [])
  p <|> q = Parser (\s -> parse p s ++ parse q s)
  many = repeated

-- It leads back to `many` through a bound.
repeated :: Alternative f => f a -> f [a]
repeated p = (:) <$> p <*> many p <|> pure []

digit :: Parser Char
digit = Parser (\s -> [(c, rest) | c : rest <- [s], isDigit c])

newtype Church a = Church {fold :: forall r. (a -> r -> r) -> r -> r}

instance Semigroup (Church a) where
  left <> right = Church (\step end -> fold left step (fold right step end))

upTo :: Int -> Church Int
upTo 0 = Church (\_ end -> end)
upTo n = upTo (n - 1) <> Church (\step -> step n)

newtype Machine = Machine (Int -> (Int, Machine))

newtype Hungry = Hungry (Int -> Hungry)

accumulate :: Int -> Machine
accumulate total = Machine (\n -> (total + n, accumulate (total + n)))

eat :: Int -> Hungry
eat n = Hungry (\m -> eat (n + m))

data Strictly = Strictly !Int Int

lookups :: Map.Map Int Int -> Int -> Maybe Int
lookups table key = do
  first <- Map.lookup key table
  Strictly second _ <- fmap (`Strictly` undefined) (Map.lookup first table)
  guard (second > 0)
  [third] <- Just [second | even second]
  pure (first + third)

histogram :: [Int] -> [(Int, Int)]
histogram numbers = runST $ do
  counts <- newSTRef Map.empty
  traverse_ (\n -> modifySTRef' counts (Map.insertWith (+) n 1)) numbers
  Map.toList <$> readSTRef counts

loop :: Int -> StateT Int (ExceptT String IO) ()
loop n
  | n == 0 = get >>= throwError . show
  | n `mod` 3 == 0 = loop (n - 1)
  | otherwise = modify' (+ n) >> loop (n - 1)

main :: IO ()
main = do
  runApp application >>= print
  sumWith print [1, 2] >>= print
  print (runWriter (sumWith (tell . show) [1, 2, 3]), runState (sumWith put [4, 5]) 0)
  print (runState (twice (twice fresh)) (0.5 :: Double), runStateT (twice fresh) (1 :: Int) :: Maybe ((Int, Int), Int))
  print (runState (even' 1000001) 0)
  print (runCont (firstNegative [1, -2, 3, -4]) id, runCont (firstNegative [1]) show)
  print (runRWS (ledger 5) 10 1)
  print (parse (many digit) "12a", parse (some digit) "1")
  print (fold (upTo 4) (:) [])
  print (let Machine f = accumulate 1; (a, Machine g) = f 2 in (a, fst (g 3)))
  print (let Hungry f = eat 1; Hungry g = f 2 in g 3 `seq` ())
  print (map (lookups (Map.fromList [(1, 2), (2, 4), (4, 3), (3, -1)])) [1 .. 5])
  print (histogram [3, 1, 3, 3, 2, 1])
  runExceptT (runStateT (loop 3000000) 0) >>= print
  runMaybeT (lift (putStrLn "before") >> mzero >> lift (putStrLn "after") <|> MaybeT (pure (Just ()))) >>= print
  print (runStateT (forever (get >>= \n -> if n > 1000000 then throwError n else put $! n + 1)) 0 :: Either Int ((), Int))
