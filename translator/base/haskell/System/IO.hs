{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Files and the standard streams. Text is UTF-8 unless a handle is told otherwise.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), BufferMode (..), SeekMode (..)
  , withFile, openFile, withBinaryFile, openBinaryFile, openTempFile, openBinaryTempFile, hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF, hSeek, hTell
  , hSetBuffering, hGetBuffering, hFlush, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice
  , hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding
  , utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , HandlePosn, hGetPosn, hSetPosn, hSetEcho, hGetEcho, hReady, hWaitForInput, hShow
  , openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, nativeNewlineMode, noNewlineTranslation
  , universalNewlineMode, hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking
  ) where

import Base.Encoding
import Base.Runtime
import Base.Stream
import GHC.Base (dataToTag)
import GHC.IO
import GHC.IO.Handle.Text (hGetBuf, hGetBufNonBlocking, hGetBufSome, hPutBuf, hPutBufNonBlocking)
import GHC.Ix (Ix)
import GHC.Unicode (isSpace, toUpper)

type FilePath = String

-- | An open file or stream.
newtype Handle = Handle Stream

instance Eq Handle where
  Handle (Stream x _) == Handle (Stream y _) = x == y

instance Show Handle where
  show handle = "{handle: " ++ nameOf handle ++ "}"

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

newtype TextEncoding = TextEncoding Encoding

instance Show TextEncoding where
  show (TextEncoding (Encoding name _ _)) = name

-- In the runtime's order.
data Property = Open | Readable | Writable | Seekable | Terminal | Binary | Closed | Echoing | Appending

foreign import prim "handle::name" handleName :: Int -> String
foreign import prim "handle::open" open :: String -> Int -> Outcome Int
foreign import prim "handle::open_as" openAs :: String -> String -> Int -> Outcome Int
foreign import prim "handle::open_temporary_as" openTemporaryAs :: String -> String -> String -> Bool -> Outcome Int
foreign import prim "handle::close" close :: Int -> Outcome ()
foreign import prim "handle::flush" flush :: Int -> Outcome ()
foreign import prim "handle::write_char" writeChar :: Int -> Char -> Outcome ()
foreign import prim "handle::write" write :: Int -> String -> Outcome ()
foreign import prim "handle::write_line" writeLine :: Int -> String -> Outcome ()
foreign import prim "handle::read_char" readChar :: Int -> Outcome Char
foreign import prim "handle::peek_char" peekChar :: Int -> Outcome Char
foreign import prim "handle::read_line" readLine :: Int -> Outcome String
foreign import prim "handle::read_rest" readRest :: Int -> Outcome String
foreign import prim "handle::read_all" readAll :: Int -> Outcome String
foreign import prim "handle::is_at_end" isAtEnd :: Int -> Outcome Bool
foreign import prim "handle::await_input" awaitInput :: Int -> Int -> Outcome Bool
foreign import prim "handle::has_property" hasProperty :: Int -> Int -> Outcome Bool
foreign import prim "handle::buffering" buffering :: Int -> Outcome Int
foreign import prim "handle::block_size" blockSize :: Int -> Outcome Int
foreign import prim "handle::set_buffering" setBuffering :: Int -> Int -> Outcome ()
foreign import prim "handle::set_block_size" setBlockSize :: Int -> Int -> Outcome ()
foreign import prim "handle::set_binary" setBinary :: Int -> Bool -> Outcome ()
foreign import prim "handle::encoding" encoding :: Int -> Outcome (Int, Int)
foreign import prim "handle::set_encoding" setEncoding :: Int -> Int -> Int -> Outcome ()
foreign import prim "handle::set_line_ends" setLineEnds :: Int -> Bool -> Bool -> Outcome ()
foreign import prim "handle::set_echo" setEcho :: Int -> Bool -> Outcome ()
foreign import prim "handle::seek" seek :: Int -> Int -> Int -> Outcome Int
foreign import prim "handle::position" position :: Int -> Outcome Int
foreign import prim "handle::size" size :: Int -> Outcome Int
foreign import prim "handle::set_size" setSize :: Int -> Int -> Outcome ()

stdin, stdout, stderr :: Handle
stdin = Handle (standardStream 0)
stdout = Handle (standardStream 1)
stderr = Handle (standardStream 2)

