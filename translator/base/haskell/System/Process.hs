-- | Running other programs, as the package process does.
module System.Process
  ( CreateProcess (cmdspec, cwd, env, std_in, std_out, std_err), CmdSpec (..), StdStream (..), ProcessHandle, Pid, shell, proc
  , createProcess, withCreateProcess, cleanupProcess, callProcess, callCommand, spawnProcess, spawnCommand, system, rawSystem
  , readProcess, readCreateProcess, readProcessWithExitCode, readCreateProcessWithExitCode, runInteractiveProcess
  , runInteractiveCommand, runCommand, waitForProcess, getProcessExitCode, terminateProcess, getPid
  ) where

import Base.Spawn
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.String (IsString (..))
import Foreign.C.Types (CInt)
import GHC.IO.Exception
import GHC.IO.FD (fdFD)
import GHC.IO.Handle.FD (fdToHandle', handleToFd)
import System.Environment (getEnvironment)
import System.IO
import System.Posix.IO (closeFd)
import System.Posix.Signals
import System.Posix.Types

data CreateProcess = CreateProcess
  {cmdspec :: CmdSpec, cwd :: Maybe FilePath, env :: Maybe [(String, String)], std_in, std_out, std_err :: StdStream}

data CmdSpec = ShellCommand String | RawCommand FilePath [String] deriving (Eq, Show)

instance IsString CmdSpec where
  fromString = ShellCommand

data StdStream = Inherit | UseHandle Handle | CreatePipe | NoStream deriving (Eq, Show)

data ProcessHandle = ProcessHandle Pid (IORef (Maybe ExitCode))

type Pid = CPid

type Started = (Maybe Handle, Maybe Handle, Maybe Handle, ProcessHandle)

shell :: String -> CreateProcess
shell command = CreateProcess (ShellCommand command) Nothing Nothing Inherit Inherit Inherit

proc :: FilePath -> [String] -> CreateProcess
proc name texts = (shell "") {cmdspec = RawCommand name texts}

-- | It closes the handles that it is given, but for the standard ones.
createProcess :: CreateProcess -> IO Started
createProcess process = start "createProcess" [] process <* mapM_ hClose given
  where
    given = [it | UseHandle it <- [std_in process, std_out process, std_err process], it `notElem` [stdin, stdout, stderr]]

start :: String -> [Signal] -> CreateProcess -> IO Started
start location signals process = do
  ends@[(_, input), (_, output), (_, errors)] <- zipWithM connect [0 ..] streams
  environment <- maybe getEnvironment return (env process)
  let (name, texts) = case cmdspec process of
        ShellCommand command -> ("/bin/sh", ["-c", command])
        RawCommand path rest -> (path, rest)
  child <- spawn location (Launch name texts (cwd process) environment (map fst ends) (sigPIPE : signals))
    `onException` mapM_ (mapM_ hClose . snd) ends `finally` sequence_ [closeFd (Fd theirs) | (Just theirs, Just _) <- ends]
  fmap (\ending -> (input, output, errors, ProcessHandle child ending)) (newIORef Nothing)
  where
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
cleanupProcess (input, output, errors, child) = do
  terminateProcess child >> mapM_ (despiteBrokenPipe . hClose) input >> mapM_ hClose output >> mapM_ hClose errors
  void (forkIO (void (waitForProcess child)))

despiteBrokenPipe :: IO () -> IO ()
despiteBrokenPipe = handle (\fault -> unless (ioe_type fault == ResourceVanished) (throwIO fault))

ending :: String -> Bool -> ProcessHandle -> IO (Maybe ExitCode)
ending location waits (ProcessHandle child known) = mask_ $
  readIORef known >>= maybe (await location waits child >>= \code -> code <$ writeIORef known code) (return . Just)

waitForProcess :: ProcessHandle -> IO ExitCode
waitForProcess child = ending "waitForProcess" True child >>= maybe (waitForProcess child) return

getProcessExitCode :: ProcessHandle -> IO (Maybe ExitCode)
getProcessExitCode = ending "getProcessExitCode" False

getPid :: ProcessHandle -> IO (Maybe Pid)
getPid (ProcessHandle child known) = fmap (maybe (Just child) (const Nothing)) (readIORef known)

terminateProcess :: ProcessHandle -> IO ()
terminateProcess child = getPid child >>= mapM_ (signalProcess sigTERM)

spawnProcess :: FilePath -> [String] -> IO ProcessHandle
spawnProcess name texts = background "spawnProcess" (proc name texts)

spawnCommand, runCommand :: String -> IO ProcessHandle
spawnCommand = background "spawnCommand" . shell
runCommand = background "runCommand" . shell

background :: String -> CreateProcess -> IO ProcessHandle
background location process = fmap (\(_, _, _, child) -> child) (start location [] process)

-- | Ctrl-C is the child's. If that ends it, it is ours too.
foreground :: String -> CreateProcess -> IO ExitCode
foreground location process = do
  code <- ignoringInterrupts (start location [sigINT, sigQUIT] process >>= \(_, _, _, child) -> waitForProcess child)
  if code `elem` [ExitFailure (-2), ExitFailure (-3)] then throwIO UserInterrupt else return code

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
  bracket (start location [] process {std_in = CreatePipe, std_out = CreatePipe}) cleanupProcess $ \(input, output, errors, child) -> do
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
  (Just input, Just output, Just errors, child) <- start location [] process {std_in = CreatePipe, std_out = CreatePipe, std_err = CreatePipe}
  return (input, output, errors, child)
