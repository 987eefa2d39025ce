{-# LANGUAGE BangPatterns, CPP, FlexibleContexts, FlexibleInstances, MagicHash, MultiParamTypeClasses, RankNTypes, ScopedTypeVariables, UnboxedTuples #-}

-- | One interface to all arrays. An operation whose name begins with @unsafe@ counts elements from 0.
module Data.Array.Base where

import Base.Packed
import Control.Monad (forM_, zipWithM_)
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Int
import Data.Word
import qualified GHC.Arr as Boxed
import GHC.Arr (Array, STArray)
import GHC.Exts hiding (IsList (..))
import GHC.Ix
import GHC.ST
import GHC.Stable (StablePtr)

infixl 9 !, //

-- | The bounds, the number of elements, and their bytes.
data UArray i e = UArray !i !i !Int ByteArray#

-- | Immutable arrays.
class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e

  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeReplace table pairs = unsafeArray (bounds table) (zip [0 ..] (elems table) ++ pairs)

  unsafeAccum :: Ix i => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
  unsafeAccum f table pairs =
    listArray (bounds table) (Boxed.elems (Boxed.accum f (Boxed.listArray (0, numElements table - 1) (elems table)) pairs))

  unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
  unsafeAccumArray f z limits pairs = unsafeAccum f (listArray limits (repeat z)) pairs

  -- | For a type that is 'UArray', so that freezing needs no copy.
  fromUArray :: Maybe (UArray i e -> a i e)
  fromUArray = Nothing

instance IArray Array e where
  bounds table = Boxed.bounds table
  numElements table = Boxed.numElements table
  unsafeArray limits pairs = runSTArray (newArray limits Boxed.arrEleBottom >>= storing pairs)
  unsafeAt table position = Boxed.unsafeAt table position
  unsafeReplace table pairs = runSTArray (Boxed.thawSTArray table >>= storing pairs)
  unsafeAccum f table pairs = runSTArray (Boxed.thawSTArray table >>= combining f pairs)

storing :: (MArray a e m, Ix i) => [(Int, e)] -> a i e -> m (a i e)
storing pairs table = table <$ forM_ pairs (\(position, x) -> unsafeWrite table position x)

combining :: (MArray a e m, Ix i) => (e -> x -> e) -> [(Int, x)] -> a i e -> m (a i e)
combining f pairs table = table <$ forM_ pairs (\(position, x) -> unsafeRead table position >>= \old -> unsafeWrite table position $! f old x)

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  x == y = if numElements x == 0 then numElements y == 0 else bounds x == bounds y && elems x == elems y

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare x y = compare (assocs x) (assocs y)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec precedence table =
    showParen (precedence > 10) (showString "array " . showsPrec 11 (bounds table) . showChar ' ' . shows (assocs table))

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence input =
    [(listArray (Boxed.bounds table) (Boxed.elems table), rest) | (table, rest) <- readsPrec precedence input]

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let size = rangeSize limits in if size < 0 then errorAt "87:40" "Negative range size" else size

-- | The position of an index among so many elements. It does not trust the instance.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits size i = if 0 <= position && position < size then position else outside position size
  where
    position = index limits i

outside :: Int -> Int -> Int
outside position size = errorAt "95:31" ("Error in array index; " ++ show position ++ " not in range [0.." ++ show size ++ ")")

positioned :: Ix i => (i, i) -> [(i, e)] -> [(Int, e)]
positioned limits pairs = [(position, x) | let size = safeRangeSize limits, (i, x) <- pairs, let !position = safeIndex limits size i]

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = unsafeArray limits (positioned limits pairs)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits list = unsafeArray limits (zip [0 .. safeRangeSize limits - 1] list)

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f z limits pairs = unsafeAccumArray f z limits (positioned limits pairs)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = unsafeAt table $! safeIndex (bounds table) (numElements table) i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = range (bounds table)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems table = map (unsafeAt table) [0 .. numElements table - 1]

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // pairs = unsafeReplace table (positioned (bounds table) pairs)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f table pairs = unsafeAccum f table (positioned (bounds table) pairs)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

data STUArray s i e = STUArray !i !i !Int (MutableByteArray# s)

instance Eq (STUArray s i e) where
  STUArray _ _ _ x == STUArray _ _ _ y = isTrue# (sameMutableByteArray# x y)

newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving (Eq)

newtype IOUArray i e = IOUArray (STUArray RealWorld i e)
  deriving (Eq)

-- | Mutable arrays, and the monad that changes them.
class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits x = unsafeNewArray_ limits >>= \table -> table <$ fill table 0 (safeRangeSize limits)
    where
      fill table !position size = if position < size then unsafeWrite table position x >> fill table (position + 1) size else return ()

  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ limits = newArray limits arrEleBottom

  -- | For an unboxed array: the same bytes.
  asUArray :: Maybe (a i e -> m (UArray i e))
  asUArray = Nothing

arrEleBottom :: a
arrEleBottom = errorAt "812:16" "MArray: undefined array element"

instance MArray (STArray s) e (ST s) where
  getBounds table = return $! Boxed.boundsSTArray table
  getNumElements table = return $! Boxed.numElementsSTArray table
  newArray = Boxed.newSTArray
  unsafeRead = Boxed.unsafeReadSTArray
  unsafeWrite = Boxed.unsafeWriteSTArray

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds table = Lazy.strictToLazyST (getBounds table)
  getNumElements table = Lazy.strictToLazyST (getNumElements table)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  unsafeRead table position = Lazy.strictToLazyST (unsafeRead table position)
  unsafeWrite table position x = Lazy.strictToLazyST (unsafeWrite table position x)

instance MArray IOArray e IO where
  getBounds (IOArray table) = stToIO (getBounds table)
  getNumElements (IOArray table) = stToIO (getNumElements table)
  newArray limits x = fmap IOArray (stToIO (newArray limits x))
  unsafeRead (IOArray table) position = stToIO (unsafeRead table position)
  unsafeWrite (IOArray table) position x = stToIO (unsafeWrite table position x)

-- | Its bytes are zero.
newSTUArray :: forall s i e. (Packed e, Ix i) => (i, i) -> ST s (STUArray s i e)
newSTUArray limits@(low, high) = ST $ \s -> case safeRangeSize limits of
  size | I# room <- bytesFor (undefined :: e) size -> case newByteArray# room s of
    (# t, bytes #) -> let !table = STUArray low high size bytes in (# t, table #)

unsafeFreezeSTUArray, freezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray low high size bytes) =
  ST (\s -> case unsafeFreezeByteArray# bytes s of (# t, frozen #) -> (# t, UArray low high size frozen #))
freezeSTUArray table = unsafeFreezeSTUArray table >>= thawSTUArray >>= unsafeFreezeSTUArray

thawSTUArray, unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
thawSTUArray (UArray low high size frozen) = ST $ \s -> case newByteArray# (sizeofByteArray# frozen) s of
  (# t, bytes #) -> (# copyByteArray# frozen 0# bytes 0# (sizeofByteArray# frozen) t, STUArray low high size bytes #)
unsafeThawSTUArray (UArray low high size frozen) = return (STUArray low high size (unsafeCoerce# frozen))

-- | The same bytes, as elements of another type.
castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (STUArray low high size bytes) = return (STUArray low high size bytes)

#define UNBOXED(E) \
  instance IArray UArray E where \
    { bounds (UArray low high _ _) = (low, high) \
    ; numElements (UArray _ _ size _) = size \
    ; unsafeArray limits pairs = runSTUArray (newArray_ limits >>= storing pairs) \
    ; unsafeAt (UArray _ _ _ bytes) (I# position) = indexPacked bytes position \
    ; unsafeReplace table pairs = runSTUArray (thawSTUArray table >>= storing pairs) \
    ; unsafeAccum f table pairs = runSTUArray (thawSTUArray table >>= combining f pairs) \
    ; unsafeAccumArray f z limits pairs = runSTUArray (newArray limits z >>= combining f pairs) \
    ; fromUArray = Just id \
    }; \
  instance MArray (STUArray s) E (ST s) where \
    { getBounds (STUArray low high _ _) = return (low, high) \
    ; getNumElements (STUArray _ _ size _) = return size \
    ; newArray_ = newSTUArray \
    ; unsafeNewArray_ = newSTUArray \
    ; unsafeRead (STUArray _ _ _ bytes) (I# position) = ST (\s -> readPacked bytes position s) \
    ; unsafeWrite (STUArray _ _ _ bytes) (I# position) x = ST (\s -> (# writePacked bytes position x s, () #)) \
    ; asUArray = Just unsafeFreezeSTUArray \
    }; \
  instance MArray IOUArray E IO where \
    { getBounds (IOUArray table) = stToIO (getBounds table) \
    ; getNumElements (IOUArray table) = stToIO (getNumElements table) \
    ; newArray_ limits = fmap IOUArray (stToIO (newSTUArray limits)) \
    ; unsafeNewArray_ limits = newArray_ limits \
    ; unsafeRead (IOUArray table) position = stToIO (unsafeRead table position) \
    ; unsafeWrite (IOUArray table) position x = stToIO (unsafeWrite table position x) \
    ; asUArray = Just (\(IOUArray table) -> stToIO (unsafeFreezeSTUArray table)) \
    }

UNBOXED(Bool)
UNBOXED(Char)
UNBOXED(Int)
UNBOXED(Word)
UNBOXED(Float)
UNBOXED(Double)
UNBOXED((Ptr a))
UNBOXED((FunPtr a))
UNBOXED((StablePtr a))
UNBOXED(Int8)
UNBOXED(Int16)
UNBOXED(Int32)
UNBOXED(Int64)
UNBOXED(Word8)
UNBOXED(Word16)
UNBOXED(Word32)
UNBOXED(Word64)

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits list = newArray_ limits >>= \table -> table <$ zipWithM_ (unsafeWrite table) [0 .. safeRangeSize limits - 1] list

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = getBounds table >>= \limits -> getNumElements table >>= \size -> unsafeRead table $! safeIndex limits size i

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = getBounds table >>= \limits -> getNumElements table >>= \size -> let !position = safeIndex limits size i in unsafeWrite table position x

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = getNumElements table >>= \size -> from (size - 1) []
  where
    from position later =
      if position < 0 then return later else unsafeRead table position >>= \x -> from (position - 1) (x : later)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = getBounds table >>= \limits -> fmap (zip (range limits)) (getElems table)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f table = getBounds table >>= \limits -> getElems table >>= \list -> newListArray limits (map f list)

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table = mapM (readArray table . f) (range limits) >>= newListArray limits

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze = freezing (\shared -> runSTUArray (thawSTUArray shared))
unsafeFreeze = freezing id

freezing :: (Ix i, MArray a e m, IArray b e) => (UArray i e -> UArray i e) -> a i e -> m (b i e)
freezing detach table = case (asUArray, fromUArray) of
  (Just share, Just convert) -> share table >>= \shared -> return $! convert (detach shared)
  _ -> getBounds table >>= \limits -> getElems table >>= \list -> return $! listArray limits list

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
unsafeThaw = thaw

-- | Builds an array by changing it in place.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray make = runST (make >>= Boxed.unsafeFreezeSTArray)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray make = runST (make >>= unsafeFreezeSTUArray)
