-- | Call stacks. The translator keeps none, so the constraint 'HasCallStack' costs nothing and each stack is empty.
module GHC.Stack.Types
  ( HasCallStack, CallStack, SrcLoc (..), emptyCallStack, getCallStack, pushCallStack, freezeCallStack, fromCallSiteList
  ) where

class HasCallStack

newtype CallStack = CallStack [(String, SrcLoc)]

instance Show CallStack where
  showsPrec _ (CallStack calls) = shows calls

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

emptyCallStack :: CallStack
emptyCallStack = CallStack []

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack (CallStack calls) = calls

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack call (CallStack calls) = CallStack (call : calls)

freezeCallStack :: CallStack -> CallStack
freezeCallStack stack = stack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack
