-- | Running other programs, as the package process does.
module System.Process
  ( CreateProcess (..), CmdSpec (..), StdStream (..), ProcessHandle, Pid, shell, proc
  , createProcess, withCreateProcess, cleanupProcess, callProcess, callCommand, spawnProcess, spawnCommand, system, rawSystem
  , readProcess, readCreateProcess, readProcessWithExitCode, readCreateProcessWithExitCode, runInteractiveProcess
  , runInteractiveCommand, runCommand, waitForProcess, getProcessExitCode, terminateProcess, getPid
  , createProcess_, runProcess, showCommandForUser, getCurrentPid, interruptProcessGroupOf, createPipe, createPipeFd
  ) where

import Base.Spawn
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.Char (isAlphaNum)
import Data.IORef
import Data.Maybe (isJust)
import Data.String (IsString (..))
import Foreign.C (CInt (..), throwErrnoIfMinus1)
import GHC.IO.Exception
import GHC.IO.FD (fdFD)
import GHC.IO.Handle.FD (fdToHandle, fdToHandle', handleToFd)
import System.Environment (getEnvironment)
import System.IO
import qualified System.Posix.IO as Posix
import System.Posix.Internals (c_getpid)
import System.Posix.Signals
import System.Posix.Types

foreign import ccall unsafe "getpgid" groupOf :: Pid -> IO ProcessGroupID

data CreateProcess = CreateProcess
  { cmdspec :: CmdSpec, cwd :: Maybe FilePath, env :: Maybe [(String, String)], std_in, std_out, std_err :: StdStream
  , close_fds, create_group, delegate_ctlc, detach_console, create_new_console, new_session :: Bool
  , child_group :: Maybe GroupID, child_user :: Maybe UserID, use_process_jobs :: Bool
  }
  deriving (Eq, Show)

data CmdSpec = ShellCommand String | RawCommand FilePath [String] deriving (Eq, Show)

instance IsString CmdSpec where
  fromString = ShellCommand

data StdStream = Inherit | UseHandle Handle | CreatePipe | NoStream deriving (Eq, Show)

-- | With whether the child has Ctrl-C to itself.
data ProcessHandle = ProcessHandle Pid Bool (IORef (Maybe ExitCode))

type Pid = CPid

type Started = (Maybe Handle, Maybe Handle, Maybe Handle, ProcessHandle)

shell :: String -> CreateProcess
shell command = CreateProcess (ShellCommand command) Nothing Nothing Inherit Inherit Inherit False False False False False False Nothing Nothing False

proc :: FilePath -> [String] -> CreateProcess
proc name texts = (shell "") {cmdspec = RawCommand name texts}

createProcess :: CreateProcess -> IO Started
createProcess = closing "createProcess"

-- | It closes the handles that it is given, but for the standard ones.
closing :: String -> CreateProcess -> IO Started
closing location process = createProcess_ location process <* mapM_ hClose given
  where
    given = [it | UseHandle it <- [std_in process, std_out process, std_err process], it `notElem` [stdin, stdout, stderr]]

createProcess_ :: String -> CreateProcess -> IO Started
createProcess_ location process = do
  when (isJust (child_group process) || isJust (child_user process)) $
    ioError (IOError Nothing UnsupportedOperation location "a child cannot have another user or group" Nothing Nothing)
  ends@[(_, input), (_, output), (_, errors)] <- zipWithM connect [0 ..] streams
  environment <- maybe getEnvironment return (env process)
  let (name, texts) = case cmdspec process of
        ShellCommand command -> ("/bin/sh", ["-c", command])
        RawCommand path rest -> (path, rest)
      signals = sigPIPE : [signal | delegates, signal <- [sigINT, sigQUIT]]
      launch = Launch name texts (cwd process) environment (map fst ends) signals (close_fds process) (create_group process) (new_session process)
  child <- (when delegates leaveInterrupts >> spawn location launch)
    `onException` (when delegates resumeInterrupts >> mapM_ (mapM_ hClose . snd) ends)
    `finally` sequence_ [Posix.closeFd (Fd theirs) | (Just theirs, Just _) <- ends]
  fmap (\ending -> (input, output, errors, ProcessHandle child delegates ending)) (newIORef Nothing)
  where
    delegates = delegate_ctlc process
    streams = [std_in process, std_out process, std_err process]

-- | What the child gets for a standard file, and our end of it.
connect :: CInt -> StdStream -> IO (Maybe CInt, Maybe Handle)
connect number Inherit = return (Just number, Nothing)
connect _ NoStream = return (Nothing, Nothing)
connect _ (UseHandle given) = fmap (\device -> (Just (fdFD device), Nothing)) (handleToFd given)
connect number CreatePipe = do
  (reader, writer) <- closingPipe
  let (theirs, ours, mode) = if number == 0 then (reader, writer, WriteMode) else (writer, reader, ReadMode)
  fmap (\end -> (Just theirs, Just end)) (fdToHandle' ours Nothing False ("fd:" ++ show ours) mode False)

withCreateProcess :: CreateProcess -> (Maybe Handle -> Maybe Handle -> Maybe Handle -> ProcessHandle -> IO a) -> IO a
withCreateProcess process use = bracket (createProcess process) cleanupProcess (\(a, b, c, child) -> use a b c child)

cleanupProcess :: Started -> IO ()
cleanupProcess (input, output, errors, child@(ProcessHandle number delegates known)) = do
  terminateProcess child >> mapM_ (despiteBrokenPipe . hClose) input >> mapM_ hClose output >> mapM_ hClose errors
  getPid child >>= mapM_ (\_ -> when delegates resumeInterrupts >> forkIO (void (waitForProcess (ProcessHandle number False known))))

despiteBrokenPipe :: IO () -> IO ()
despiteBrokenPipe = handle (\fault -> unless (ioe_type fault == ResourceVanished) (throwIO fault))

-- | If Ctrl-C was the child's and has ended it, it is ours too.
ending :: String -> Bool -> ProcessHandle -> IO (Maybe ExitCode)
ending location waits (ProcessHandle child delegates known) = mask_ (readIORef known >>= maybe ask (return . Just))
  where
    ask = do
      code <- await location waits child
      writeIORef known code
      when (delegates && isJust code) resumeInterrupts
      if delegates && code `elem` [Just (ExitFailure (-2)), Just (ExitFailure (-3))] then throwIO UserInterrupt else return code

waitForProcess :: ProcessHandle -> IO ExitCode
waitForProcess child = ending "waitForProcess" True child >>= maybe (waitForProcess child) return

getProcessExitCode :: ProcessHandle -> IO (Maybe ExitCode)
getProcessExitCode = ending "getProcessExitCode" False

getPid :: ProcessHandle -> IO (Maybe Pid)
getPid (ProcessHandle child _ known) = fmap (maybe (Just child) (const Nothing)) (readIORef known)

terminateProcess :: ProcessHandle -> IO ()
terminateProcess child = getPid child >>= mapM_ (signalProcess sigTERM)

getCurrentPid :: IO Pid
getCurrentPid = c_getpid

interruptProcessGroupOf :: ProcessHandle -> IO ()
interruptProcessGroupOf child = getPid child >>= mapM_ (throwErrnoIfMinus1 "getProcessGroupIDOf" . groupOf >=> signalProcessGroup sigINT)

-- | The end to read from comes first.
createPipe :: IO (Handle, Handle)
createPipe = createPipeFd >>= \(reader, writer) -> (,) <$> fdToHandle reader <*> fdToHandle writer

createPipeFd :: IO (CInt, CInt)
createPipeFd = fmap (\(Fd reader, Fd writer) -> (reader, writer)) Posix.createPipe

-- | With the quotes that a shell would need.
showCommandForUser :: FilePath -> [String] -> String
showCommandForUser name texts = unwords (map quoted (name : texts))
  where
    quoted text
      | not (null text) && all (\c -> isAlphaNum c || c `elem` "-_/.,") text = text
      | otherwise = "'" ++ concatMap (\c -> if c == '\'' then "'\\''" else [c]) text ++ "'"

runProcess :: FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)] -> Maybe Handle -> Maybe Handle -> Maybe Handle -> IO ProcessHandle
runProcess name texts place environment input output errors = fmap (\(_, _, _, child) -> child) $ closing "runProcess"
  (proc name texts) {cwd = place, env = environment, std_in = stream input, std_out = stream output, std_err = stream errors}
  where
    stream = maybe Inherit UseHandle

