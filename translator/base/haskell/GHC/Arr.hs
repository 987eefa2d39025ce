{-# LANGUAGE BangPatterns, MagicHash, UnboxedTuples #-}

-- | Immutable arrays of lazy values, and the mutable ones that they are built in.
module GHC.Arr
  ( Ix (..), Array (..), STArray (..), array, listArray, accumArray, (!), bounds, indices, elems, assocs, numElements
  , (//), accum, ixmap, amap, unsafeAt, arrEleBottom
  , newSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray, boundsSTArray, numElementsSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Base.Primitive.Mutable
import Base.Unlifted (Array# (..), MutableArray# (..), realWorld#)
import Data.Foldable (Foldable (..))
import GHC.Ix
import GHC.Read (expectLexeme)
import GHC.ST
import GHC.Types (IO (..))

infixl 9 !, //

-- | The bounds, the number of elements, and the elements.
data Array i e = Array !i !i !Int (Array# e)

data STArray s i e = STArray !i !i !Int (MutableArray# s e)

arrEleBottom :: a
arrEleBottom = error "(Array.!): undefined array element"

-- | An array with one value everywhere.
filled :: Ix i => (i, i) -> e -> Array i e
filled (low, high) x = case newCells size x of (# _, cells #) -> Array low high size (Array# cells)
  where
    size = rangeSize (low, high)

-- | Writes into an array that nothing else refers to yet.
store :: Ix i => Array i e -> [(i, e)] -> Array i e
store result [] = result
store result@(Array low high _ (Array# cells)) ((i, x) : rest) =
  case writeCell cells (index (low, high) i) x of (# _, _ #) -> store result rest

storeFrom :: Int -> Array i e -> [e] -> Array i e
storeFrom position result@(Array _ _ size (Array# cells)) list
  | position < size, x : rest <- list = case writeCell cells position x of (# _, _ #) -> storeFrom (position + 1) result rest
  | otherwise = result

combine :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
combine _ result [] = result
combine f result@(Array low high _ (Array# cells)) ((i, x) : rest) = case readCell cells position of
  (# _, old #) -> let !new = f old x in case writeCell cells position new of (# _, _ #) -> combine f result rest
  where
    position = index (low, high) i

copy :: Array i e -> Array i e
copy (Array low high size (Array# cells)) = case copyCells cells of (# _, own #) -> Array low high size (Array# own)

-- | An array with these bounds and these elements. It is strict in the indices and lazy in the values.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = store (filled limits arrEleBottom) pairs

-- | An array with the elements in the order of their indices.
listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits list = storeFrom 0 (filled limits arrEleBottom) list

-- | Combines all the values for each index, starting from a given one.
accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f z limits pairs = combine f (filled limits z) pairs

(!) :: Ix i => Array i e -> i -> e
Array low high _ (Array# cells) ! i = getCell cells (index (low, high) i)

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ _ _ (Array# cells)) position = getCell cells position

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

numElements :: Array i e -> Int
numElements (Array _ _ size _) = size

indices :: Ix i => Array i e -> [i]
indices table = range (bounds table)

elems :: Array i e -> [e]
elems (Array _ _ size (Array# cells)) = from 0
  where
    from position
      | position < size, (# _, x #) <- readCell cells position = x : from (position + 1)
      | otherwise = []

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

-- | A copy with some elements replaced.
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
table // pairs = store (copy table) pairs

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f table pairs = combine f (copy table) pairs

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

amap :: (a -> b) -> Array i a -> Array i b
amap f table = withElements table (map f (elems table))

withElements :: Array i a -> [b] -> Array i b
withElements (Array low high size _) list =
  case newCells size arrEleBottom of (# _, cells #) -> storeFrom 0 (Array low high size (Array# cells)) list

instance Functor (Array i) where
  fmap = amap

instance Foldable (Array i) where
  foldr f z table = foldr f z (elems table)
  toList = elems
  length = numElements

instance Ix i => Traversable (Array i) where
  traverse f table = fmap (withElements table) (traverse f (elems table))

instance (Ix i, Eq e) => Eq (Array i e) where
  x == y = if null x then null y else bounds x == bounds y && elems x == elems y

instance (Ix i, Ord e) => Ord (Array i e) where
  compare x y = compare (assocs x) (assocs y)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table =
    showParen (precedence > 10) (showString "array " . showsPrec 11 (bounds table) . showChar ' ' . shows (assocs table))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec precedence = readParen (precedence > 10) $ \input ->
    [ (array limits pairs, rest)
    | (limits, after) <- expectLexeme "array" input >>= readsPrec 11
    , (pairs, rest) <- readsPrec 11 after
    ]

instance Eq (STArray s i e) where
  STArray _ _ _ (MutableArray# x) == STArray _ _ _ (MutableArray# y) = sameCells x y

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray limits x = unsafeIOToST (IO (\_ -> case filled limits x of Array low high size (Array# cells) -> (# realWorld#, STArray low high size (MutableArray# cells) #)))

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray low high _ _) = (low, high)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ size _) = size

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray table i = unsafeReadSTArray table (index (boundsSTArray table) i)

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray table i x = unsafeWriteSTArray table (index (boundsSTArray table) i) x

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ _ (MutableArray# cells)) position = unsafeIOToST (IO (\_ -> readCell cells position))

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ _ (MutableArray# cells)) position x = unsafeIOToST (IO (\_ -> writeCell cells position x))

freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray (STArray low high size (MutableArray# cells)) = fmap (\own -> Array low high size (Array# own)) (unsafeIOToST (IO (\_ -> copyCells cells)))
unsafeFreezeSTArray (STArray low high size (MutableArray# cells)) = return (Array low high size (Array# cells))

thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray (Array low high size (Array# cells)) = fmap (\own -> STArray low high size (MutableArray# own)) (unsafeIOToST (IO (\_ -> copyCells cells)))
unsafeThawSTArray (Array low high size (Array# cells)) = return (STArray low high size (MutableArray# cells))
