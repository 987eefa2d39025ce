-- | Runs tests, and prints a line for each: @ok@ or @FAILED@, its kind, and its name.
module Test.Framework (Test (..), testGroup, defaultMain) where

import Control.Exception (SomeException, try)
import System.IO (hFlush, stdout)

data Test = Single String (IO ()) | Group [Test]

testGroup :: String -> [Test] -> Test
testGroup _ = Group

defaultMain :: [Test] -> IO ()
defaultMain = mapM_ run
  where
    run (Group tests) = defaultMain tests
    run (Single title action) = (try action >>= putStrLn . either (failed title) (const ("ok " ++ title))) >> hFlush stdout

failed :: String -> SomeException -> String
failed title exception = "FAILED " ++ title ++ ": " ++ show exception
