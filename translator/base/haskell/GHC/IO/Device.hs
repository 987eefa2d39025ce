-- | The classes of what a handle reads and writes.
module GHC.IO.Device (RawIO (..), IODevice (..), IODeviceType (..), SeekMode (..)) where

import Data.Word
import GHC.IO (raiseIO)
import GHC.Ptr (Ptr)
import Prelude hiding (read)
import System.IO (SeekMode (..))

-- | Each method takes an address, an offset that only some devices use, and a number of bytes.
class RawIO a where
  read :: a -> Ptr Word8 -> Word64 -> Int -> IO Int
  readNonBlocking :: a -> Ptr Word8 -> Word64 -> Int -> IO (Maybe Int)
  write :: a -> Ptr Word8 -> Word64 -> Int -> IO ()
  writeNonBlocking :: a -> Ptr Word8 -> Word64 -> Int -> IO Int

class IODevice a where
  -- | For writing or for reading, within so many milliseconds.
  ready :: a -> Bool -> Int -> IO Bool
  close :: a -> IO ()
  devType :: a -> IO IODeviceType

  isTerminal, isSeekable, getEcho :: a -> IO Bool
  isTerminal _ = return False
  isSeekable _ = return False
  getEcho _ = unsupported

  seek :: a -> SeekMode -> Integer -> IO Integer
  seek _ _ _ = unsupported

  tell, getSize :: a -> IO Integer
  tell _ = unsupported
  getSize _ = unsupported

  setSize :: a -> Integer -> IO ()
  setSize _ _ = unsupported

  setEcho, setRaw :: a -> Bool -> IO ()
  setEcho _ _ = unsupported
  setRaw _ _ = unsupported

  dup :: a -> IO a
  dup _ = unsupported

  dup2 :: a -> a -> IO a
  dup2 _ _ = unsupported

data IODeviceType = Directory | Stream | RegularFile | RawDevice
  deriving (Eq)

unsupported :: IO a
unsupported = raiseIO "unsupported operation" "" "Operation is not supported" ""
