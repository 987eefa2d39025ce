{-# LANGUAGE DeriveTraversable, RankNTypes, ScopedTypeVariables #-}

-- | What the programs of `cargo xtask differential` share.
module Support where

import Control.Exception
import Control.Monad
import Control.Monad.Trans.Class

-- | Prints as much of a text as is defined. Which exception ends it is not compared, as GHC may pick any.
observe :: String -> IO ()
observe text = attempt (mapM_ (evaluate >=> putChar) (take 300 text))

attempt :: IO () -> IO ()
attempt action = (action `recover` putStr "<bottom>") >> putStrLn ""

recover :: IO a -> IO a -> IO a
recover action fallback = action `catch` \failure -> case fromException failure of
  Just (_ :: SomeAsyncException) -> throwIO failure
  Nothing -> fallback

-- | An effect whose place among the others shows.
mark :: Int -> IO ()
mark n = putStr (show (n `mod` 10)) >> putChar ' '

newtype Fix f = Fix (f (Fix f))

cata :: Functor f => (f a -> a) -> Fix f -> a
cata step (Fix layer) = step (fmap (cata step) layer)

data Layer a r = Stop | Layer a r
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

layers :: [a] -> Fix (Layer a)
layers = foldr (\x rest -> Fix (Layer x rest)) (Fix Stop)

newtype Machine a b = Machine (a -> (b, Machine a b))

machine :: (s -> a -> (b, s)) -> s -> Machine a b
machine step state = Machine (\input -> let (output, next) = step state input in (output, machine step next))

feed :: Machine a b -> [a] -> [b]
feed _ [] = []
feed (Machine step) (input : rest) = case step input of (output, next) -> output : feed next rest

newtype Church a = Church (forall r. (a -> r -> r) -> r -> r)

church :: [a] -> Church a
church items = Church (\step end -> foldr step end items)

unchurch :: Church a -> (a -> r -> r) -> r -> r
unchurch (Church run) = run

-- | A transformer whose type recurs below the inner monad.
newtype Stream m a = Stream (m (Maybe (a, Stream m a)))

next :: Stream m a -> m (Maybe (a, Stream m a))
next (Stream step) = step

append :: Monad m => Stream m a -> Stream m a -> Stream m a
append first second = Stream (next first >>= maybe (next second) (\(x, rest) -> return (Just (x, append rest second))))

collect :: Monad m => Stream m a -> m [a]
collect stream = next stream >>= maybe (return []) (\(x, rest) -> fmap (x :) (collect rest))

instance Monad m => Functor (Stream m) where
  fmap = liftM

instance Monad m => Applicative (Stream m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (Stream m) where
  stream >>= f = Stream (next stream >>= maybe (return Nothing) (\(x, rest) -> next (append (f x) (rest >>= f))))

instance MonadTrans Stream where
  lift action = Stream (fmap (\x -> Just (x, Stream (return Nothing))) action)
