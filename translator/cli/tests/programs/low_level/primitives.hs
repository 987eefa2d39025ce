{-# LANGUAGE BangPatterns, MagicHash, TupleSections, UnboxedSums, UnboxedTuples #-}
import Control.Exception
import Data.IORef
import GHC.Base (Int (I#), Word (W#), unIO)
import GHC.Exts
import GHC.IO (IO (..))
import GHC.IO.Exception (IOException (..))
import GHC.IORef (IORef (..))
import GHC.Int (Int8 (..))
import GHC.ST (ST (..), runST)
import GHC.STRef (STRef (..))
import GHC.Types (SPEC (..))
import GHC.Word (Word16 (..))
import Foreign.C.Types (CInt)

data Fields = Fields Int# Word# Char# Float# Double# | Named {count :: Int#} deriving (Eq, Ord, Show)

data Colour = Red | Green | Blue deriving (Show)

raises x = try (evaluate x) >>= \result -> putStrLn (either (\(ErrorCall text) -> "raises " ++ text) (const "is lazy") result)

stuck :: Int -> Int#
stuck n = error ("stuck " ++ show n)

ignores :: Int# -> Int# -> ()
ignores _ _ = ()

halve SPEC (W# w) (I# n) = W# (uncheckedShiftRL# w n)

sumTo :: Int# -> Int# -> Int#
sumTo 0# total = total
sumTo n total = sumTo (n -# 1#) (total +# n)

choose :: Int -> (# Int# | Bool | (# #) #)
choose 0 = (# 7# | | #)
choose 1 = (# | True | #)
choose _ = (# | | (# #) #)

describe n = case choose n of { (# i | | #) -> show (I# i); (# | b | #) -> show b; (# | | _ #) -> "none" }

squares n@(I# size) = runST (ST (\s -> case newByteArray# (size *# 2#) s of
  (# t, array #) ->
    let fill i u = if isTrue# (i ==# size) then u else fill (i +# 1#) (writeWord16Array# array i (int2Word# (i *# i)) u)
     in case unsafeFreezeByteArray# array (fill 0# t) of
          (# v, bytes #) -> (# v, [W16# (indexWord16Array# bytes i) | I# i <- [0 .. n - 1]] #)))

-- A read happens where it stands, not where its result is used.
readThenWrite = IO (\s -> case newByteArray# 8# s of
  (# t, array #) -> case readIntArray# array 0# (writeIntArray# array 0# 1# t) of
    (# u, old #) -> case fetchAddIntArray# array 0# 5# (writeIntArray# array 0# 2# u) of
      (# v, middle #) -> case readIntArray# array 0# v of (# w, new #) -> (# w, (I# old, I# middle, I# new) #))

boxed = IO (\s -> case newSmallArray# 3# (error "unwritten") s of
  (# t, array #) -> case freezeSmallArray# array 0# 2# (copySmallMutableArray# array 0# array 1# 1# (writeSmallArray# array 0# 'x' t)) of
    (# u, frozen #) -> case (# indexSmallArray# frozen 1#, sizeofSmallArray# frozen #) of (# (# c #), size #) -> (# u, (c, I# size) #))

main = do
  IO (\s -> (# s, 'x' #)) >>= print
  print (halve SPEC 64 2, I# (sumTo 100# 0#), map describe [0, 1, 2], squares 5)
  print [Fields -1# 2## 'c'# 1.5# -2.5##, Named {count = 3#}]
  print (Named 1# == Named 1#, compare (Named 1#) (Named 2#), ioe_errno (userError "") :: Maybe CInt)
  raises (let x = stuck 1 in ())
  raises (let I# x = error "pattern" in ())
  raises (ignores (stuck 2))
  raises (case stuck 3 of _ -> ())
  raises (Just (I# (stuck 4)))
  raises (let (# a, b #) = error "tuple" in ())
  raises (case (# error "field" #) of (# _ #) -> ())
  raises (Named (stuck 5))
  readThenWrite >>= print
  boxed >>= print
  ref@(IORef (STRef variable)) <- newIORef (1 :: Int)
  IO (\s -> case atomicModifyMutVar2# variable (\n -> (n + 1, ())) s of (# t, old, _ #) -> unIO (print old) t)
  readIORef ref >>= print
  print ([tagToEnum# i :: Colour | I# i <- [0, 2]], I# (dataToTag# Blue), tagToEnum# (2# ># 1#) :: Bool)
  print (unpackCString# "caf\xe9"#, unpackCStringUtf8# "caf\xc3\xa9"#, C# (indexCharOffAddr# "abc"# 2#))
  print (case timesWord2# 0xFFFFFFFFFFFFFFFF## 4## of (# high, low #) -> (W# high, W# low))
  print (case timesInt2# -4611686018427387904# 8# of (# c, high, low #) -> (I# c, I# high, I# low))
  print (case addIntC# 9223372036854775807# 1# of (# total, c #) -> (I# total, I# c), case (# , 'b' #) 'a' of (# a, b #) -> [a, b])
  print (W# (pdep# 5## 0xF0##), W# (pext# 0xA5## 0xF0##), W# (clz8# 1##), W# (ctz16# 0##), W# (byteSwap16# 0x1234##))
  print (I8# (narrow8Int# 200#), I# (extendInt8# (plusInt8# (narrowInt8# 100#) (narrowInt8# 100#))), I# (double2Int# -2.7##))
  print (D# (sqrtDouble# 2.0## **## 2.0##), F# (timesFloat# 0.1# 3.0#), case decodeDouble_2Int# -1.5## of (# s, h, l, e #) -> (I# s, W# h, W# l, I# e))
