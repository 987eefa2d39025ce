-- | Arguments in files, which a command line names after an at sign, as for GCC.
module GHC.ResponseFile (getArgsWithResponseFiles, unescapeArgs, escapeArgs, expandResponse) where

import Control.Exception (IOException, catch)
import Data.Char (isSpace)
import System.Environment (getArgs)
import System.Exit (exitFailure)
import System.IO (hPutStrLn, stderr)

getArgsWithResponseFiles :: IO [String]
getArgsWithResponseFiles = getArgs >>= expandResponse

expandResponse :: [String] -> IO [String]
expandResponse arguments = concat <$> mapM expand arguments
  where
    expand ('@' : path) = unescapeArgs <$> readFile path `catch` \fault -> do
      hPutStrLn stderr ("Error reading response file: " ++ show (fault :: IOException))
      exitFailure
    expand word = return [word]

escapeArgs :: [String] -> String
escapeArgs arguments = unlines [concat [['\\' | isSpace c || c `elem` "\\'\""] ++ [c] | c <- word] | word <- arguments]

unescapeArgs :: String -> [String]
unescapeArgs "" = []
unescapeArgs text = [word | not (null word)] ++ unescapeArgs rest
  where
    (word, rest) = firstWord Nothing text

-- | Given the quotation mark that is open.
firstWord :: Maybe Char -> String -> (String, String)
firstWord _ "" = ("", "")
firstWord open (c : rest)
  | c == '\\' = keep (take 1 rest) (drop 1 rest)
  | open == Just c = firstWord Nothing rest
  | open /= Nothing = keep [c] rest
  | c `elem` "'\"" = firstWord (Just c) rest
  | isSpace c = ("", rest)
  | otherwise = keep [c] rest
  where
    keep kept later = let (word, after) = firstWord open later in (kept ++ word, after)
