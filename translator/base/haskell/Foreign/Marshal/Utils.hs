{-# LANGUAGE MagicHash, UnboxedTuples #-}

module Foreign.Marshal.Utils
  ( with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes, fillBytes
  ) where

import Base.Primitive.Memory (copyMemory)
import Data.Word (Word8)
import Foreign.C.Types
import Foreign.Marshal.Alloc
import Foreign.Storable
import GHC.Base (IO (..), Int (..))
import GHC.Ptr

foreign import ccall unsafe "memset" setMemory :: Ptr a -> CInt -> CSize -> IO (Ptr a)

new :: Storable a => a -> IO (Ptr a)
new x = malloc >>= \pointer -> pointer <$ poke pointer x

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with x use = alloca (\pointer -> poke pointer x >> use pointer)

fromBool :: Num a => Bool -> a
fromBool holds = if holds then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool x = x /= 0

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew make = maybe (return nullPtr) make

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith lend given use = maybe (use nullPtr) (\x -> lend x use) given

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek look pointer = if pointer == nullPtr then return Nothing else fmap Just (look pointer)

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany _ [] use = use []
withMany lend (x : xs) use = lend x (\y -> withMany lend xs (\ys -> use (y : ys)))

-- | To the first address, from the second.
copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes (Ptr to) (Ptr from) (I# count) = IO (\s -> (# copyMemory to from count s, () #))
moveBytes to from count = copyBytes to from count

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes pointer byte count = () <$ setMemory pointer (fromIntegral byte) (fromIntegral count)
