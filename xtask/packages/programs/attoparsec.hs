-- packages: attoparsec text bytestring
{-# LANGUAGE OverloadedStrings #-}
import Control.Applicative
import qualified Data.Attoparsec.ByteString as Bytes
import qualified Data.Attoparsec.ByteString.Char8 as Ascii
import qualified Data.Attoparsec.ByteString.Lazy as Lazy
import Data.Attoparsec.Combinator (lookAhead)
import Data.Attoparsec.Text
import Data.ByteString (ByteString)
import qualified Data.ByteString.Char8 as ByteString
import qualified Data.ByteString.Lazy as LazyByteString
import Data.Char (isAlpha)
import Data.Text (Text)
import qualified Data.Text as Text

data Request = Request ByteString ByteString (Int, Int) [(ByteString, ByteString)] ByteString deriving Show

request :: Bytes.Parser Request
request = do
  method <- Ascii.takeWhile1 (Ascii.inClass "A-Z") <* Ascii.skipSpace
  path <- Ascii.takeTill Ascii.isSpace <* Ascii.space
  version <- (Ascii.stringCI "http/" *> liftA2 (,) Ascii.decimal ("." *> Ascii.decimal) Ascii.<?> "version") <* Ascii.endOfLine
  headers <- Ascii.manyTill header Ascii.endOfLine
  size <- Ascii.hexadecimal <* Bytes.word8 59
  Request method path version headers <$> Bytes.take size
  where header = (,) <$> Ascii.takeWhile (/= ':') <* ": " <*> Bytes.takeTill Ascii.isEndOfLine <* Ascii.endOfLine

data Cell = Number Double | Words Text | Quoted Text deriving Show

table :: Parser [[Cell]]
table = cell `sepBy1` char ',' `sepBy` endOfLine <* endOfInput
  where
    cell = Number <$> double <|> Quoted <$> (char '"' *> scan False quoted <* char '"') <|> Words <$> takeWhile1 isAlpha
    quoted False '"' = Nothing
    quoted escaped next = Just (not escaped && next == '\\')

main :: IO ()
main = do
  let message = "GET /index HTTP/1.1\r\nHost: here\r\nAccept: */*\r\n\r\nb;hello world, and more"
      pieces = map ByteString.singleton (ByteString.unpack message)
  print (Bytes.parse request message)
  print (foldl Bytes.feed (Bytes.parse request "") pieces)
  print (Lazy.eitherResult (Lazy.parse request (LazyByteString.fromChunks pieces)))
  print (Bytes.parse request "GET / FTP/1.0\n", Bytes.parse request "GET")
  print (Bytes.parseOnly request "get")
  mapM_ (print . parseOnly table) ["1.5e3,-0.1,\955x\n\"a\\\"\128512\",7", "1,,2"]
  print (foldl feed (parse table "12") ["3.", "25,ab", "c\r", "\n\"q", "\"", ""])
  print (parseOnly (match (signed decimal <* skipSpace) >>= \found -> (,) found <$> lookAhead peekChar') "-42  z" :: Either String ((Text, Integer), Char))
  print (parseOnly (liftA2 (,) scientific (asciiCI " AND " *> rational)) "1.25e-400 and 0.375" `asTypeOf` Right (0, 0 :: Rational))
  print (sum <$> parseOnly (decimal `sepBy'` space) (Text.pack (unwords (map show [1 .. 50000 :: Int]))) :: Either String Int)
