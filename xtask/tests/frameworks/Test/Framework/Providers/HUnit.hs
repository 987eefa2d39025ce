module Test.Framework.Providers.HUnit (testCase) where

import Test.Framework
import Test.HUnit (Assertion)

testCase :: String -> Assertion -> Test
testCase name = Single ("case " ++ name)
