{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen
  , enumError, succError, predError, toEnumError, fromEnumError
  ) where

import Base.Primitive.Integral
import GHC.Base
import GHC.Char (chr)
import GHC.Num
import GHC.Show

-- | Types with a least and a greatest value.
class Bounded a where
  minBound, maxBound :: a

-- | Types whose values come in sequence. The methods give meaning to @[a ..]@ and its kin.
class Enum a where
  succ, pred :: a -> a
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)

  toEnum :: Int -> a
  fromEnum :: a -> Int

  enumFrom :: a -> [a]
  enumFrom x = map toEnum [fromEnum x ..]

  enumFromThen :: a -> a -> [a]
  enumFromThen x y = map toEnum [fromEnum x, fromEnum y ..]

  enumFromTo :: a -> a -> [a]
  enumFromTo x end = map toEnum [fromEnum x .. fromEnum end]

  enumFromThenTo :: a -> a -> a -> [a]
  enumFromThenTo x y end = map toEnum [fromEnum x, fromEnum y .. fromEnum end]

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = map toEnum [fromEnum x .. fromEnum (maxBound `asTypeOf` x)]

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = map toEnum [fromEnum x, fromEnum y .. fromEnum (end `asTypeOf` x)]
  where
    end = if fromEnum y >= fromEnum x then maxBound else minBound

-- | What a derived instance raises.
enumError :: String -> a
enumError message = error message

badArgument :: String -> a
badArgument function = error ("Prelude.Enum." ++ function ++ ": bad argument")

succError, predError :: String -> a
succError name = error ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")
predError name = error ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag bounds =
  error ("Enum.toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of bounds " ++ show bounds)

fromEnumError :: Show a => String -> a -> b
fromEnumError name value =
  error ("Enum.fromEnum{" ++ name ++ "}: value (" ++ show value ++ ") is outside of Int's bounds " ++ bounds)
  where
    bounds = show (minInt, maxInt)

instance Bounded Int where
  minBound = minInt
  maxBound = maxInt

instance Enum Int where
  succ x = if x == maxInt then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else x + 1
  pred x = if x == minInt then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else x - 1
  toEnum x = x
  fromEnum x = x
  enumFrom x = intsFromTo x maxInt
  enumFromTo = intsFromTo
  enumFromThen x y = intsFromThenTo x y (if y >= x then maxInt else minInt)
  enumFromThenTo = intsFromThenTo

foreign import prim "range::from_to" intsFromTo :: Int -> Int -> [Int]
foreign import prim "range::from_then_to" intsFromThenTo :: Int -> Int -> Int -> [Int]

-- | @[x, y .. end]@ for a type that wraps around: no step goes past the end.
steps :: (Num a, Ord a) => a -> a -> a -> [a]
steps x y end
  | y >= x = if end < x then [] else if end < y then [x] else x : upwards y
  | otherwise = if end > x then [] else if end > y then [x] else x : downwards y
  where
    step = y - x
    upwards !n = if n > end - step then [n] else n : upwards (n + step)
    downwards !n = if n < end - step then [n] else n : downwards (n + step)

instance Bounded Word where
  minBound = 0
  maxBound = wordComplement 0

instance Enum Word where
  succ x = if x == maxBound then succError "Word" else x + 1
  pred x = if x == 0 then predError "Word" else x - 1
  toEnum tag = if tag < 0 then toEnumError "Word" tag (0, maxBound :: Word) else intToWord tag
  fromEnum x = if intFromWord x < 0 then fromEnumError "Word" x else intFromWord x
  enumFrom x = enumFromTo x maxBound
  enumFromTo x end = if x < end then x : enumFromTo (x + 1) end else if x == end then [x] else []
  enumFromThen x y = steps x y (if y >= x then maxBound else 0)
  enumFromThenTo = steps

instance Enum Integer where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToInteger
  fromEnum = intFromInteger
  enumFrom x = integersFrom x 1
  enumFromThen x y = integersFrom x (y - x)
  enumFromTo x end = if x > end then [] else x : enumFromTo (x + 1) end
  enumFromThenTo = steps

integersFrom :: Integer -> Integer -> [Integer]
integersFrom !x step = x : integersFrom (x + step) step

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ x = if x then badArgument "Bool.succ" else True
  pred x = if x then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum x = if x then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ GT = badArgument "Ordering.succ"
  succ x = toEnum (fromEnum x + 1)
  pred LT = badArgument "Ordering.pred"
  pred x = toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum x = dataToTag x
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum tag = if tag == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