spawnProcess :: FilePath -> [String] -> IO ProcessHandle
spawnProcess name texts = background "spawnProcess" (proc name texts)

spawnCommand, runCommand :: String -> IO ProcessHandle
spawnCommand = background "spawnCommand" . shell
runCommand = background "runCommand" . shell

background :: String -> CreateProcess -> IO ProcessHandle
background location process = fmap (\(_, _, _, child) -> child) (createProcess_ location process)

foreground :: String -> CreateProcess -> IO ExitCode
foreground location process =
  background location process {delegate_ctlc = True} >>= \child -> waitForProcess child `onException` (getPid child >>= mapM_ (const resumeInterrupts))

system :: String -> IO ExitCode
system "" = ioError (IOError Nothing InvalidArgument "system" "null command" Nothing Nothing)
system command = foreground "system" (shell command)

rawSystem :: FilePath -> [String] -> IO ExitCode
rawSystem name texts = foreground "rawSystem" (proc name texts)

callProcess :: FilePath -> [String] -> IO ()
callProcess name texts = foreground "callProcess" (proc name texts) >>= succeeded "callProcess" (RawCommand name texts)

callCommand :: String -> IO ()
callCommand command = foreground "callCommand" (shell command) >>= succeeded "callCommand" (ShellCommand command)

