{-# LANGUAGE ExistentialQuantification #-}

-- | GHC's record for a handle. Here it is a view, which lasts while an operation of GHC.IO.Handle.Internals runs.
module GHC.IO.Handle.Types
  ( Handle, Handle__ (..), BufferList (..), HandleType (..), BufferMode (..), Newline (..), NewlineMode (..), nativeNewline
  , universalNewlineMode, noNewlineTranslation, nativeNewlineMode, isReadableHandleType, isWritableHandleType
  , isReadWriteHandleType, isAppendHandleType, showHandle
  ) where

import Data.IORef (IORef)
import Data.Typeable (Typeable)
import Data.Word (Word8)
import GHC.IO.Buffer
import GHC.IO.BufferedIO (BufferedIO)
import GHC.IO.Device (IODevice, RawIO)
import System.IO

data Handle__ = forall dev. (IODevice dev, RawIO dev, BufferedIO dev, Typeable dev) => Handle__
  { haDevice :: !dev
  , haHandle :: Handle
  , haReadsLine :: Bool
  , haType :: HandleType
  , haByteBuffer :: !(IORef (Buffer Word8))
  , haBufferMode :: BufferMode
  , haCharBuffer :: !(IORef (Buffer CharBufElem))
  , haBuffers :: !(IORef (BufferList CharBufElem))
  , haCodec :: Maybe TextEncoding
  -- | Both are 'LF', since the runtime translates the ends of lines.
  , haInputNL, haOutputNL :: Newline
  }

data BufferList e = BufferListNil | BufferListCons (RawBuffer e) (BufferList e)

-- In the runtime's order.
data HandleType = ClosedHandle | SemiClosedHandle | ReadHandle | WriteHandle | AppendHandle | ReadWriteHandle

instance Show HandleType where
  show ClosedHandle = "closed"
  show SemiClosedHandle = "semi-closed"
  show ReadHandle = "readable"
  show WriteHandle = "writable"
  show AppendHandle = "writable (append)"
  show ReadWriteHandle = "read-writable"

isReadableHandleType, isWritableHandleType, isReadWriteHandleType, isAppendHandleType :: HandleType -> Bool
isReadableHandleType ReadHandle = True
isReadableHandleType other = isReadWriteHandleType other
isWritableHandleType WriteHandle = True
isWritableHandleType other = isReadWriteHandleType other || isAppendHandleType other
isReadWriteHandleType ReadWriteHandle = True
isReadWriteHandleType _ = False
isAppendHandleType AppendHandle = True
isAppendHandleType _ = False

showHandle :: FilePath -> String -> String
showHandle name rest = "{handle: " ++ name ++ "}" ++ rest
