{-# LANGUAGE OverloadedStrings #-}
-- packages: binary text
import Control.Exception
import Data.Binary (decode, encode)
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy as Lazy
import qualified Data.Text as Text
import qualified Data.Text.Encoding as Text
import qualified Data.Text.IO as Text
import qualified Data.Text.Lazy.IO as LazyText
import Foreign.C (withCString)
import GHC.IO.Handle
import System.IO
import System.IO.Error

import System.Posix.Internals (c_unlink)

attempt action = try action >>= either (\fault -> putStrLn (ioeGetLocation fault ++ ": " ++ show (ioeGetErrorType fault))) print

main = do
  print (Bytes.words " a  bc\n", Bytes.count 'a' "banana", Text.words (Text.decodeUtf8 "n\195\169 \240\159\152\128"), Text.decodeUtf8' "\255")
  print (decode (encode (2 ^ 70 :: Integer, "é" :: String)) :: (Integer, String), Lazy.unpack (encode (258 :: Int)))
  putStr ("mixed " :: String) >> Bytes.putStr "with " >> Builder.hPutBuilder stdout (Builder.intDec (-12)) >> Text.putStrLn " in order"
  (path, file) <- openTempFile "/tmp" "buffers.txt"
  _ <- withCString path c_unlink
  hSetEncoding file utf8
  Text.hPutStr file ("one\r\ntwo é\nthree\n" <> Text.replicate 9000 "x" <> "\nfive\nsix\nlast")
  hSeek file AbsoluteSeek 0
  hSetNewlineMode file universalNewlineMode
  Text.hGetLine file >>= print
  hGetChar file >>= print
  Bytes.hGetLine file >>= print
  Bytes.hGet file 2 >>= print
  hGetLine file >>= print
  Text.hGetLine file >>= print . Text.length
  hTell file >>= print
  other <- hDuplicate file
  LazyText.hGetContents file >>= print
  attempt (Bytes.hGetLine file)
  attempt (Text.hGetLine other)
