-- | The device behind a handle. It is the handle's stream in the runtime, which has a buffer of its own.
module GHC.IO.FD (FD (..), openFile, stdin, stdout, stderr) where

import Base.Primitive.Handle
import Foreign.C.Types (CInt)
import GHC.Base (dataToTag)
import GHC.IO.Buffer (newByteBuffer)
import GHC.IO.BufferedIO
import GHC.IO.Device
import GHC.Ptr (Ptr (..))
import Prelude hiding (read)
import System.IO hiding (openFile, stderr, stdin, stdout)
import qualified System.IO

-- | With the function that is to blame for its faults.
data FD = FD {fdFD :: !CInt, fdHandle :: Handle, fdLocation :: String, fdExtent :: Extent}

instance Show FD where
  show device = show (fdFD device)

stdin, stdout, stderr :: FD
stdin = FD 0 System.IO.stdin "fdRead" Some
stdout = FD 1 System.IO.stdout "fdWrite" Some
stderr = FD 2 System.IO.stderr "fdWrite" Some

openFile :: FilePath -> IOMode -> Bool -> IO (FD, IODeviceType)
openFile path mode _ = do
  handle <- System.IO.openFile path mode
  device <- fmap (\file -> FD (fromIntegral file) handle "openFile" Some) (on handle descriptor)
  fmap ((,) device) (devType device)

instance RawIO FD where
  read (FD _ handle location extent) (Ptr to) _ count = on handle (\number -> readBytes location number to count (dataToTag extent))
  readNonBlocking device to offset count = do
    hasInput <- ready device False 0
    if hasInput then fmap (\taken -> if taken == 0 then Nothing else Just taken) (read device to offset count) else return (Just 0)
  write (FD _ handle location _) (Ptr from) _ count = on handle (\number -> writeBytes location number from count False) >> hFlush handle
  writeNonBlocking device from offset count = count <$ write device from offset count

instance BufferedIO FD where
  newBuffer _ use = newByteBuffer 8192 use
  fillReadBuffer = readBuf
  fillReadBuffer0 = readBufNonBlocking
  flushWriteBuffer = writeBuf
  flushWriteBuffer0 = writeBufNonBlocking

instance IODevice FD where
  ready device writes milliseconds = if writes then return True else on (fdHandle device) (\number -> isReady number milliseconds)
  close device = on (fdHandle device) closeDevice
  devType device = fmap (\isFile -> if isFile then RegularFile else Stream) (isSeekable device)
  isTerminal = hIsTerminalDevice . fdHandle
  isSeekable = hIsSeekable . fdHandle
  getEcho = hGetEcho . fdHandle
  seek device mode offset = hSeek (fdHandle device) mode offset >> tell device
  tell = hTell . fdHandle
  getSize = hFileSize . fdHandle
  setSize = hSetFileSize . fdHandle
  setEcho = hSetEcho . fdHandle
  setRaw device isRaw = hSetBuffering (fdHandle device) (if isRaw then NoBuffering else LineBuffering)
