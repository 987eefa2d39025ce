-- | The environment, where a variable may be empty.
module System.Environment.Blank
  ( getEnv, getEnvDefault, setEnv, unsetEnv, getEnvironment, getArgs, getProgName, getExecutablePath, withArgs, withProgName
  ) where

import Base.Environment (replaceVariable)
import Control.Monad (when)
import GHC.IO (raiseIO)
import System.Environment hiding (getEnv, setEnv)

getEnv :: String -> IO (Maybe String)
getEnv name = lookupEnv name

getEnvDefault :: String -> String -> IO String
getEnvDefault name fallback = maybe fallback id <$> lookupEnv name

-- | With whether to replace a value that is there.
setEnv :: String -> String -> Bool -> IO ()
setEnv name _ _ | null name || '=' `elem` name = raiseIO "invalid argument" "setEnv" "" ""
setEnv name value overwrites = do
  old <- lookupEnv name
  when (overwrites || old == Nothing) (replaceVariable name [value])
