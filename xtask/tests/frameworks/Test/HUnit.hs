-- | As much of HUnit's interface as the tests of containers use.
module Test.HUnit (Assertion, Test, Testable, (@?=)) where

import Control.Monad (unless)

infix 1 @?=

type Assertion = IO ()

-- | The tests name these two only to hide them.
data Test

class Testable t

(@?=) :: (Eq a, Show a) => a -> a -> Assertion
actual @?= expected = unless (actual == expected) (fail (show actual ++ " /= " ++ show expected))
