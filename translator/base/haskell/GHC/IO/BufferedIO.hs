-- | Devices that fill and empty a buffer.
module GHC.IO.BufferedIO (BufferedIO (..), readBuf, readBufNonBlocking, writeBuf, writeBufNonBlocking) where

import Data.Word
import GHC.IO.Buffer hiding (newBuffer)
import GHC.IO.Device (RawIO)
import qualified GHC.IO.Device as Device
import GHC.Ptr (Ptr, plusPtr)

-- | A method that ends in 0 does not wait.
class BufferedIO dev where
  newBuffer :: dev -> BufferState -> IO (Buffer Word8)
  fillReadBuffer :: dev -> Buffer Word8 -> IO (Int, Buffer Word8)
  fillReadBuffer0 :: dev -> Buffer Word8 -> IO (Maybe Int, Buffer Word8)
  flushWriteBuffer :: dev -> Buffer Word8 -> IO (Buffer Word8)
  flushWriteBuffer0 :: dev -> Buffer Word8 -> IO (Int, Buffer Word8)

  emptyWriteBuffer :: dev -> Buffer Word8 -> IO (Buffer Word8)
  emptyWriteBuffer _ buffer = return buffer {bufL = 0, bufR = 0, bufState = WriteBuffer}

intoRoom, fromContents :: (Ptr Word8 -> Word64 -> Int -> IO a) -> Buffer Word8 -> IO a
intoRoom transfer buffer = withBuffer buffer (\start -> transfer (plusPtr start (bufR buffer)) (bufOffset buffer) (bufferAvailable buffer))
fromContents transfer buffer = withBuffer buffer (\start -> transfer (plusPtr start (bufL buffer)) (bufOffset buffer) (bufferElems buffer))

filled :: Int -> Buffer Word8 -> Buffer Word8
filled count = bufferAddOffset count . bufferAdd count

readBuf, writeBufNonBlocking :: RawIO dev => dev -> Buffer Word8 -> IO (Int, Buffer Word8)
readBuf device buffer = fmap (\count -> (count, filled count buffer)) (intoRoom (Device.read device) buffer)
writeBufNonBlocking device buffer =
  fmap (\count -> (count, bufferAddOffset count (bufferRemove count buffer))) (fromContents (Device.writeNonBlocking device) buffer)

readBufNonBlocking :: RawIO dev => dev -> Buffer Word8 -> IO (Maybe Int, Buffer Word8)
readBufNonBlocking device buffer =
  fmap (\count -> (count, maybe buffer (`filled` buffer) count)) (intoRoom (Device.readNonBlocking device) buffer)

writeBuf :: RawIO dev => dev -> Buffer Word8 -> IO (Buffer Word8)
writeBuf device buffer = (bufferAddOffset (bufferElems buffer) buffer) {bufL = 0, bufR = 0} <$ fromContents (Device.write device) buffer
