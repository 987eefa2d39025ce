module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Base.Failure (Failure (Exit), raise)
import GHC.Exception (ExitCode (..))
import GHC.IO
import System.IO

-- | Raises the code as an exception, which ends the program unless it is caught.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = raiseIO "invalid argument" "exitWith" "ExitFailure 0" ""
exitWith code = IO (\_ -> raise Exit (show code))

exitFailure, exitSuccess :: IO a
exitFailure = exitWith (ExitFailure 1)
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
