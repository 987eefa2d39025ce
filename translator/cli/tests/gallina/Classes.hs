{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
module Classes where

import Control.Monad (ap, forM, liftM, when)
import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))
import Data.Monoid (Sum (..))
import Data.Semigroup (stimes)

data Suit = Clubs | Hearts | Spades deriving (Eq, Ord, Show, Enum, Bounded)
data Rose a = Rose a [Rose a] deriving (Eq, Show, Functor, Foldable, Traversable)
data Card = Card {suit :: Suit, rank :: Int} | Joker deriving (Eq, Ord, Show)
newtype Score = Score Int deriving (Eq, Ord, Num)

-- | The default of 'stimes' hands the instance to a recursive function.
newtype Log = Log String
instance Semigroup Log where Log early <> Log late = Log (early ++ late)
instance Monoid Log where mempty = Log ""

data Two a = Two a a
instance Foldable Two where foldMap f (Two x y) = f x <> f y

class Container f where
  none :: f a
  put :: a -> f a -> f a
  -- | It can fail, so every instance takes a default value.
  top :: f a -> a
  fill :: [a] -> f a
  fill = foldr put none

instance Container [] where
  none = []
  put = (:)
  top = head

instance Container Maybe where
  none = Nothing
  put x _ = Just x
  top (Just x) = x

newest :: Container f => f () -> f a -> a
newest _ = top

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  (<*>) = ap
instance Monad m => Monad (StateT s m) where
  first >>= next = StateT (\s -> runStateT first s >>= \(x, t) -> runStateT (next x) t)

tick :: Monad m => StateT Int m Int
tick = StateT (\n -> return (n, n + 1))

checked :: Monad m => Int -> m Int
checked n = do
  when (n < 0) (error "negative")
  return n

tree :: Rose Char
tree = Rose 'a' [Rose 'b' [Rose 'c' []], Rose 'd' []]

result :: String
result = unlines
  [ show ([minBound .. maxBound :: Suit], succ Clubs, maximum [Card Hearts 2, Card Clubs 9], Joker > Card Spades (-1))
  , show (runIdentity (runStateT (forM tree (\x -> (,) x <$> tick)) 0))
  , show (tree == tree, tree == fmap succ tree, length tree, foldr (:) [] tree, foldMap (const (Sum 2)) tree :: Sum Int)
  , show (newest [] (fill "xy"), newest Nothing (fill "xy"), checked 1 :: Maybe Int, mapM checked [1, 2] :: [[Int]])
  , show (coerce [Score 1 + 2, negate 4] :: [Int], Score 1 < 2)
  , case stimes (5 :: Int) (foldMap Log (Two "a" "b")) of Log text -> text ++ show (sum (Two 1 (read "0x2A" :: Int)))
  ]
