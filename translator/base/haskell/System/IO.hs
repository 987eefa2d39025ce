-- | Files and the standard streams. Text is UTF-8 unless a handle is told otherwise.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), BufferMode (..), SeekMode (..)
  , withFile, openFile, withBinaryFile, openBinaryFile, openTempFile, openBinaryTempFile, hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF, hSeek, hTell
  , hSetBuffering, hGetBuffering, hFlush, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice
  , hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding
  , HandlePosn, hGetPosn, hSetPosn, hSetEcho, hGetEcho
  , openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, nativeNewlineMode, noNewlineTranslation
  , universalNewlineMode
  ) where

import GHC.Base (dataToTag)
import GHC.IO
import GHC.Prim (Outcome (..))
import GHC.Unicode (isSpace, toUpper)

type FilePath = String

-- | An open file or stream: an index into the runtime's table.
newtype Handle = Handle Int
  deriving (Eq)

instance Show Handle where
  show (Handle index) = "{handle: " ++ handleName index ++ "}"

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Show, Read)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Show, Read)

data TextEncoding = Utf8 | Latin1

instance Show TextEncoding where
  show Utf8 = "UTF-8"
  show Latin1 = "ISO-8859-1"

-- | What 'hasProperty' can ask, in the runtime's order.
data Property = Open | Readable | Writable | Seekable | Terminal | Binary

foreign import prim "handle::name" handleName :: Int -> String
foreign import prim "handle::open" open :: String -> Int -> Outcome Int
foreign import prim "handle::open_temporary" openTemporary :: String -> String -> Outcome Int
foreign import prim "handle::close" close :: Int -> Outcome ()
foreign import prim "handle::flush" flush :: Int -> Outcome ()
foreign import prim "handle::write" write :: Int -> String -> Outcome ()
foreign import prim "handle::write_line" writeLine :: Int -> String -> Outcome ()
foreign import prim "handle::read_char" readChar :: Int -> Outcome Char
foreign import prim "handle::peek_char" peekChar :: Int -> Outcome Char
foreign import prim "handle::read_line" readLine :: Int -> Outcome String
foreign import prim "handle::read_rest" readRest :: Int -> Outcome String
foreign import prim "handle::is_at_end" isAtEnd :: Int -> Outcome Bool
foreign import prim "handle::has_property" hasProperty :: Int -> Int -> Outcome Bool
foreign import prim "handle::buffering" buffering :: Int -> Outcome Int
foreign import prim "handle::set_buffering" setBuffering :: Int -> Int -> Outcome ()
foreign import prim "handle::set_binary" setBinary :: Int -> Bool -> Outcome ()
foreign import prim "handle::set_line_ends" setLineEnds :: Int -> Bool -> Bool -> Outcome ()
foreign import prim "handle::seek" seek :: Int -> Int -> Int -> Outcome Int
foreign import prim "handle::size" size :: Int -> Outcome Int
foreign import prim "handle::set_size" setSize :: Int -> Int -> Outcome ()

stdin, stdout, stderr :: Handle
stdin = Handle 0
stdout = Handle 1
stderr = Handle 2

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr :: String -> IO ()
putStr text = IO (\_ -> write 1 text)

putStrLn :: String -> IO ()
putStrLn text = IO (\_ -> writeLine 1 text)

-- | Shows a value on a line of standard output.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = hGetChar stdin

getLine :: IO String
getLine = hGetLine stdin

-- | All of standard input, read as it is needed.
getContents, getContents' :: IO String
getContents = hGetContents stdin
getContents' = hGetContents' stdin

isEOF :: IO Bool
isEOF = hIsEOF stdin

interact :: (String -> String) -> IO ()
interact f = getContents >>= \input -> putStr (f input)

readIO :: Read a => String -> IO a
readIO input = case [x | (x, rest) <- reads input, all isSpace rest] of
  [x] -> return x
  [] -> failIO "Prelude.readIO: no parse"
  _ -> failIO "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- | The text of a file, read as it is needed.
readFile, readFile' :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents
readFile' path = openFile path ReadMode >>= hGetContents'

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = fmap Handle (IO (\_ -> open path (dataToTag mode)))
openBinaryFile path mode = openFile path mode >>= \handle -> handle <$ hSetBinaryMode handle True

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = do
  index <- IO (\_ -> openTemporary folder template)
  return (handleName index, Handle index)
openBinaryTempFile folder template = openTempFile folder template >>= \file -> file <$ hSetBinaryMode (snd file) True

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

hClose, hFlush :: Handle -> IO ()
hClose (Handle index) = IO (\_ -> close index)
hFlush (Handle index) = IO (\_ -> flush index)

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr (Handle index) text = IO (\_ -> write index text)
hPutStrLn (Handle index) text = IO (\_ -> writeLine index text)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar (Handle index) = IO (\_ -> readChar index)
hLookAhead (Handle index) = IO (\_ -> peekChar index)

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine (Handle index) = IO (\_ -> readLine index)
hGetContents (Handle index) = IO (\_ -> readRest index)
hGetContents' handle = hGetContents handle >>= \text -> text <$ evaluate (length text)

hIsEOF, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice :: Handle -> IO Bool
hIsEOF (Handle index) = IO (\_ -> isAtEnd index)
hIsOpen = is Open
hIsClosed handle = fmap not (is Open handle)
hIsReadable = is Readable
hIsWritable = is Writable
hIsSeekable = is Seekable
hIsTerminalDevice = is Terminal

is :: Property -> Handle -> IO Bool
is property (Handle index) = IO (\_ -> hasProperty index (dataToTag property))

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering (Handle index) mode = IO (\_ -> setBuffering index (dataToTag mode))

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering (Handle index) = fmap ([NoBuffering, LineBuffering, BlockBuffering Nothing] !!) (IO (\_ -> buffering index))

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek (Handle index) mode offset = () <$ IO (\_ -> seek index (dataToTag mode) (fromInteger offset))

hTell, hFileSize :: Handle -> IO Integer
hTell (Handle index) = fmap toInteger (IO (\_ -> seek index (dataToTag RelativeSeek) 0))
hFileSize (Handle index) = fmap toInteger (IO (\_ -> size index))

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize (Handle index) bytes = IO (\_ -> setSize index (fromInteger bytes))

-- | In binary mode each character is one byte.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode (Handle index) binary = IO (\_ -> setBinary index binary)

utf8, latin1, char8, localeEncoding :: TextEncoding
utf8 = Utf8
latin1 = Latin1
char8 = Latin1
localeEncoding = Utf8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle Utf8 = hSetBinaryMode handle False
hSetEncoding handle Latin1 = hSetBinaryMode handle True

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap (\binary -> if binary then Nothing else Just Utf8) (is Binary handle)

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case filter (/= '-') (map toUpper name) of
  "UTF8" -> return utf8
  known | known `elem` ["ISO88591", "LATIN1"] -> return latin1
  _ -> raiseIO "does not exist" "mkTextEncoding" ("unknown encoding:" ++ name) ""

openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions ::
  FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = openTempFile
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- | A terminal always echoes, and nothing else does.
hGetEcho :: Handle -> IO Bool
hGetEcho = hIsTerminalDevice

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle wanted = do
  echoes <- hGetEcho handle
  if echoes && not wanted then raiseIO "unsupported operation" "hSetEcho" "" (show handle) else return ()

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

nativeNewlineMode, noNewlineTranslation, universalNewlineMode :: NewlineMode
nativeNewlineMode = NewlineMode LF LF
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF LF

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode (Handle index) (NewlineMode input output) = IO (\_ -> setLineEnds index (input == CRLF) (output == CRLF))
