-- | Call stacks. 'HasCallStack' is only a mark: the translator passes a stack to the functions that have it.
module GHC.Stack.Types
  ( HasCallStack, CallStack (..), SrcLoc (..), emptyCallStack, getCallStack, pushCallStack, freezeCallStack, fromCallSiteList
  ) where

class HasCallStack

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

instance Show CallStack where
  showsPrec _ stack = shows (getCallStack stack)

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place stack) = (function, place) : getCallStack stack
getCallStack (FreezeCallStack stack) = getCallStack stack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (function, place) stack = PushCallStack function place stack

freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack EmptyCallStack
