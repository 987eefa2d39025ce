-- | As much of the interface of directory as the tests use.
module System.Directory (removeFile, doesFileExist, getTemporaryDirectory) where

import Foreign.C.Error (throwErrnoPathIfMinus1_)
import System.Posix.Internals

removeFile :: FilePath -> IO ()
removeFile path = withFilePath path (throwErrnoPathIfMinus1_ "removeFile" path . c_unlink)

doesFileExist :: FilePath -> IO Bool
doesFileExist path = (== 0) <$> withFilePath path (`c_access` 0)

getTemporaryDirectory :: IO FilePath
getTemporaryDirectory = pure "."
