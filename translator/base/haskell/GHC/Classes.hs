{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality and order.
module GHC.Classes (Eq (..), Ord (..), Ordering (..), (&&), (||), not) where

import Base.Primitive.Floating
import Base.Primitive.Integral
import GHC.Base (not, otherwise, (&&), (||))
import GHC.Prim
import GHC.Tuple ()

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT
  deriving (Eq, Ord)

-- | Types whose values can be tested for equality.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

-- | Types with a total order.
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT

  (<), (<=), (>), (>=) :: a -> a -> Bool
  x < y = case compare x y of
    LT -> True
    _ -> False
  x <= y = case compare x y of
    GT -> False
    _ -> True
  x > y = case compare x y of
    GT -> True
    _ -> False
  x >= y = case compare x y of
    LT -> False
    _ -> True

  max, min :: a -> a -> a
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare False True = LT
  compare True False = GT
  compare _ _ = EQ

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    unequal -> unequal

instance Eq Int where
  (==) = intEqual
  (/=) = intUnequal

instance Ord Int where
  compare x y = if intLess x y then LT else if intEqual x y then EQ else GT
  (<) = intLess
  (<=) = intLessOrEqual
  (>) = intGreater
  (>=) = intGreaterOrEqual

instance Eq Word where
  (==) = wordEqual
  (/=) = wordUnequal

instance Ord Word where
  compare x y = if wordLess x y then LT else if wordEqual x y then EQ else GT
  (<) = wordLess
  (<=) = wordLessOrEqual
  (>) = wordGreater
  (>=) = wordGreaterOrEqual

instance Eq Integer where
  (==) = integerEqual

instance Ord Integer where
  compare x y = if integerLess x y then LT else if integerEqual x y then EQ else GT
  (<) = integerLess
  (<=) = integerLessOrEqual
  x > y = integerLess y x
  x >= y = integerLessOrEqual y x

instance Eq Char where
  (==) = charEqual

instance Ord Char where
  compare x y = if charLess x y then LT else if charEqual x y then EQ else GT
  (<) = charLess
  (<=) = charLessOrEqual
  x > y = charLess y x
  x >= y = charLessOrEqual y x

instance Eq Double where
  (==) = doubleEqual

instance Ord Double where
  compare x y = if doubleLess x y then LT else if doubleEqual x y then EQ else GT
  (<) = doubleLess
  (<=) = doubleLessOrEqual
  (>) = doubleGreater
  (>=) = doubleGreaterOrEqual

instance Eq Float where
  (==) = floatEqual

instance Ord Float where
  compare x y = if floatLess x y then LT else if floatEqual x y then EQ else GT
  (<) = floatLess
  (<=) = floatLessOrEqual
  (>) = floatGreater
  (>=) = floatGreaterOrEqual
