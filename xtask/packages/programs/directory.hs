-- packages: directory time unix
import Control.Exception
import Data.List (sort)
import Data.Time
import System.Directory
import System.Posix.Files (fileMode, getFileStatus, isRegularFile, setFileMode)
import System.Posix.Temp (mkdtemp)

main = bracket (getTemporaryDirectory >>= mkdtemp . (++ "/files")) removeDirectoryRecursive $ \root -> withCurrentDirectory root $ do
  createDirectoryIfMissing True "a/b"
  writeFile "a/one" "12345" >> copyFile "a/one" "a/two" >> renameFile "a/two" "a/b/three"
  createFileLink "one" "a/link"
  listDirectory "a" >>= print . sort
  mapM doesFileExist ["a", "a/link", "a/two", "a/b/three"] >>= print
  getFileSize "a/b/three" >>= print
  getSymbolicLinkTarget "a/link" >>= putStrLn
  canonicalizePath "a/b/../link" >>= makeRelativeToCurrentDirectory >>= putStrLn
  setModificationTime "a/one" (UTCTime (fromGregorian 2001 2 3) 14706.5)
  getModificationTime "a/one" >>= putStrLn . formatTime defaultTimeLocale "%A %F %T%Q"
  setFileMode "a/one" 0o640 >> getFileStatus "a/one" >>= \status -> print (isRegularFile status, fileMode status)
  try (removeDirectory "a") >>= either (\fault -> print (fault :: IOException)) return
  now <- getCurrentTime
  print (utctDay now > fromGregorian 2020 1 1, addGregorianMonthsClip 1 (fromGregorian 2024 1 31))
  getTimeZone now >>= \zone -> print (abs (timeZoneMinutes zone) < 1440)
