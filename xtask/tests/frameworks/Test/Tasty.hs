module Test.Tasty (TestTree, TestName, testGroup, defaultMain) where

import Test.Framework hiding (defaultMain)
import qualified Test.Framework

type TestTree = Test

type TestName = String

defaultMain :: TestTree -> IO ()
defaultMain tests = Test.Framework.defaultMain [tests]
