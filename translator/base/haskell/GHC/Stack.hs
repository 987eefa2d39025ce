module GHC.Stack
  ( module GHC.Stack.Types, callStack, popCallStack, withFrozenCallStack, prettyCallStack, prettySrcLoc
  , currentCallStack, whoCreated, renderStack, errorWithStackTrace, module GHC.Stack.CCS
  ) where

import Data.OldList (intercalate)
import GHC.Stack.CCS hiding (currentCallStack, renderStack, whoCreated)
import GHC.Stack.Types

-- | The translator puts the stack in the place of each use.
callStack :: CallStack
callStack = emptyCallStack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ below) = below
popCallStack stack = stack

withFrozenCallStack :: a -> a
withFrozenCallStack x = x

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> intercalate "\n" ("CallStack (from HasCallStack):" : map line calls)
  where
    line (function, place) = "  " ++ function ++ ", called at " ++ prettySrcLoc place

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package moduleName file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", moduleName]

currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = return []

renderStack :: [String] -> String
renderStack calls = "CallStack (from -prof):" ++ concatMap ("\n  " ++) (reverse calls)

errorWithStackTrace :: String -> a
errorWithStackTrace = error
