{-# LANGUAGE MagicHash #-}

module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, getEnvironment, setEnv, unsetEnv, withArgs, withProgName
  ) where

import Base.Environment
import Base.Runtime
import GHC.IO

-- The runtime keeps its own copy of the arguments, which the program may replace. The name is the first argument.
foreign import prim "process::arguments" arguments :: State# RealWorld -> Outcome [String]
foreign import prim "process::set_arguments" setArguments :: [String] -> Outcome ()
foreign import prim "process::executable" executable :: State# RealWorld -> Outcome String

getArgs :: IO [String]
getArgs = fmap (drop 1) (IO arguments)

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . concat . take 1) (IO arguments)

getExecutablePath :: IO FilePath
getExecutablePath = IO executable

withArgs :: [String] -> IO a -> IO a
withArgs new = withArguments (\old -> take 1 old ++ new)

withProgName :: String -> IO a -> IO a
withProgName name = withArguments (\old -> name : drop 1 old)

withArguments :: ([String] -> [String]) -> IO a -> IO a
withArguments change action = bracket (IO arguments) set (\old -> set (change old) >> action)
  where
    set list = IO (\_ -> setArguments list)

getEnvironment :: IO [(String, String)]
getEnvironment = variables

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (raiseIO "does not exist" "getEnv" "no environment variable" name) return

-- | An empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name _ | null name || '=' `elem` name = raiseIO "invalid argument" "setEnv" "" ""
setEnv name value = replaceVariable name [value | not (null value)]

unsetEnv :: String -> IO ()
unsetEnv name
  | null name || '=' `elem` name = raiseIO "invalid argument" "unsetEnv" "Invalid argument" ""
  | otherwise = setEnv name ""
