-- | Starting a child and waiting for it, over @posix_spawnp@. The numbers and sizes are those of Linux.
module Base.Spawn (Launch (..), spawn, await, closingPipe, leaveInterrupts, resumeInterrupts) where

import Control.Exception (bracket_)
import Control.Monad
import Data.IORef
import Foreign
import Foreign.C
import System.Exit
import System.IO.Unsafe (unsafePerformIO)
import System.Posix.Internals (c_fcntl_read, withFilePath)
import System.Posix.Signals
import System.Posix.Types

foreign import ccall unsafe "posix_spawnp" systemSpawn :: Ptr CPid -> CString -> Ptr () -> Ptr () -> Ptr CString -> Ptr CString -> IO CInt
foreign import ccall unsafe "posix_spawn_file_actions_init" beginActions :: Ptr () -> IO CInt
foreign import ccall unsafe "posix_spawn_file_actions_destroy" endActions :: Ptr () -> IO CInt
foreign import ccall unsafe "posix_spawn_file_actions_adddup2" addCopy :: Ptr () -> CInt -> CInt -> IO CInt
foreign import ccall unsafe "posix_spawn_file_actions_addclose" addClose :: Ptr () -> CInt -> IO CInt
foreign import ccall unsafe "posix_spawn_file_actions_addchdir_np" addFolder :: Ptr () -> CString -> IO CInt
foreign import ccall unsafe "posix_spawnattr_init" beginAttributes :: Ptr () -> IO CInt
foreign import ccall unsafe "posix_spawnattr_setflags" setFlags :: Ptr () -> CShort -> IO CInt
foreign import ccall unsafe "posix_spawnattr_setsigdefault" setDefaults :: Ptr () -> Ptr Word64 -> IO CInt
foreign import ccall unsafe "waitpid" systemWait :: CPid -> Ptr CInt -> CInt -> IO CPid
foreign import ccall unsafe "pipe2" systemPipe :: Ptr CInt -> CInt -> IO CInt
foreign import ccall unsafe "getdtablesize" descriptorLimit :: IO CInt
foreign import ccall unsafe "sigaction" swapAction :: Signal -> Ptr Word64 -> Ptr Word64 -> IO CInt

data Launch = Launch
  { program :: FilePath
  , arguments :: [String]
  , folder :: Maybe FilePath
  , variables :: [(String, String)]
  -- | What the child gets as its three standard files. With 'Nothing' one is closed.
  , standardFiles :: [Maybe CInt]
  -- | The signals that it is not to go on ignoring.
  , restored :: [Signal]
  , closesOthers, leadsGroup, leadsSession :: Bool
  }

-- | Enough for each structure of C here.
room :: Int
room = 512

spawn :: String -> Launch -> IO CPid
spawn location launch =
  allocaBytes room $ \actions -> allocaBytes room $ \attributes -> bracket_ (beginActions actions) (endActions actions) $ do
    forM_ (zip [0 ..] (standardFiles launch)) $ \(number, file) -> case file of
      Just from -> when (from /= number) (void (addCopy actions from number))
      Nothing -> void (addClose actions number)
    when (closesOthers launch) $ descriptorLimit >>= \limit -> forM_ [3 .. min limit 0x10000 - 1] $ \file ->
      c_fcntl_read file 1 >>= \flags -> when (flags == 0) (void (addClose actions file))
    forM_ (folder launch) (\path -> withFilePath path (addFolder actions))
    _ <- beginAttributes attributes >> setFlags attributes (restoresSignals + if leadsSession launch then 0x80 else if leadsGroup launch then 2 else 0)
    _ <- withArray (sum [bit (fromIntegral signal - 1) | signal <- restored launch] : replicate 15 0) (setDefaults attributes)
    withTexts (program launch : arguments launch) $ \texts ->
      withTexts [name ++ "=" ++ value | (name, value) <- variables launch] $ \environment -> alloca $ \child -> do
        code <- peek texts >>= \name -> systemSpawn child name actions attributes texts environment
        when (code /= 0) (ioError (errnoToIOError (location ++ ": posix_spawnp") (Errno code) Nothing (Just (program launch))))
        peek child
  where
    restoresSignals = 4

withTexts :: [String] -> (Ptr CString -> IO a) -> IO a
withTexts texts use = withMany withFilePath texts (\pointers -> withArray0 nullPtr pointers use)

-- | 'Nothing' if it still runs, and the flag says not to wait.
await :: String -> Bool -> CPid -> IO (Maybe ExitCode)
await location waits child = alloca $ \status -> do
  ended <- throwErrnoIfMinus1Retry location (systemWait child status (if waits then 0 else 1))
  if ended == 0 then return Nothing else Just . decode . fromIntegral <$> peek status
  where
    decode :: Int -> ExitCode
    decode 0 = ExitSuccess
    decode status = ExitFailure (if status .&. 127 == 0 then status `shiftR` 8 else negate (status .&. 127))

-- | Its ends, the reading one first, reach a child only as standard files.
closingPipe :: IO (CInt, CInt)
closingPipe = allocaArray 2 $ \ends -> do
  throwErrnoIfMinus1_ "createPipe" (systemPipe ends closesOnExec)
  (,) <$> peek ends <*> peekElemOff ends 1
  where
    closesOnExec = 0x80000

-- | For each child that has Ctrl-C to itself, what to do when it ends.
lent :: IORef [IO ()]
lent = unsafePerformIO (newIORef [])

-- | Leaves Ctrl-C and Ctrl-Backslash to a child, until as many calls of 'resumeInterrupts' have followed.
leaveInterrupts, resumeInterrupts :: IO ()
leaveInterrupts = mapM ignore [sigINT, sigQUIT] >>= \restorers -> modifyIORef lent (sequence_ restorers :)
  where
    ignore :: Signal -> IO (IO ())
    ignore signal = do
      old <- allocaArray 32 (\old -> withArray (1 : replicate 31 0) (\new -> swapAction signal new old) >> peekArray 32 old)
      return (withArray old (\action -> void (swapAction signal action nullPtr)))
resumeInterrupts = atomicModifyIORef lent (\waiting -> (drop 1 waiting, take 1 waiting)) >>= sequence_