onHandle :: Handle -> (Int -> Outcome a) -> IO a
onHandle (Handle stream) operation = onStream stream operation

opened :: IO Int -> IO Handle
opened action = action >>= ownStream >>= \stream -> return $! Handle stream

nameOf :: Handle -> String
nameOf handle = unsafePerformIO (onHandle handle (\number -> let name = handleName number in name `seq` (# realWorld#, name #)))

putChar :: Char -> IO ()
putChar c = IO (\_ -> writeChar 1 c)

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
readFile' path = withFile path ReadMode hGetContents'

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = opened (IO (\_ -> open path (dataToTag mode)))
openBinaryFile path mode = opened (IO (\_ -> openAs "openBinaryFile" path (dataToTag mode))) >>= \handle ->
  handle <$ hSetBinaryMode handle True

-- | Makes a new file that only its owner can read.
openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = temporary "openTempFile" True False folder template
openBinaryTempFile folder template = temporary "openBinaryTempFile" True True folder template

openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions ::
  FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = temporary "openTempFileWithDefaultPermissions" False False
openBinaryTempFileWithDefaultPermissions = temporary "openBinaryTempFileWithDefaultPermissions" False True

temporary :: String -> Bool -> Bool -> FilePath -> String -> IO (FilePath, Handle)
temporary location isPrivate isBinary folder template
  | '/' `elem` template = failIO ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = do
      handle <- opened (IO (\_ -> openTemporaryAs location folder template isPrivate))
      hSetBinaryMode handle isBinary
      name <- evaluate (nameOf handle)
      return (name, handle)

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

hClose, hFlush :: Handle -> IO ()
hClose handle = onHandle handle close
hFlush handle = onHandle handle flush

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = onHandle handle (\number -> writeChar number c)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = onHandle handle (\number -> write number text)
hPutStrLn handle text = onHandle handle (\number -> writeLine number text)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar handle = onHandle handle readChar
hLookAhead handle = onHandle handle peekChar

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine handle = onHandle handle readLine
hGetContents handle = onHandle handle readRest
hGetContents' handle = onHandle handle readAll

-- | Whether a character can be read within so many milliseconds. A negative number sets no limit.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = onHandle handle (\number -> awaitInput number milliseconds)

hIsEOF, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hReady :: Handle -> IO Bool
hIsEOF handle = onHandle handle isAtEnd
hIsOpen = is Open
hIsClosed = is Closed
hIsReadable = is Readable
hIsWritable = is Writable
hIsSeekable = is Seekable
hIsTerminalDevice = is Terminal
hReady handle = hWaitForInput handle 0

is :: Property -> Handle -> IO Bool
is property handle = onHandle handle (\number -> hasProperty number (dataToTag property))

hShow :: Handle -> IO String
hShow handle = firstOf [(is Closed handle, return "{closed}")] $ do
  use <- firstOf [(fmap not (is Open handle), return "semi-closed"), (is Appending handle, return "writable (append)")] $ do
    canRead <- is Readable handle
    canWrite <- is Writable handle
    isFile <- is Seekable handle
    return (if not canRead then "writable" else if not canWrite then "readable" else if isFile then "read-writable" else "duplex (read-write)")
  mode <- hGetBuffering handle
  let buffer = case mode of
        NoBuffering -> "none"
        LineBuffering -> "line"
        BlockBuffering given -> "block (" ++ show (maybe 2048 id given) ++ ")"
  return ("{loc=" ++ nameOf handle ++ ",type=" ++ use ++ ",buffering=" ++ buffer ++ "}")
  where
    firstOf :: [(IO Bool, IO String)] -> IO String -> IO String
    firstOf choices fallback = foldr (\(test, yes) no -> test >>= \holds -> if holds then yes else no) fallback choices

-- | Without buffering, a terminal gives each key at once.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = onHandle handle $ \number -> case mode of
  BlockBuffering (Just bytes) -> setBlockSize number bytes
  _ -> setBuffering number (dataToTag mode)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = do
  mode <- onHandle handle buffering
  bytes <- onHandle handle blockSize
  return ([NoBuffering, LineBuffering, BlockBuffering (if bytes > 0 then Just bytes else Nothing)] !! mode)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = () <$ onHandle handle (\number -> seek number (dataToTag mode) (fromInteger offset))

hTell, hFileSize :: Handle -> IO Integer
hTell handle = fmap toInteger (onHandle handle position)
hFileSize handle = fmap toInteger (onHandle handle size)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle bytes = onHandle handle (\number -> setSize number (fromInteger bytes))

-- | In binary mode each character is one byte.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = onHandle handle (\number -> setBinary number binary)

utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, latin1, char8, localeEncoding :: TextEncoding
utf8 = encodingOf Utf8 Fail
utf8_bom = encodingOf Utf8Marked Fail
utf16 = encodingOf Utf16Marked Fail
utf16le = encodingOf Utf16Little Fail
utf16be = encodingOf Utf16Big Fail
utf32 = encodingOf Utf32Marked Fail
utf32le = encodingOf Utf32Little Fail
utf32be = encodingOf Utf32Big Fail
latin1 = encodingOf Latin1 Fail
char8 = encodingOf Char8 Fail
localeEncoding = utf8

encodingOf :: Scheme -> Recovery -> TextEncoding
encodingOf scheme recovery = TextEncoding (Encoding (words names !! fromEnum scheme) scheme recovery)
  where
    names = "UTF-8 UTF-8BOM UTF-16 UTF16-LE UTF-16BE UTF-32 UTF-32LE UTF-32BE ISO-8859-1 ISO-8859-1 ASCII"

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding (Encoding _ scheme recovery)) =
  onHandle handle (\number -> setEncoding number (fromEnum scheme) (fromEnum recovery))

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = do
  isBinary <- is Binary handle
  (scheme, recovery) <- onHandle handle encoding
  return (if isBinary then Nothing else Just (encodingOf (toEnum scheme) (toEnum recovery)))

-- | The name may end in @\/\/IGNORE@, @\/\/TRANSLIT@ or @\/\/ROUNDTRIP@.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding wanted = case (lookup (filter (/= '-') (map toUpper name)) schemes, lookup ending recoveries) of
  (Just (scheme, isAlias), Just recovery) ->
    return (if isAlias then TextEncoding (Encoding name scheme recovery) else encodingOf scheme recovery)
  _ -> raiseIO "does not exist" "mkTextEncoding" ("unknown encoding:" ++ wanted) ""
  where
    (name, ending) = break (== '/') wanted
    recoveries = [("", Fail), ("//IGNORE", Ignore), ("//TRANSLIT", Replace), ("//ROUNDTRIP", Roundtrip)]
    -- An alias keeps the spelling that it is given.
    schemes = [("ASCII", (Ascii, True)), ("ISO_88591", (Latin1, True)), ("", (Utf8, True))] ++
      [ (spelling, (scheme, False))
      | (scheme, spellings) <-
          [ (Utf8, "UTF8"), (Utf16Marked, "UTF16"), (Utf16Little, "UTF16LE"), (Utf16Big, "UTF16BE")
          , (Utf32Marked, "UTF32"), (Utf32Little, "UTF32LE"), (Utf32Big, "UTF32BE")
          , (Latin1, "ISO88591 ISO_88591:1987 ISOIR100 LATIN1 L1 IBM819 CP819 CSISOLATIN1")
          , (Ascii, "USASCII US ANSI_X3.41968 ANSI_X3.41986 ISOIR6 ISO_646.IRV:1991 ISO646US IBM367 CP367 CSASCII")
          ]
      , spelling <- words spellings
      ]

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle offset) = show handle ++ " at position " ++ show offset

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle offset) = hSeek handle AbsoluteSeek offset

-- | Only a terminal can echo.
hGetEcho :: Handle -> IO Bool
hGetEcho handle = hIsTerminalDevice handle >>= \isTerminal -> if isTerminal then is Echoing handle else return False

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle wanted = do
  isTerminal <- hIsTerminalDevice handle
  if isTerminal then onHandle handle (\number -> setEcho number wanted) else return ()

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
hSetNewlineMode handle (NewlineMode input output) =
  onHandle handle (\number -> setLineEnds number (input == CRLF) (output == CRLF))
