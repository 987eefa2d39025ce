module GHC.Environment (getFullArgs) where

import System.Environment (getArgs)

-- | Our runtime takes no arguments for itself.
getFullArgs :: IO [String]
getFullArgs = getArgs
