module Test.Tasty.HUnit (testCase, Assertion, assertBool, (@?=)) where

import Control.Monad (unless)
import Test.Framework.Providers.HUnit
import Test.HUnit

assertBool :: String -> Bool -> Assertion
assertBool message holds = unless holds (fail message)
