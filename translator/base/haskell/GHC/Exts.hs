{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, PolyKinds, TypeFamilies #-}

-- | The extensions of GHC that common packages use. An unboxed type is a synonym of its boxed one.
module GHC.Exts
  ( Int (I#), Word (W#), Char (C#), Double (D#), Float (F#), Int#, Word#, Char#, Double#, Float#
  , module Base.Unboxed
  , isTrue#, reallyUnsafePtrEquality#, dataToTag#, unsafeCoerce#, Proxy#, proxy#
  , build, augment, lazy, inline, oneShot, coerce, Coercible, Any, Constraint, TYPE, RuntimeRep (..), VecCount (..), VecElem (..), RealWorld
  , IsString (..), IsList (..), Down (..), sortWith, groupWith, the, maxTupleSize, SPEC (..)
  ) where

import Data.List (groupBy, sortBy)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord
import Data.Proxy
import Data.String
import GHC.Base hiding (foldr, mapM, sequence)
import Base.Unboxed
import GHC.ST (RealWorld)

type Int# = Int

type Word# = Word

type Char# = Char

type Double# = Double

type Float# = Float

type Proxy# = Proxy

proxy# :: Proxy# a
proxy# = Proxy

foreign import prim "object::same_pointer" samePointer :: a -> a -> Bool

isTrue# :: Int# -> Bool
isTrue# flag = flag == 1

reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# x y = if samePointer x y then 1 else 0

dataToTag# :: a -> Int#
dataToTag# x = dataToTag x

unsafeCoerce# :: a -> b
unsafeCoerce# x = unsafeCoerce x

-- | The types of list literals under @OverloadedLists@.
class IsList l where
  type Item l
  fromList :: [Item l] -> l
  toList :: l -> [Item l]
  fromListN :: Int -> [Item l] -> l
  fromListN _ items = fromList items

instance IsList [a] where
  type Item [a] = a
  fromList items = items
  toList items = items

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

-- | The element of a list whose elements are all equal.
the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"

maxTupleSize :: Int
maxTupleSize = 62

data SPEC = SPEC | SPEC2

pattern I# :: Int# -> Int
pattern I# x <- !x
  where
    I# x = x

pattern W# :: Word# -> Word
pattern W# x <- !x
  where
    W# x = x

pattern C# :: Char# -> Char
pattern C# x <- !x
  where
    C# x = x

pattern D# :: Double# -> Double
pattern D# x <- !x
  where
    D# x = x

pattern F# :: Float# -> Float
pattern F# x <- !x
  where
    F# x = x
