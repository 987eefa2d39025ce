{-# LANGUAGE DeriveDataTypeable, MagicHash, PolyKinds, TypeFamilies, TypeOperators, UnboxedTuples #-}

-- | GHC's primitives and extensions.
module GHC.Exts
  ( Int (..), Word (..), Char (..), Double (..), Float (..), Ptr (..), FunPtr (..), Int#, Word#, Char#, Double#, Float#
  , module GHC.Prim, module GHC.CString, Proxy#, proxy#, isTrue#, unsafeCoerce#, runRW#
  , shiftL#, shiftRL#, iShiftL#, iShiftRA#, iShiftRL#
  , uncheckedShiftL64#, uncheckedShiftRL64#, uncheckedIShiftL64#, uncheckedIShiftRA64#
  , atomicModifyMutVar#, resizeSmallMutableArray#
  , build, augment, lazy, inline, noinline, oneShot, coerce, Coercible, Any, Constraint, TYPE, RuntimeRep (..), VecCount (..), VecElem (..)
  , IsString (..), IsList (..), Down (..), sortWith, groupWith, the, maxTupleSize, SPEC (..), SpecConstrAnnotation (..)
  , breakpoint, breakpointCond, traceEvent, type (~~)
  ) where

import Base.Shift
import Data.Data (Data)
import Data.List (groupBy, sortBy)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord
import Data.Proxy
import Data.String
import Data.Type.Equality (type (~~))
import GHC.Base (NonEmpty, augment, breakpoint, breakpointCond, build, inline, lazy, noinline, oneShot, runRW#, unsafeCoerce#)
import GHC.CString
import GHC.Prim hiding (Bool (..), Char#, Double#, Float#, Int#, Integer, Proxy#, Word#, proxy#)
import GHC.Ptr (FunPtr (..), Ptr (..))
import GHC.Types (Coercible, Constraint, RuntimeRep (..), VecCount (..), VecElem (..), isTrue#)

newtype Int# = Int# Int

newtype Word# = Word# Word

newtype Char# = Char# Char

newtype Double# = Double# Double

newtype Float# = Float# Float

type Proxy# = Proxy

proxy# :: Proxy# a
proxy# = Proxy

atomicModifyMutVar# :: MutVar# s a -> (a -> b) -> State# s -> (# State# s, c #)
atomicModifyMutVar# variable f s = case atomicModifyMutVar2# variable f s of
  (# t, _, result #) -> (# t, case unsafeCoerce# result of (_, answer) -> answer #)

resizeSmallMutableArray# :: SmallMutableArray# s a -> Int# -> a -> State# s -> (# State# s, SmallMutableArray# s a #)
resizeSmallMutableArray# old size x s
  | isTrue# (size <=# sizeofSmallMutableArray# old) = (# shrinkSmallMutableArray# old size s, old #)
  | (# t, new #) <- newSmallArray# size x s = (# copySmallMutableArray# old 0# new 0# (sizeofSmallMutableArray# old) t, new #)

traceEvent :: String -> IO ()
traceEvent _ = return ()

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

data SpecConstrAnnotation = NoSpecConstr | ForceSpecConstr
  deriving (Eq, Data)
