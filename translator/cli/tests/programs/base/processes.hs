import Control.Concurrent
import Control.Exception
import Foreign (peek, with)
import Data.Complex
import GHC.IO.Handle (mkFileHandle)
import qualified GHC.IO.Device as Device
import qualified GHC.IO.FD as FD
import System.Exit (ExitCode)
import System.IO
import System.Posix.IO as Posix
import System.Posix.Internals (fdFileSize, fdGetMode, fileType)
import System.Posix.Signals
import System.Posix.Types (Fd (..))
import System.Process as Process

attempt action = try action >>= either (\fault -> print (fault :: IOException)) print

main = do
  hSetBuffering stdout LineBuffering
  attempt (length <$> readProcess "cat" [] (concat (replicate 30000 "many words ")))
  attempt (readProcess "sh" ["-c", "exit 3"] "unread")
  attempt (readProcess "no-such-program" [] "")
  attempt (readProcessWithExitCode "sh" ["-c", "echo a; echo b >&2; kill -9 $$"] "")
  attempt (readCreateProcess (shell "pwd; echo $X; yes | head -1") {cwd = Just "/", env = Just [("X", "y"), ("PATH", "/usr/bin:/bin")]} "")
  attempt (callProcess "false" ["a b"]) >> attempt (callCommand "echo inherited; exit 1")
  attempt (system "") >> attempt (rawSystem "true" []) >> attempt (spawnProcess "no-such-program" [] >> return ())
  (_, Just first, _, _) <- createProcess (shell "echo piped") {std_out = CreatePipe}
  (_, _, _, second) <- createProcess (proc "tr" ["p", "P"]) {std_in = UseHandle first}
  attempt (waitForProcess second) >> attempt (getPid second) >> attempt (hIsOpen first)
  sleeper <- spawnProcess "sleep" ["60"]
  attempt (getProcessExitCode sleeper) >> getPid sleeper >>= mapM_ (signalProcess sigUSR1) >> attempt (waitForProcess sleeper)
  (reader, writer) <- Posix.createPipe
  copy <- dup writer
  attempt (fdWrite copy "through") >> closeFd writer >> closeFd copy >> fdToHandle reader >>= hGetContents >>= print
  attempt (closeFd copy) >> attempt (openFd "/no/such" WriteOnly (Just 0o600) defaultFileFlags {exclusive = True})
  (device, _) <- FD.openFile "/dev/null" ReadMode False
  nothing <- mkFileHandle device "nothing" ReadMode (Just utf8) nativeNewlineMode
  attempt (hGetLine nothing) >> Device.close device >> attempt (hClose nothing) >> attempt (hClose nothing)
  with (1.5 :+ 2 :: Complex Float) peek >>= print
  putStrLn (showCommandForUser "a" ["", "b c", "it's", "x=y", "-d,e/f.g"])
  (fromChild, toParent) <- Process.createPipe
  (_, _, _, leader) <- createProcess (shell "echo ready; exec sleep 60") {std_out = UseHandle toParent, create_group = True, close_fds = True, delegate_ctlc = True}
  hGetLine fromChild >>= putStrLn >> interruptProcessGroupOf leader
  try (waitForProcess leader) >>= \outcome -> print (outcome :: Either AsyncException ExitCode)
  Fd sink <- openFd "/dev/null" WriteOnly Nothing defaultFileFlags {append = True}
  attempt (fdGetMode sink) >> attempt (fdFileSize sink) >> attempt ((== Device.Directory) <$> fileType "/")
  arrived <- newEmptyMVar
  Default <- installHandler userDefinedSignal1 (Catch (putMVar arrived "caught")) Nothing
  raiseSignal sigUSR1 >> takeMVar arrived >>= putStrLn
  blockSignals (addSignal sigUSR1 emptySignalSet) >> raiseSignal sigUSR1 >> threadDelay 1000
  attempt (inSignalSet sigUSR1 <$> getPendingSignals) >> attempt (isEmptyMVar arrived)
  setSignalMask emptySignalSet >> takeMVar arrived >>= putStrLn
  Catch _ <- installHandler sigUSR1 Ignore Nothing
  original <- raiseSignal sigUSR1 >> installHandler sigINT (CatchOnce (putMVar arrived "once")) Nothing
  raiseSignal sigINT >> takeMVar arrived >>= putStrLn
  try (installHandler sigINT original Nothing >> raiseSignal sigINT >> threadDelay 5000000) >>= \outcome -> print (outcome :: Either AsyncException ())
