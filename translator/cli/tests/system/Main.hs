-- Each argument names a scene, which scenes.sh sets up.
import Control.Concurrent
import Control.Exception
import Control.Monad
import GHC.IO.Exception
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import System.Mem

report :: Show a => String -> IO a -> IO ()
report name action = tryIOError action >>= \outcome -> putStrLn (name ++ ": " ++ either details show outcome)
  where
    details e = show (show e, ioe_handle e, ioe_errno e)

main :: IO ()
main = getArgs >>= scene

scene :: [String] -> IO ()
scene ["states"] = do
  writeFile "d" "abc"
  closed <- openFile "d" ReadMode
  hClose closed
  semi <- openFile "d" ReadMode
  rest <- hGetContents semi
  appending <- openFile "a" AppendMode
  both <- openFile "b" ReadWriteMode
  forM_ [closed, semi, appending, both] $ \h -> do
    hShow h >>= putStrLn
    mapM_ (\mode -> report "buffering" (hSetBuffering h mode >> hGetBuffering h)) (map (BlockBuffering . Just) [0, -1, 10])
    mapM_ (\ask -> report "is" (ask h)) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hGetEcho, hReady, hIsEOF]
    mapM_ (\act -> report "do" (act h)) [hFlush, (`hPutChar` 'x'), (`hPutStr` "a\xD800"), \h -> hSeek h AbsoluteSeek (-1)]
    mapM_ (\ask -> report "number" (ask h)) [hTell, hFileSize]
    report "all" (hGetContents' h)
  hClose semi
  report "late" (evaluate (length rest))
  report "folder" (openFile "." ReadMode)
  report "folder" (openFile "." WriteMode)
  report "absent" (openBinaryFile "no/x" ReadMode)
  report "surrogate" (openFile "\xD800" ReadMode)
  report "device" (withFile "/dev/null" ReadMode hFileSize)
  report "redirected" ((,) <$> hIsSeekable stdin <*> hFileSize stdin)
  report "overwritten" $ withFile "d" ReadWriteMode $ \h ->
    hGetChar h >> hPutChar h 'X' >> hTell h >>= \at -> hSeek h AbsoluteSeek 0 >> (,) at <$> hGetLine h
scene ["locks"] = do
  old <- readFile "notes"
  forM_ ["./notes", "hard", "soft"] $ \name -> report name (writeFile name "lost")
  report "second reader" (readFile' "hard")
  putStr old
  report "after the end" (writeFile "soft" "new")
  openFile "notes" WriteMode >>= (`hPutStr` "abandoned")
  performGC >> threadDelay 200000
  report "collected" (readFile' "notes")
scene ["encodings"] = do
  let bytes = withBinaryFile "e" ReadMode hGetContents'
      using mode encoding act = withFile "e" mode (\h -> hSetEncoding h encoding >> act h)
      lenient = [name ++ ending | name <- ["UTF-8", "US-ASCII"], ending <- ["//IGNORE", "//TRANSLIT", "//ROUNDTRIP"]]
  named <- mapM mkTextEncoding ("l1" : lenient)
  forM_ ([utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, latin1, char8] ++ named) $ \encoding -> do
    report "name" (using WriteMode encoding hGetEncoding)
    report "written" (using WriteMode encoding (`hPutStr` "a\233\955\x1F600\n") >> bytes)
    report "read" (using ReadMode encoding hGetContents')
  withBinaryFile "e" WriteMode (`hPutStr` "a\xE9z\xE2\x82")
  forM_ (utf8 : named) $ \encoding -> report "damaged" (using ReadMode encoding hGetContents')
  withBinaryFile "e" WriteMode (`hPutStr` "\xFF\xFE\&a\0")
  report "marked" (using ReadMode utf16 hGetLine)
  report "unknown" (mkTextEncoding "UTF-8//OTHER")
  withFile "e" WriteMode (\h -> hSetNewlineMode h (NewlineMode CRLF CRLF) >> hPutStr h "\n" >> hSetBinaryMode h True >> hPutStr h "\r\r\nx\r")
  report "line ends" ((,) <$> bytes <*> withFile "e" ReadMode (\h -> hSetNewlineMode h universalNewlineMode >> hGetContents' h))
  writeFile "e" ('x' : replicate 9000 '\955')
  report "across buffers" (length <$> readFile "e" >>= evaluate)
scene ["first-line"] = getContents >>= putStrLn . head . lines
scene ["endless"] = mapM_ print [1 :: Int ..] `finally` hPutStrLn stderr "cleaned up"
scene ["full"] = forM_ [putStrLn "x" >> hFlush stdout, putStr (replicate 9000 'x'), hClose stdout] $ \action ->
  tryIOError action >>= hPrint stderr
scene ["many"] = replicateM_ 3000 (readFile "scenes.sh" >>= evaluate . head) >> putStrLn "done"
scene ["temporary"] = do
  forM_ [openTempFile "." "private.txt", openTempFileWithDefaultPermissions "." "public.txt"] (>>= hClose . snd)
  report "template" (openTempFile "." "a/b")
scene ["copy", name] = print name >> readFile name >>= writeFile (name ++ ".copy")
scene ["interrupted", how] = handle (\e -> print (e :: AsyncException) >> getMaskingState >>= print >> throwIO e) $ do
  putStrLn "started"
  writeFile "ready" ""
  case how of
    "sleeping" -> threadDelay 60000000
    "reading" -> void getLine
    "masked" -> uninterruptibleMask_ (threadDelay 1500000 >> putStrLn "slept") >> threadDelay 60000000
    _ -> print (length (filter (null . show) [1 :: Integer ..]))
scene ["masks"] = do
  let state = getMaskingState >>= print
  bracket state (const state) (const state)
  uninterruptibleMask (\restore -> state >> mask_ state >> restore state >> interruptible state)
  mask_ (interruptible state)
  (throwIO Overflow `catch` \Overflow -> state) >> state
scene ["keys"] = do
  hSetEcho stdin False
  hSetBuffering stdin NoBuffering
  writeFile "ready" ""
  key <- getChar
  echoes <- hGetEcho stdin
  writeFile "keys" (show (key, echoes) ++ "\n")
scene ["signal"] = exitWith (ExitFailure (-15))
scene ["deep"] = print (foldr (+) 0 [1 .. 100000 :: Integer])
scene _ = exitFailure
