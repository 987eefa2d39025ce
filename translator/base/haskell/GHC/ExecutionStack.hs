-- | As under a GHC without libdw, there is no trace of the machine's stack.
module GHC.ExecutionStack (Location (..), SrcLoc (..), getStackTrace, showStackTrace) where

data Location = Location {objectName, functionName :: String, srcLoc :: Maybe SrcLoc}

data SrcLoc = SrcLoc {sourceFile :: String, sourceLine, sourceColumn :: Int}

getStackTrace :: IO (Maybe [Location])
getStackTrace = return Nothing

showStackTrace :: IO (Maybe String)
showStackTrace = return Nothing
