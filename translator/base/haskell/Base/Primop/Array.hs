{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on variables, and on arrays of lazy values and of arrays.
module Base.Primop.Array where

import Base.Primitive.Mutable
import Base.Unlifted
import GHC.Base (unsafeCoerce)
import GHC.Exts (Int (..), Int#)

newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
newMutVar# x s = case newVariable x of (# _, variable #) -> (# s, MutVar# variable #)

readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
readMutVar# (MutVar# variable) s = case readVariable variable of (# _, x #) -> (# s, x #)

writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
writeMutVar# (MutVar# variable) x s = case writeVariable variable x of (# _, _ #) -> s

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# (MutVar# x) (MutVar# y) = flag (sameVariable x y)

-- | The function gives a record whose first field is the new value.
atomicModifyMutVar2# :: MutVar# s a -> (a -> c) -> State# s -> (# State# s, a, c #)
atomicModifyMutVar2# variable f s = case readMutVar# variable s of
  (# t, old #) -> let result = f old in (# writeMutVar# variable (firstField result) t, old, result #)

atomicModifyMutVar_# :: MutVar# s a -> (a -> a) -> State# s -> (# State# s, a, a #)
atomicModifyMutVar_# variable f s = case readMutVar# variable s of
  (# t, old #) -> let new = f old in (# writeMutVar# variable new t, old, new #)

casMutVar# :: MutVar# s a -> a -> a -> State# s -> (# State# s, Int#, a #)
casMutVar# variable expected new s = case readMutVar# variable s of
  (# t, old #) -> if samePointer old expected then (# writeMutVar# variable new t, 0#, new #) else (# t, 1#, old #)

newArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)
newArray# size x s = case newCells (I# size) x of (# _, cells #) -> (# s, MutableArray# cells #)

readArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)
readArray# (MutableArray# cells) i s = case readCell cells (I# i) of (# _, x #) -> (# s, x #)

writeArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s
writeArray# (MutableArray# cells) i x s = case writeCell cells (I# i) x of (# _, _ #) -> s

indexArray# :: Array# a -> Int# -> (# a #)
indexArray# (Array# cells) i = case readCell cells (I# i) of (# _, x #) -> (# x #)

sizeofArray# :: Array# a -> Int#
sizeofArray# (Array# cells) = countCells cells

sizeofMutableArray# :: MutableArray# s a -> Int#
sizeofMutableArray# (MutableArray# cells) = countCells cells

sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
sameMutableArray# (MutableArray# x) (MutableArray# y) = flag (sameCells x y)

unsafeFreezeArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)
unsafeFreezeArray# (MutableArray# cells) s = (# s, Array# cells #)

unsafeThawArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)
unsafeThawArray# (Array# cells) s = (# s, MutableArray# cells #)

copyArray# :: Array# a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyArray# (Array# from) start (MutableArray# to) offset count s = copyInto from start to offset count s

copyMutableArray# :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyMutableArray# (MutableArray# from) start (MutableArray# to) offset count s = copyInto from start to offset count s

cloneArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# (Array# cells) offset count = case sliceCells cells offset count of (# _, own #) -> Array# own

cloneMutableArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
cloneMutableArray# (MutableArray# cells) offset count s = thawArray# (Array# cells) offset count s

freezeArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
freezeArray# (MutableArray# cells) offset count s = (# s, cloneArray# (Array# cells) offset count #)

thawArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
thawArray# array offset count s = unsafeThawArray# (cloneArray# array offset count) s

casArray# :: MutableArray# s a -> Int# -> a -> a -> State# s -> (# State# s, Int#, a #)
casArray# array i expected new s = case readArray# array i s of
  (# t, old #) -> if samePointer old expected then (# writeArray# array i new t, 0#, new #) else (# t, 1#, old #)

newSmallArray# :: Int# -> a -> State# s -> (# State# s, SmallMutableArray# s a #)
newSmallArray# size x s = case newCells (I# size) x of (# _, cells #) -> (# s, SmallMutableArray# cells #)

readSmallArray# :: SmallMutableArray# s a -> Int# -> State# s -> (# State# s, a #)
readSmallArray# (SmallMutableArray# cells) i s = case readCell cells (I# i) of (# _, x #) -> (# s, x #)

writeSmallArray# :: SmallMutableArray# s a -> Int# -> a -> State# s -> State# s
writeSmallArray# (SmallMutableArray# cells) i x s = case writeCell cells (I# i) x of (# _, _ #) -> s

indexSmallArray# :: SmallArray# a -> Int# -> (# a #)
indexSmallArray# (SmallArray# cells) i = case readCell cells (I# i) of (# _, x #) -> (# x #)

sizeofSmallArray# :: SmallArray# a -> Int#
sizeofSmallArray# (SmallArray# cells) = countCells cells

sizeofSmallMutableArray# :: SmallMutableArray# s a -> Int#
sizeofSmallMutableArray# (SmallMutableArray# cells) = countCells cells

sameSmallMutableArray# :: SmallMutableArray# s a -> SmallMutableArray# s a -> Int#
sameSmallMutableArray# (SmallMutableArray# x) (SmallMutableArray# y) = flag (sameCells x y)

unsafeFreezeSmallArray# :: SmallMutableArray# s a -> State# s -> (# State# s, SmallArray# a #)
unsafeFreezeSmallArray# (SmallMutableArray# cells) s = (# s, SmallArray# cells #)

unsafeThawSmallArray# :: SmallArray# a -> State# s -> (# State# s, SmallMutableArray# s a #)
unsafeThawSmallArray# (SmallArray# cells) s = (# s, SmallMutableArray# cells #)

copySmallArray# :: SmallArray# a -> Int# -> SmallMutableArray# s a -> Int# -> Int# -> State# s -> State# s
copySmallArray# (SmallArray# from) start (SmallMutableArray# to) offset count s = copyInto from start to offset count s

copySmallMutableArray# :: SmallMutableArray# s a -> Int# -> SmallMutableArray# s a -> Int# -> Int# -> State# s -> State# s
copySmallMutableArray# (SmallMutableArray# from) start (SmallMutableArray# to) offset count s = copyInto from start to offset count s

cloneSmallArray# :: SmallArray# a -> Int# -> Int# -> SmallArray# a
cloneSmallArray# (SmallArray# cells) offset count = case sliceCells cells offset count of (# _, own #) -> SmallArray# own

cloneSmallMutableArray# :: SmallMutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, SmallMutableArray# s a #)
cloneSmallMutableArray# (SmallMutableArray# cells) offset count s = thawSmallArray# (SmallArray# cells) offset count s

freezeSmallArray# :: SmallMutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, SmallArray# a #)
freezeSmallArray# (SmallMutableArray# cells) offset count s = (# s, cloneSmallArray# (SmallArray# cells) offset count #)

thawSmallArray# :: SmallArray# a -> Int# -> Int# -> State# s -> (# State# s, SmallMutableArray# s a #)
thawSmallArray# array offset count s = unsafeThawSmallArray# (cloneSmallArray# array offset count) s

casSmallArray# :: SmallMutableArray# s a -> Int# -> a -> a -> State# s -> (# State# s, Int#, a #)
casSmallArray# array i expected new s = case readSmallArray# array i s of
  (# t, old #) -> if samePointer old expected then (# writeSmallArray# array i new t, 0#, new #) else (# t, 1#, old #)

getSizeofSmallMutableArray# :: SmallMutableArray# s a -> State# s -> (# State# s, Int# #)
getSizeofSmallMutableArray# array s = (# s, sizeofSmallMutableArray# array #)

shrinkSmallMutableArray# :: SmallMutableArray# s a -> Int# -> State# s -> State# s
shrinkSmallMutableArray# (SmallMutableArray# cells) size s = shrinkCells cells size s

newArrayArray# :: Int# -> State# s -> (# State# s, MutableArrayArray# s #)
newArrayArray# size s = case newCells (I# size) (error "newArrayArray#: an element was never written") of
  (# _, cells #) -> (# s, MutableArrayArray# cells #)

sameMutableArrayArray# :: MutableArrayArray# s -> MutableArrayArray# s -> Int#
sameMutableArrayArray# (MutableArrayArray# x) (MutableArrayArray# y) = flag (sameCells x y)

unsafeFreezeArrayArray# :: MutableArrayArray# s -> State# s -> (# State# s, ArrayArray# #)
unsafeFreezeArrayArray# (MutableArrayArray# cells) s = (# s, ArrayArray# cells #)

sizeofArrayArray# :: ArrayArray# -> Int#
sizeofArrayArray# (ArrayArray# cells) = countCells cells

sizeofMutableArrayArray# :: MutableArrayArray# s -> Int#
sizeofMutableArrayArray# (MutableArrayArray# cells) = countCells cells

copyArrayArray# :: ArrayArray# -> Int# -> MutableArrayArray# s -> Int# -> Int# -> State# s -> State# s
copyArrayArray# (ArrayArray# from) start (MutableArrayArray# to) offset count s = copyInto from start to offset count s

copyMutableArrayArray# :: MutableArrayArray# s -> Int# -> MutableArrayArray# s -> Int# -> Int# -> State# s -> State# s
copyMutableArrayArray# (MutableArrayArray# from) start to offset count s = copyArrayArray# (ArrayArray# from) start to offset count s

indexByteArrayArray# :: ArrayArray# -> Int# -> ByteArray#
indexByteArrayArray# (ArrayArray# cells) i = unsafeCoerce (getCell cells (I# i))

readByteArrayArray# :: MutableArrayArray# s -> Int# -> State# s -> (# State# s, ByteArray# #)
readByteArrayArray# (MutableArrayArray# cells) i s = (# s, unsafeCoerce (getCell cells (I# i)) #)

writeByteArrayArray# :: MutableArrayArray# s -> Int# -> ByteArray# -> State# s -> State# s
writeByteArrayArray# (MutableArrayArray# cells) i x s = case writeCell cells (I# i) (unsafeCoerce x) of (# _, _ #) -> s

readMutableByteArrayArray# :: MutableArrayArray# s -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
readMutableByteArrayArray# (MutableArrayArray# cells) i s = (# s, unsafeCoerce (getCell cells (I# i)) #)

writeMutableByteArrayArray# :: MutableArrayArray# s -> Int# -> MutableByteArray# s -> State# s -> State# s
writeMutableByteArrayArray# (MutableArrayArray# cells) i x s = case writeCell cells (I# i) (unsafeCoerce x) of (# _, _ #) -> s

indexArrayArrayArray# :: ArrayArray# -> Int# -> ArrayArray#
indexArrayArrayArray# (ArrayArray# cells) i = unsafeCoerce (getCell cells (I# i))

readArrayArrayArray# :: MutableArrayArray# s -> Int# -> State# s -> (# State# s, ArrayArray# #)
readArrayArrayArray# (MutableArrayArray# cells) i s = (# s, unsafeCoerce (getCell cells (I# i)) #)

writeArrayArrayArray# :: MutableArrayArray# s -> Int# -> ArrayArray# -> State# s -> State# s
writeArrayArrayArray# (MutableArrayArray# cells) i x s = case writeCell cells (I# i) (unsafeCoerce x) of (# _, _ #) -> s

readMutableArrayArrayArray# :: MutableArrayArray# s -> Int# -> State# s -> (# State# s, MutableArrayArray# s #)
readMutableArrayArrayArray# (MutableArrayArray# cells) i s = (# s, unsafeCoerce (getCell cells (I# i)) #)

writeMutableArrayArrayArray# :: MutableArrayArray# s -> Int# -> MutableArrayArray# s -> State# s -> State# s
writeMutableArrayArrayArray# (MutableArrayArray# cells) i x s = case writeCell cells (I# i) (unsafeCoerce x) of (# _, _ #) -> s
