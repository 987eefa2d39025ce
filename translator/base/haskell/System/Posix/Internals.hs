-- | Calls and constants of POSIX, with the numbers and layouts of Linux on x86-64.
module System.Posix.Internals where

import Control.Monad (void)
import Foreign hiding (void)
import Foreign.C
import qualified GHC.Foreign as Encoded
import GHC.IO.Device (IODeviceType (..))
import GHC.IO.Encoding (getFileSystemEncoding)
import GHC.IO.Exception
import System.IO (IOMode (..))
import System.Posix.Types

type FD = CInt

type CFilePath = CString

data CFLock
data CGroup
data CLconv
data CPasswd
data CSigaction
data CSigset
data CStat
data CTermios
data CTm
data CTms
data CUtimbuf
data CUtsname

foreign import ccall unsafe "access" c_access :: CString -> CInt -> IO CInt
foreign import ccall unsafe "chmod" c_chmod :: CString -> CMode -> IO CInt
foreign import ccall unsafe "close" c_close :: CInt -> IO CInt
foreign import ccall unsafe "creat" c_creat :: CString -> CMode -> IO CInt
foreign import ccall unsafe "dup" c_dup :: CInt -> IO CInt
foreign import ccall unsafe "dup2" c_dup2 :: CInt -> CInt -> IO CInt
foreign import ccall unsafe "fcntl" c_fcntl_lock :: CInt -> CInt -> Ptr CFLock -> IO CInt
foreign import ccall unsafe "fcntl" c_fcntl_read :: CInt -> CInt -> IO CInt
foreign import ccall unsafe "fcntl" c_fcntl_write :: CInt -> CInt -> CLong -> IO CInt
foreign import ccall unsafe "fork" c_fork :: IO CPid
foreign import ccall unsafe "fstat" c_fstat :: CInt -> Ptr CStat -> IO CInt
foreign import ccall unsafe "ftruncate" c_ftruncate :: CInt -> COff -> IO CInt
foreign import ccall unsafe "getpid" c_getpid :: IO CPid
foreign import ccall unsafe "isatty" c_isatty :: CInt -> IO CInt
foreign import ccall unsafe "link" c_link :: CString -> CString -> IO CInt
foreign import ccall unsafe "lseek" c_lseek :: CInt -> COff -> CInt -> IO COff
foreign import ccall unsafe "lstat" lstat :: CFilePath -> Ptr CStat -> IO CInt
foreign import ccall unsafe "mkfifo" c_mkfifo :: CString -> CMode -> IO CInt
foreign import ccall unsafe "open" c_open :: CFilePath -> CInt -> CMode -> IO CInt
foreign import ccall unsafe "open" c_safe_open :: CFilePath -> CInt -> CMode -> IO CInt
foreign import ccall unsafe "pipe" c_pipe :: Ptr CInt -> IO CInt
foreign import ccall unsafe "read" c_read :: CInt -> Ptr Word8 -> CSize -> IO CSsize
foreign import ccall unsafe "read" c_safe_read :: CInt -> Ptr Word8 -> CSize -> IO CSsize
foreign import ccall unsafe "sigaddset" c_sigaddset :: Ptr CSigset -> CInt -> IO CInt
foreign import ccall unsafe "sigemptyset" c_sigemptyset :: Ptr CSigset -> IO CInt
foreign import ccall unsafe "sigprocmask" c_sigprocmask :: CInt -> Ptr CSigset -> Ptr CSigset -> IO CInt
foreign import ccall unsafe "stat" c_stat :: CFilePath -> Ptr CStat -> IO CInt
foreign import ccall unsafe "tcgetattr" c_tcgetattr :: CInt -> Ptr CTermios -> IO CInt
foreign import ccall unsafe "tcsetattr" c_tcsetattr :: CInt -> CInt -> Ptr CTermios -> IO CInt
foreign import ccall unsafe "umask" c_umask :: CMode -> IO CMode
foreign import ccall unsafe "unlink" c_unlink :: CString -> IO CInt
foreign import ccall unsafe "utime" c_utime :: CString -> Ptr CUtimbuf -> IO CInt
foreign import ccall unsafe "waitpid" c_waitpid :: CPid -> Ptr CInt -> CInt -> IO CPid
foreign import ccall unsafe "write" c_safe_write :: CInt -> Ptr Word8 -> CSize -> IO CSsize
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

const_echo, const_icanon, const_tcsanow, const_vmin, const_vtime, const_f_getfl, const_f_setfd, const_f_setfl,
  const_sig_block, const_sig_setmask, const_sigttou :: CInt
