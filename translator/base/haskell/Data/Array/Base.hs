{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, RankNTypes #-}

-- | One interface to all arrays. An unboxed array is a boxed one whose elements are evaluated.
module Data.Array.Base where

import qualified Control.Monad.ST.Lazy as Lazy
import Data.Int
import Data.Word
import qualified GHC.Arr as Boxed
import GHC.Arr (Array, STArray)
import GHC.Ix
import GHC.ST

infixl 9 !, //

-- | The elements of unboxed arrays, with the value that a new array holds.
class Unboxed e where
  zeroElement :: e

newtype UArray i e = UArray (Array i e)

-- | Immutable arrays.
class IArray a e where
  toBoxed :: a i e -> Array i e

  -- | Makes an array, given a way to build it around the value for missing elements.
  fromBoxed :: (e -> Array i e) -> a i e

  bounds :: Ix i => a i e -> (i, i)
  bounds table = Boxed.bounds (toBoxed table)

instance IArray Array e where
  toBoxed table = table
  fromBoxed make = make Boxed.arrEleBottom

instance Unboxed e => IArray UArray e where
  toBoxed (UArray table) = table
  fromBoxed make = let table = make zeroElement in foldr seq (UArray table) table

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray x == UArray y = x == y

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray x) (UArray y) = compare x y

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence (UArray table) = showsPrec precedence table

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence input =
    [(listArray (Boxed.bounds table) (Boxed.elems table), rest) | (table, rest) <- readsPrec precedence input]

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = fromBoxed (\missing -> Boxed.listArray limits (repeat missing) Boxed.// pairs)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits list = fromBoxed (\missing -> Boxed.listArray limits (list ++ repeat missing))

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f z limits pairs = fromBoxed (\_ -> Boxed.accumArray f z limits pairs)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = toBoxed table Boxed.! i

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt table position = Boxed.unsafeAt (toBoxed table) position

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements table = Boxed.numElements (toBoxed table)

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = Boxed.indices (toBoxed table)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems table = Boxed.elems (toBoxed table)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = Boxed.assocs (toBoxed table)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // pairs = fromBoxed (\_ -> toBoxed table Boxed.// pairs)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f table pairs = fromBoxed (\_ -> Boxed.accum f (toBoxed table) pairs)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f table = fromBoxed (\_ -> fmap f (toBoxed table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = fromBoxed (\_ -> Boxed.ixmap limits f (toBoxed table))

newtype STUArray s i e = STUArray (STArray s i e)
  deriving (Eq)

newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving (Eq)

newtype IOUArray i e = IOUArray (STArray RealWorld i e)
  deriving (Eq)

-- | Mutable arrays, and the monad that changes them.
class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

instance MArray (STArray s) e (ST s) where
  getBounds table = return $! Boxed.boundsSTArray table
  newArray = Boxed.newSTArray
  newArray_ limits = newArray limits (error "MArray: undefined array element")
  unsafeRead = Boxed.unsafeReadSTArray
  unsafeWrite = Boxed.unsafeWriteSTArray

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds table = Lazy.strictToLazyST (getBounds table)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  newArray_ limits = Lazy.strictToLazyST (newArray_ limits)
  unsafeRead table position = Lazy.strictToLazyST (unsafeRead table position)
  unsafeWrite table position x = Lazy.strictToLazyST (unsafeWrite table position x)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray table) = getBounds table
  newArray limits x = fmap STUArray (Boxed.newSTArray limits $! x)
  newArray_ limits = newArray limits zeroElement
  unsafeRead (STUArray table) = Boxed.unsafeReadSTArray table
  unsafeWrite (STUArray table) position x = Boxed.unsafeWriteSTArray table position $! x

instance MArray IOArray e IO where
  getBounds (IOArray table) = stToIO (getBounds table)
  newArray limits x = fmap IOArray (stToIO (newArray limits x))
  newArray_ limits = fmap IOArray (stToIO (newArray_ limits))
  unsafeRead (IOArray table) position = stToIO (unsafeRead table position)
  unsafeWrite (IOArray table) position x = stToIO (unsafeWrite table position x)

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = stToIO (getBounds table)
  newArray limits x = fmap IOUArray (stToIO (newArray limits $! x))
  newArray_ limits = newArray limits zeroElement
  unsafeRead (IOUArray table) position = stToIO (unsafeRead table position)
  unsafeWrite (IOUArray table) position x = stToIO (unsafeWrite table position $! x)

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits list = do
  table <- newArray_ limits
  sequence_ (zipWith (unsafeWrite table) [0 .. rangeSize limits - 1] list)
  return table

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = getBounds table >>= \limits -> unsafeRead table (index limits i)

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = getBounds table >>= \limits -> unsafeWrite table (index limits i) x

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements table = fmap rangeSize (getBounds table)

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
freeze table = getBounds table >>= \limits -> getElems table >>= \list -> return $! listArray limits list
unsafeFreeze = freeze

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
unsafeThaw = thaw

-- | Builds an array by changing it in place.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= Boxed.unsafeFreezeSTArray)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = UArray (runST (build >>= \(STUArray table) -> Boxed.unsafeFreezeSTArray table))

instance Unboxed Bool where zeroElement = False
instance Unboxed Char where zeroElement = '\0'
instance Unboxed Double where zeroElement = 0
instance Unboxed Float where zeroElement = 0
instance Unboxed Int where zeroElement = 0
instance Unboxed Int8 where zeroElement = 0
instance Unboxed Int16 where zeroElement = 0
instance Unboxed Int32 where zeroElement = 0
instance Unboxed Int64 where zeroElement = 0
instance Unboxed Word where zeroElement = 0
instance Unboxed Word8 where zeroElement = 0
instance Unboxed Word16 where zeroElement = 0
instance Unboxed Word32 where zeroElement = 0
instance Unboxed Word64 where zeroElement = 0
