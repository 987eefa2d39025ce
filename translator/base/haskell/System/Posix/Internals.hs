-- | Calls and constants of POSIX, with the numbers of Linux.
module System.Posix.Internals where

import Data.Word (Word8)
import Foreign.C
import qualified GHC.Foreign as Encoded
import GHC.IO.Encoding (getFileSystemEncoding)
import GHC.Ptr (Ptr)
import System.Posix.Types

type FD = CInt

type CFilePath = CString

foreign import ccall unsafe "access" c_access :: CString -> CInt -> IO CInt
foreign import ccall unsafe "chmod" c_chmod :: CString -> CMode -> IO CInt
foreign import ccall unsafe "close" c_close :: CInt -> IO CInt
foreign import ccall unsafe "creat" c_creat :: CString -> CMode -> IO CInt
foreign import ccall unsafe "dup" c_dup :: CInt -> IO CInt
foreign import ccall unsafe "dup2" c_dup2 :: CInt -> CInt -> IO CInt
foreign import ccall unsafe "ftruncate" c_ftruncate :: CInt -> COff -> IO CInt
foreign import ccall unsafe "getpid" c_getpid :: IO CPid
foreign import ccall unsafe "isatty" c_isatty :: CInt -> IO CInt
foreign import ccall unsafe "link" c_link :: CString -> CString -> IO CInt
foreign import ccall unsafe "lseek" c_lseek :: CInt -> COff -> CInt -> IO COff
foreign import ccall unsafe "mkfifo" c_mkfifo :: CString -> CMode -> IO CInt
foreign import ccall unsafe "open" c_open :: CFilePath -> CInt -> CMode -> IO CInt
foreign import ccall unsafe "pipe" c_pipe :: Ptr CInt -> IO CInt
foreign import ccall unsafe "read" c_read :: CInt -> Ptr Word8 -> CSize -> IO CSsize
foreign import ccall unsafe "umask" c_umask :: CMode -> IO CMode
foreign import ccall unsafe "unlink" c_unlink :: CString -> IO CInt
foreign import ccall unsafe "write" c_write :: CInt -> Ptr Word8 -> CSize -> IO CSsize

o_RDONLY, o_WRONLY, o_RDWR, o_CREAT, o_EXCL, o_NOCTTY, o_TRUNC, o_APPEND, o_NONBLOCK, o_BINARY,
  sEEK_SET, sEEK_CUR, sEEK_END :: CInt
o_RDONLY = 0
o_WRONLY = 1
o_RDWR = 2
o_CREAT = 64
o_EXCL = 128
o_NOCTTY = 256
o_TRUNC = 512
o_APPEND = 1024
o_NONBLOCK = 2048
o_BINARY = 0
sEEK_SET = 0
sEEK_CUR = 1
sEEK_END = 2

withFilePath :: FilePath -> (CString -> IO a) -> IO a
withFilePath path use = getFileSystemEncoding >>= \encoding -> Encoded.withCString encoding path use

newFilePath :: FilePath -> IO CString
newFilePath path = getFileSystemEncoding >>= \encoding -> Encoded.newCString encoding path

peekFilePath :: CString -> IO FilePath
peekFilePath path = getFileSystemEncoding >>= \encoding -> Encoded.peekCString encoding path

peekFilePathLen :: CStringLen -> IO FilePath
peekFilePathLen path = getFileSystemEncoding >>= \encoding -> Encoded.peekCStringLen encoding path