const_echo = 8
const_icanon = 2
const_tcsanow = 0
const_vmin = 6
const_vtime = 5
const_f_getfl = 3
const_f_setfd = 2
const_f_setfl = 4
const_sig_block = 0
const_sig_setmask = 2
const_sigttou = 22

const_fd_cloexec :: CLong
const_fd_cloexec = 1

sizeof_sigset_t, sizeof_stat, sizeof_termios :: Int
sizeof_sigset_t = 128
sizeof_stat = 144
sizeof_termios = 60

st_dev :: Ptr CStat -> IO CDev
st_dev status = peekByteOff status 0

st_ino :: Ptr CStat -> IO CIno
st_ino status = peekByteOff status 8

st_mode :: Ptr CStat -> IO CMode
st_mode status = peekByteOff status 24

st_size :: Ptr CStat -> IO COff
st_size status = peekByteOff status 48

st_mtime :: Ptr CStat -> IO CTime
st_mtime status = peekByteOff status 88

s_isfifo, s_ischr, s_isdir, s_isblk, s_isreg, s_issock :: CMode -> Bool
s_isfifo mode = mode `shiftR` 12 == 1
s_ischr mode = mode `shiftR` 12 == 2
s_isdir mode = mode `shiftR` 12 == 4
s_isblk mode = mode `shiftR` 12 == 6
s_isreg mode = mode `shiftR` 12 == 8
s_issock mode = mode `shiftR` 12 == 12

c_s_isfifo, c_s_ischr, c_s_isdir, c_s_isblk, c_s_isreg, c_s_issock :: CMode -> CInt
c_s_isfifo = fromBool . s_isfifo
c_s_ischr = fromBool . s_ischr
c_s_isdir = fromBool . s_isdir
c_s_isblk = fromBool . s_isblk
c_s_isreg = fromBool . s_isreg
c_s_issock = fromBool . s_issock

statGetType :: Ptr CStat -> IO IODeviceType
statGetType status = st_mode status >>= \mode ->
  case [kind | (is, kind) <- kinds, is mode] of
    kind : _ -> return kind
    [] -> ioError ioe_unknownfiletype
  where
    kinds = [(s_isreg, RegularFile), (s_isdir, Directory), (s_isblk, RawDevice), (s_isfifo, Stream), (s_ischr, Stream), (s_issock, Stream)]

ioe_unknownfiletype :: IOException
ioe_unknownfiletype = IOError Nothing UnsupportedOperation "fdType" "unknown file type" Nothing Nothing

fileType :: FilePath -> IO IODeviceType
fileType path = withFilePath path $ \name -> allocaBytes sizeof_stat $ \status ->
  throwErrnoIfMinus1Retry_ "fileType" (c_stat name status) >> statGetType status

fdType :: FD -> IO IODeviceType
fdType file = fmap (\(kind, _, _) -> kind) (fdStat file)

fdStat :: FD -> IO (IODeviceType, CDev, CIno)
fdStat file = allocaBytes sizeof_stat $ \status ->
  throwErrnoIfMinus1Retry_ "fdType" (c_fstat file status) >> (,,) <$> statGetType status <*> st_dev status <*> st_ino status

-- | It is -1 for all but regular files.
fdFileSize :: FD -> IO Integer
fdFileSize file = allocaBytes sizeof_stat $ \status -> do
  throwErrnoIfMinus1Retry_ "fileSize" (c_fstat file status)
  (\mode size -> if s_isreg mode then toInteger size else -1) <$> st_mode status <*> st_size status

fdGetMode :: FD -> IO IOMode
fdGetMode file = mode <$> throwErrnoIfMinus1Retry "fdGetMode" (c_fcntl_read file const_f_getfl)
  where
    mode flags = case flags .&. 3 of
      0 -> ReadMode
      1 -> if flags .&. o_APPEND == 0 then WriteMode else AppendMode
      _ -> ReadWriteMode

setNonBlockingFD :: FD -> Bool -> IO ()
setNonBlockingFD file isOn = do
  flags <- throwErrnoIfMinus1Retry "setNonBlockingFD" (c_fcntl_read file const_f_getfl)
  void (c_fcntl_write file const_f_setfl (fromIntegral (if isOn then flags .|. o_NONBLOCK else flags .&. complement o_NONBLOCK)))

setCloseOnExec :: FD -> IO ()
setCloseOnExec file = throwErrnoIfMinus1_ "setCloseOnExec" (c_fcntl_write file const_f_setfd const_fd_cloexec)
