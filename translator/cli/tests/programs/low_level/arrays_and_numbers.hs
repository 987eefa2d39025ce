{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Exception
import Data.Array.Base (UArray (..), unsafeAt)
import Data.Array.ST
import Data.Array.Storable
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Int
import Data.Word
import Foreign (peekArray)
import GHC.Exts
import qualified GHC.Integer.Logarithms as Old
import GHC.Num.Integer
import GHC.Num.Natural

attempt x = try (evaluate x) >>= either (\fault -> print (fault :: ErrorCall)) print

bytes (UArray _ _ _ array) = I# (sizeofByteArray# array)

form (IS n) = "small " ++ show (I# n)
form (IP limbs) = "positive " ++ show (W# (indexWordArray# limbs 0#), I# (sizeofByteArray# limbs), IP limbs)
form (IN limbs) = "negative " ++ show (IN limbs)

sized :: Int8 -> Word64 -> String
sized (-128) 0xFFFFFFFFFFFFFFFF = "extreme"
sized 300 _ = "wrapped"
sized _ _ = "other"

main = do
  let flags = accumArray (||) False (0, 99) [(3, True), (64, True)] :: UArray Int Bool
      small = listArray ('a', 'c') [1, -2] :: UArray Char Int16
  print (bytes flags, [i | (i, True) <- assocs (flags // [(3, False), (9, True)])], bytes small, small, amap (* 2) small ! 'b')
  attempt (small ! 'd')
  attempt (flags ! 100)
  attempt (bounds (listArray (0, 1) [1, errorWithoutStackTrace "strict"] :: UArray Int Double))
  print (unsafeAt (runSTUArray (newArray (0, 0 :: Int) (1 :: Float) >>= castSTUArray)) 0 :: Word32)
  shared <- newListArray (1, 3) [1, 2, 3] :: IO (StorableArray Int Word8)
  frozen <- freeze shared :: IO (UArray Int Word8)
  writeArray shared 2 9 >> withStorableArray shared (peekArray 3) >>= \now -> print (now, frozen)
  mapM_ (putStrLn . form) [2 ^ 63 - 1, 2 ^ 64 + 5, -2 ^ 63, -2 ^ 63 - 1]
  print ([case n of { NS w -> Left (W# w); NB limbs -> Right (NB limbs) } | n <- [2 ^ 64 - 1, 2 ^ 64]], naturalPowMod 2 100 13)
  print (I# (Old.integerLog2# (2 ^ 70)), integerLogBase 10 (10 ^ 20 - 1), integerGcde 12 (-18))
  print (sized minBound maxBound, sized 44 0, sized 0 0, 0x9e3779b97f4a7c15 * 3 :: Word64, -1 :: Word16)
  attempt (runSTUArray (newArray_ (0, 2 ^ 62 - 1)) ! (17 :: Int) :: Word32)
  attempt (runSTArray (newArray_ (0, 1 :: Int)) ! 1 :: Char)