succeeded :: String -> CmdSpec -> ExitCode -> IO ()
succeeded _ _ ExitSuccess = return ()
succeeded location command (ExitFailure code) =
  ioError (IOError Nothing OtherError (location ++ ": " ++ spelled ++ " (exit " ++ show code ++ ")") "" Nothing Nothing)
  where
    spelled = case command of
      ShellCommand line -> line
      RawCommand name texts -> unwords (name : map show texts)

readProcess :: FilePath -> [String] -> String -> IO String
readProcess name texts = readCreateProcess (proc name texts)

readCreateProcess :: CreateProcess -> String -> IO String
readCreateProcess process input = do
  (code, output, _) <- converse "readCreateProcess" process input
  output <$ succeeded "readCreateProcess" (cmdspec process) code

readProcessWithExitCode :: FilePath -> [String] -> String -> IO (ExitCode, String, String)
readProcessWithExitCode name texts = readCreateProcessWithExitCode (proc name texts)

readCreateProcessWithExitCode :: CreateProcess -> String -> IO (ExitCode, String, String)
readCreateProcessWithExitCode process = converse "readCreateProcessWithExitCode" process {std_err = CreatePipe}

-- | Each pipe is read by a thread of its own, so that the child never waits for us.
converse :: String -> CreateProcess -> String -> IO (ExitCode, String, String)
converse location process text =
  bracket (createProcess_ location process {std_in = CreatePipe, std_out = CreatePipe}) cleanupProcess $ \(input, output, errors, child) -> do
    readers <- mapM (maybe (return (return "")) reading) [output, errors]
    forM_ input (\pipe -> despiteBrokenPipe (hPutStr pipe text) >> despiteBrokenPipe (hClose pipe))
    [printed, complained] <- sequence readers
    fmap (\code -> (code, printed, complained)) (waitForProcess child)

reading :: Handle -> IO (IO String)
reading pipe = do
  result <- newEmptyMVar
  _ <- forkFinally (hGetContents pipe >>= \text -> text <$ evaluate (length text)) (putMVar result)
  return (takeMVar result >>= either throwIO return)

runInteractiveProcess ::
  FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)] -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveProcess name texts place environment = interactive "runInteractiveProcess" (proc name texts) {cwd = place, env = environment}

runInteractiveCommand :: String -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveCommand = interactive "runInteractiveCommand" . shell

interactive :: String -> CreateProcess -> IO (Handle, Handle, Handle, ProcessHandle)
interactive location process = do
  (Just input, Just output, Just errors, child) <- createProcess_ location process {std_in = CreatePipe, std_out = CreatePipe, std_err = CreatePipe}
  return (input, output, errors, child)
