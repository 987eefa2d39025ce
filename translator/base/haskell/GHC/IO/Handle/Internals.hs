{-# LANGUAGE MagicHash #-}

-- | Working on the buffers of a handle, as bytestring and text do.
--
-- The runtime keeps a stream's buffers. An operation here gets a 'Handle__' with empty ones. When it ends, what it
-- has left in them goes to the stream: written, or put back to be read again.
module GHC.IO.Handle.Internals
  ( withHandle, withHandle_, wantReadableHandle, wantReadableHandle_, wantWritableHandle, flushCharReadBuffer
  , flushWriteBuffer, flushByteWriteBuffer, readTextDevice, writeCharBuf, hClose_help, augmentIOError
  , dEFAULT_CHAR_BUFFER_SIZE, ioe_closedHandle, ioe_semiclosedHandle, ioe_EOF, ioe_notReadable, ioe_notWritable
  ) where

import Base.Primitive.Handle
import Control.Applicative ((<|>))
import Control.Exception (SomeException, catch, finally, try)
import Control.Monad (unless)
import Data.IORef
import Data.List (isSuffixOf)
import GHC.Base (Int (..), tagToEnum#)
import GHC.IO (raiseIO, unsafeInterleaveIO)
import GHC.IO.Buffer hiding (writeCharBuf)
import GHC.IO.Exception
import GHC.IO.FD (FD (..))
import GHC.IO.Handle.Types
import GHC.Ptr
import System.IO

dEFAULT_CHAR_BUFFER_SIZE :: Int
dEFAULT_CHAR_BUFFER_SIZE = 2048

-- | The string names the function to blame. Of the changes to the record, only becoming semi-closed lasts.
withHandle, wantReadableHandle :: String -> Handle -> (Handle__ -> IO (Handle__, a)) -> IO a
withHandle location handle use = withHandle_ location handle (lasting use)
wantReadableHandle location handle use = wantReadableHandle_ location handle (lasting use)

lasting :: (Handle__ -> IO (Handle__, a)) -> Handle__ -> IO a
lasting use view = use view >>= \(changed, result) -> case haType changed of
  _ | haHandle changed /= haHandle view -> raiseIO "unsupported operation" "withHandle" "a handle cannot take the state of another" ""
  SemiClosedHandle -> result <$ on (haHandle view) semiClose
  _ -> return result

withHandle_, wantReadableHandle_, wantWritableHandle :: String -> Handle -> (Handle__ -> IO a) -> IO a
withHandle_ location handle use = viewing ReadBuffer location handle use
wantReadableHandle_ location handle use = on handle (\number -> check location number False) >> viewing ReadBuffer location handle use
wantWritableHandle location handle use = on handle (\number -> check location number True) >> viewing WriteBuffer location handle use

viewing :: BufferState -> String -> Handle -> (Handle__ -> IO a) -> IO a
viewing direction location handle use = do
  I# kind <- on handle state
  file <- on handle descriptor
  bytes <- newByteBuffer 8192 direction >>= newIORef
  chars <- newCharBuffer dEFAULT_CHAR_BUFFER_SIZE direction >>= newIORef
  spare <- newIORef BufferListNil
  buffering <- if I# kind == 0 then return NoBuffering else hGetBuffering handle
  encoding <- unsafeInterleaveIO (hGetEncoding handle)
  let isLine = readsLine location
      device = FD (fromIntegral file) handle location (if isLine then Line else Some)
      view = Handle__ device handle isLine (tagToEnum# kind) bytes buffering chars spare encoding LF LF
  (use view `catch` \fault -> ioError (augmentIOError fault location handle)) `finally` handBack location view

-- | What reads one line would have to put most of a full buffer back.
readsLine :: String -> Bool
readsLine location = "hGetLine" `isSuffixOf` location

handBack :: String -> Handle__ -> IO ()
handBack location view = do
  emptying (haByteBuffer view) 1 $ \use (Ptr from) count -> on (haHandle view) $ \number ->
    if use == WriteBuffer then writeBytes location number from count False else unreadBytes number from count
  flushCharReadBuffer view

emptying :: IORef (Buffer e) -> Int -> (BufferState -> Ptr e -> Int -> IO ()) -> IO ()
emptying variable size pass = readIORef variable >>= \buffer -> unless (isEmptyBuffer buffer) $ do
  writeIORef variable buffer {bufL = 0, bufR = 0}
  withBuffer buffer (\start -> pass (bufState buffer) (plusPtr start (size * bufL buffer)) (bufferElems buffer))

flushCharReadBuffer, flushWriteBuffer, flushByteWriteBuffer :: Handle__ -> IO ()
flushCharReadBuffer view =
  emptying (haCharBuffer view) charSize (\_ (Ptr from) count -> on (haHandle view) (\number -> unreadChars number from count))
flushWriteBuffer view = handBack "hFlush" view >> hFlush (haHandle view)
flushByteWriteBuffer = flushWriteBuffer

-- | Adds at least one character to the buffer.
readTextDevice :: Handle__ -> CharBuffer -> IO CharBuffer
readTextDevice view buffer = withBuffer buffer $ \start -> case plusPtr start (charSize * bufR buffer) of
  Ptr to -> do
    count <- on (haHandle view) (\number -> readChars "" number to (bufferAvailable buffer) (haReadsLine view))
    if count == 0 then ioe_EOF else return (bufferAdd count buffer)

writeCharBuf :: Handle__ -> CharBuffer -> IO ()
writeCharBuf view buffer = withBuffer buffer $ \start -> case plusPtr start (charSize * bufL buffer) of
  Ptr from -> on (haHandle view) (\number -> writeChars "" number from (bufferElems buffer))

-- | With the fault of closing, if there is one.
hClose_help :: Handle__ -> IO (Handle__, Maybe SomeException)
hClose_help view = do
  outcome <- try (handBack "hClose" view `finally` hClose (haHandle view))
  return (view {haType = ClosedHandle}, either Just (const Nothing) outcome)

augmentIOError :: IOException -> String -> Handle -> IOException
augmentIOError fault location handle = fault {ioe_handle = Just handle, ioe_location = location, ioe_filename = ioe_filename fault <|> Just name}
  where
    name = drop (length "{handle: ") (init (show handle))

ioe_closedHandle, ioe_semiclosedHandle, ioe_EOF, ioe_notReadable, ioe_notWritable :: IO a
ioe_closedHandle = raiseIO "illegal operation" "" "handle is closed" ""
ioe_semiclosedHandle = raiseIO "illegal operation" "" "handle is semi-closed" ""
ioe_EOF = raiseIO "end of file" "" "" ""
ioe_notReadable = raiseIO "illegal operation" "" "handle is not open for reading" ""
ioe_notWritable = raiseIO "illegal operation" "" "handle is not open for writing" ""
