{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}

module GHC.Ix (Ix (..), indexError, hopelessIndexError) where

import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Show
import GHC.Tuple ()

-- | Types whose ranges map to consecutive numbers, so that they can index arrays.
class Ord a => Ix a where
  range :: (a, a) -> [a]
  inRange :: (a, a) -> a -> Bool

  index, unsafeIndex :: (a, a) -> a -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  unsafeIndex bounds i = index bounds i

  rangeSize, unsafeRangeSize :: (a, a) -> Int
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i name =
  error ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show bounds ++ ")")

hopelessIndexError :: Int
hopelessIndexError = error "Error in array index"

instance Ix () where
  range ((), ()) = [()]
  inRange ((), ()) () = True
  unsafeIndex ((), ()) () = 0

instance Ix Int where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = i - low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Int"

instance Ix Word where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromEnum (i - low)

instance Ix Integer where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromInteger (i - low)
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Integer"

instance Ix Char where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = ord i - ord low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Char"

instance Ix Bool where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Bool"

instance Ix Ordering where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Ordering"

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a0, b0), (a1, b1)) =
    [ (a, b)
    | a <- range (a0, a1), b <- range (b0, b1)
    ]
  inRange ((a0, b0), (a1, b1)) (a, b) =
    inRange (a0, a1) a && inRange (b0, b1) b
  unsafeIndex ((a0, b0), (a1, b1)) (a, b) =
    unsafeIndex (a0, a1) a * rangeSize (b0, b1) + unsafeIndex (b0, b1) b

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a0, b0, c0), (a1, b1, c1)) =
    [ (a, b, c)
    | a <- range (a0, a1), b <- range (b0, b1), c <- range (c0, c1)
    ]
  inRange ((a0, b0, c0), (a1, b1, c1)) (a, b, c) =
    inRange (a0, a1) a && inRange (b0, b1) b && inRange (c0, c1) c
  unsafeIndex ((a0, b0, c0), (a1, b1, c1)) (a, b, c) =
    unsafeIndex ((a0, b0), (a1, b1)) (a, b) * rangeSize (c0, c1) + unsafeIndex (c0, c1) c

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range ((a0, b0, c0, d0), (a1, b1, c1, d1)) =
    [ (a, b, c, d)
    | a <- range (a0, a1), b <- range (b0, b1), c <- range (c0, c1), d <- range (d0, d1)
    ]
  inRange ((a0, b0, c0, d0), (a1, b1, c1, d1)) (a, b, c, d) =
    inRange (a0, a1) a && inRange (b0, b1) b && inRange (c0, c1) c && inRange (d0, d1) d
  unsafeIndex ((a0, b0, c0, d0), (a1, b1, c1, d1)) (a, b, c, d) =
    unsafeIndex ((a0, b0, c0), (a1, b1, c1)) (a, b, c) * rangeSize (d0, d1) + unsafeIndex (d0, d1) d

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range ((a0, b0, c0, d0, e0), (a1, b1, c1, d1, e1)) =
    [ (a, b, c, d, e)
    | a <- range (a0, a1), b <- range (b0, b1), c <- range (c0, c1), d <- range (d0, d1), e <- range (e0, e1)
    ]
  inRange ((a0, b0, c0, d0, e0), (a1, b1, c1, d1, e1)) (a, b, c, d, e) =
    inRange (a0, a1) a && inRange (b0, b1) b && inRange (c0, c1) c && inRange (d0, d1) d && inRange (e0, e1) e
  unsafeIndex ((a0, b0, c0, d0, e0), (a1, b1, c1, d1, e1)) (a, b, c, d, e) =
    unsafeIndex ((a0, b0, c0, d0), (a1, b1, c1, d1)) (a, b, c, d) * rangeSize (e0, e1) + unsafeIndex (e0, e1) e

deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) =>
  Ix (a, b, c, d, e, f)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) =>
  Ix (a, b, c, d, e, f, g)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) =>
  Ix (a, b, c, d, e, f, g, h)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) =>
  Ix (a, b, c, d, e, f, g, h, i)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) =>
  Ix (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
