{-# LANGUAGE MagicHash #-}

-- | Operations on handles, beyond those of System.IO.
module GHC.IO.Handle
  ( Handle, BufferMode (..), hFileSize, hSetFileSize, hIsEOF, isEOF, hLookAhead, hSetBuffering, hSetBinaryMode, hSetEncoding
  , hGetEncoding, hFlush, hFlushAll, hDuplicate, hDuplicateTo, hClose, hClose_help, LockMode (..), hLock, hTryLock
  , HandlePosition, HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell, hIsOpen, hIsClosed, hIsReadable
  , hIsWritable, hGetBuffering, hIsSeekable, hSetEcho, hGetEcho, hIsTerminalDevice, hSetNewlineMode, Newline (..)
  , NewlineMode (..), nativeNewline, noNewlineTranslation, universalNewlineMode, nativeNewlineMode, hShow
  , hWaitForInput, hGetChar, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hGetBuf, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking, mkFileHandle, mkDuplexHandle
  ) where

import Base.Primitive.Handle
import GHC.Base (dataToTag, realWorld#, unIO)
import GHC.IO.FD (FD (..))
import GHC.IO.Handle.FD (fdToHandle')
import GHC.IO.Handle.Internals (hClose_help)
import GHC.IO.Handle.Lock
import System.IO

type HandlePosition = Integer

-- | Flushes, and also gives back what has been read ahead.
hFlushAll :: Handle -> IO ()
hFlushAll handle = on handle settle

-- | A handle with buffers of its own, which shares the position.
hDuplicate :: Handle -> IO Handle
hDuplicate handle = on handle duplicate >>= owned

-- | Makes the second handle a duplicate of the first.
hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo handle target = on handle (\from -> unIO (on target (redirect from)) realWorld#)

-- | GHC takes any device here.
mkFileHandle :: FD -> FilePath -> IOMode -> Maybe TextEncoding -> NewlineMode -> IO Handle
mkFileHandle device name mode encoding newlines = do
  -- A standard file has its own handle besides.
  handle <- if fdFD device <= 2
    then fdToHandle' (fdFD device) Nothing False name mode True
    else fdHandle device <$ on (fdHandle device) (\number -> rename number name (dataToTag mode))
  maybe (hSetBinaryMode handle True) (hSetEncoding handle) encoding
  handle <$ hSetNewlineMode handle newlines

mkDuplexHandle :: FD -> FilePath -> Maybe TextEncoding -> NewlineMode -> IO Handle
mkDuplexHandle device name = mkFileHandle device name ReadWriteMode
