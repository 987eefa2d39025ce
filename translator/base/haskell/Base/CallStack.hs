{-# LANGUAGE PolyKinds #-}

-- | What the translator calls where it passes a call stack along.
module Base.CallStack
  ( calledAt, unknownCallers, withCallStack, errorWith, undefinedWith, fromJustWith, assertAt, assertWith
  ) where

import Base.CallSite (withFrames)
import Control.Exception (AssertionFailed (AssertionFailed), throw)
import GHC.Stack
import GHC.Types (TYPE)

-- | The function, the module and the file of a call, where it starts and where it ends.
calledAt :: String -> String -> String -> Int -> Int -> Int -> Int -> CallStack -> CallStack
calledAt function moduleName file line column lastLine lastColumn stack =
  pushCallStack (function, SrcLoc "main" moduleName file line column lastLine lastColumn) stack

unknownCallers :: CallStack
unknownCallers = emptyCallStack

-- | Stands for @let ?callStack = ..@ until the translator has passed the stack on.
withCallStack :: CallStack -> a -> a
withCallStack _ x = x

withStack :: CallStack -> String -> String
withStack stack message = case prettyCallStack stack of
  "" -> message
  text -> message ++ '\n' : text

errorWith :: CallStack -> String -> (a :: TYPE r)
errorWith stack message = error (withStack stack message)

undefinedWith :: CallStack -> (a :: TYPE r)
undefinedWith stack = errorWith (pushCallStack ("error", place) stack) "Prelude.undefined"
  where
    place :: SrcLoc
    place = SrcLoc "base" "GHC.Err" "libraries/base/GHC/Err.hs" 75 14 75 39

fromJustWith :: CallStack -> Maybe a -> a
fromJustWith _ (Just x) = x
fromJustWith stack Nothing = errorWith (pushCallStack ("error", place) stack) "Maybe.fromJust: Nothing"
  where
    place :: SrcLoc
    place = SrcLoc "base" "Data.Maybe" "libraries/base/Data/Maybe.hs" 148 21 148 52

assertAt :: String -> Bool -> a -> a
assertAt frames holds x = if holds then x else throw (AssertionFailed (withFrames frames "Assertion failed"))

assertWith :: CallStack -> Bool -> a -> a
assertWith stack holds x = if holds then x else throw (AssertionFailed (withStack stack "Assertion failed"))
