-- | Buffers of bytes and of characters.
module GHC.IO.Buffer where

import Control.Monad (unless)
import Data.Word
import Foreign.ForeignPtr
import Foreign.Marshal.Utils (moveBytes)
import Foreign.Ptr
import Foreign.Storable

type RawBuffer e = ForeignPtr e

type CharBufElem = Char

type RawCharBuffer = RawBuffer CharBufElem

type CharBuffer = Buffer Char

-- | It holds the elements from 'bufL' up to 'bufR'.
data Buffer e = Buffer
  {bufRaw :: !(RawBuffer e), bufState :: !BufferState, bufSize :: !Int, bufOffset :: !Word64, bufL :: !Int, bufR :: !Int}

data BufferState = ReadBuffer | WriteBuffer
  deriving (Eq)

charSize :: Int
charSize = 4

emptyBuffer :: RawBuffer e -> Int -> BufferState -> Buffer e
emptyBuffer raw size use = Buffer raw use size 0 0 0

-- | Of so many bytes and so many elements.
newBuffer :: Int -> Int -> BufferState -> IO (Buffer e)
newBuffer bytes size use = fmap (\raw -> emptyBuffer raw size use) (mallocForeignPtrBytes bytes)

newByteBuffer :: Int -> BufferState -> IO (Buffer Word8)
newByteBuffer size use = newBuffer size size use

newCharBuffer :: Int -> BufferState -> IO CharBuffer
newCharBuffer size use = newBuffer (size * charSize) size use

withRawBuffer :: RawBuffer e -> (Ptr e -> IO a) -> IO a
withRawBuffer raw use = withForeignPtr raw use

withBuffer :: Buffer e -> (Ptr e -> IO a) -> IO a
withBuffer buffer use = withForeignPtr (bufRaw buffer) use

isEmptyBuffer, isFullBuffer, isFullCharBuffer, isWriteBuffer :: Buffer e -> Bool
isEmptyBuffer buffer = bufL buffer == bufR buffer
isFullBuffer buffer = bufR buffer == bufSize buffer
isFullCharBuffer buffer = isFullBuffer buffer
isWriteBuffer buffer = bufState buffer == WriteBuffer

bufferElems, bufferAvailable :: Buffer e -> Int
bufferElems buffer = bufR buffer - bufL buffer
bufferAvailable buffer = bufSize buffer - bufR buffer

bufferAdd, bufferRemove, bufferAdjustL, bufferAddOffset :: Int -> Buffer e -> Buffer e
bufferAdd count buffer = buffer {bufR = bufR buffer + count}
bufferRemove count buffer = bufferAdjustL (bufL buffer + count) buffer
bufferAdjustL left buffer = if left == bufR buffer then buffer {bufL = 0, bufR = 0} else buffer {bufL = left}
bufferAddOffset count buffer = bufferAdjustOffset (bufOffset buffer + fromIntegral count) buffer

bufferOffset :: Buffer e -> Word64
bufferOffset = bufOffset

bufferAdjustOffset :: Word64 -> Buffer e -> Buffer e
bufferAdjustOffset offset buffer = buffer {bufOffset = offset}

-- | Moves the contents to the start.
slideContents :: Buffer Word8 -> IO (Buffer Word8)
slideContents buffer = do
  withBuffer buffer (\start -> moveBytes start (plusPtr start (bufL buffer)) (bufferElems buffer))
  return buffer {bufL = 0, bufR = bufferElems buffer}

readWord8Buf :: RawBuffer Word8 -> Int -> IO Word8
readWord8Buf raw i = withForeignPtr raw (\start -> peekElemOff start i)

writeWord8Buf :: RawBuffer Word8 -> Int -> Word8 -> IO ()
writeWord8Buf raw i byte = withForeignPtr raw (\start -> pokeElemOff start i byte)

peekCharBuf :: RawCharBuffer -> Int -> IO Char
peekCharBuf raw i = withForeignPtr raw (\start -> peekElemOff start i)

-- | With the next index.
readCharBuf :: RawCharBuffer -> Int -> IO (Char, Int)
readCharBuf raw i = withForeignPtr raw (\start -> readCharBufPtr start i)

readCharBufPtr :: Ptr CharBufElem -> Int -> IO (Char, Int)
readCharBufPtr start i = fmap (\c -> (c, i + 1)) (peekElemOff start i)

writeCharBuf :: RawCharBuffer -> Int -> Char -> IO Int
writeCharBuf raw i c = withForeignPtr raw (\start -> writeCharBufPtr start i c)

writeCharBufPtr :: Ptr CharBufElem -> Int -> Char -> IO Int
writeCharBufPtr start i c = (i + 1) <$ pokeElemOff start i c

summaryBuffer :: Buffer a -> String
summaryBuffer (Buffer raw _ size offset left right) =
  concat [show raw, "@buf", show size, "(", show left, "-", show right, ") (>=", show offset, ")"]

checkBuffer :: Buffer a -> IO ()
checkBuffer buffer@(Buffer _ use size _ left right) =
  unless (size > 0 && left <= right && right <= size && (left < right || use == WriteBuffer || right == 0)) $
    errorWithoutStackTrace ("buffer invariant violation: " ++ summaryBuffer buffer)
