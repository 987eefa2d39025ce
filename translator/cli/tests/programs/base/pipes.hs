-- Threads that wait for a pipe, and finalizers.
import Control.Concurrent
import Control.Monad
import Foreign hiding (void)
import Foreign.C
import qualified Foreign.Concurrent as C
import GHC.Conc (atomically)
import System.IO
import System.Mem
import System.Posix.Types
import System.Timeout
foreign import ccall "pipe" c_pipe :: Ptr CInt -> IO CInt
foreign import ccall "close" c_close :: CInt -> IO CInt
foreign import ccall "write" c_write :: CInt -> CString -> CSize -> IO CSsize
foreign import ccall "labs" same :: StablePtr a -> IO (StablePtr a)
foreign import ccall "&puts" puts :: FunPtr (CString -> IO ())
main = do
  [r, w] <- allocaArray 2 (\p -> c_pipe p >> peekArray 2 p)
  timeout 10000 (threadWaitRead (Fd r)) >>= print
  (ready, stop) <- threadWaitReadSTM (Fd r)
  forkIO (threadDelay 1000 >> withCString "x" (\s -> void (c_write w s 1)))
  atomically ready >> stop
  hr <- openFile ("/dev/fd/" ++ show r) ReadMode; hw <- openFile ("/dev/fd/" ++ show w) WriteMode
  c_close w
  hGetChar hr >>= print
  timeout 10000 (hGetLine hr) >>= print
  forkIO (hPutStr hw (replicate 1000000 'a') >> hClose hw)
  hGetContents hr >>= print . length
  newStablePtr "hi" >>= same >>= deRefStablePtr >>= putStrLn
  C.newForeignPtr nullPtr (putStrLn "fin") >> performGC >> yield
  hFlush stdout
  newCString "at exit" >>= newForeignPtr puts >>= newStablePtr
