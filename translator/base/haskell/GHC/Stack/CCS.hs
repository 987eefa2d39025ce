-- | The stacks of cost centres. As in a program that is not built for profiling, each is the null pointer.
module GHC.Stack.CCS
  ( currentCallStack, whoCreated, CostCentreStack, CostCentre, getCurrentCCS, getCCSOf, clearCCS, ccsCC, ccsParent
  , ccLabel, ccModule, ccSrcSpan, ccsToStrings, renderStack
  ) where

import Foreign.C.String (CString, peekCString)
import Foreign.Ptr (Ptr, nullPtr)
import Foreign.Storable (peekByteOff)
import GHC.Stack (currentCallStack, renderStack, whoCreated)

data CostCentreStack

data CostCentre

getCurrentCCS, getCCSOf :: a -> IO (Ptr CostCentreStack)
getCurrentCCS _ = return nullPtr
getCCSOf _ = return nullPtr

clearCCS :: IO a -> IO a
clearCCS action = action

-- Both records start with a number, and their other fields are a word each.

ccsCC :: Ptr CostCentreStack -> IO (Ptr CostCentre)
ccsCC stack = peekByteOff stack 8

ccsParent :: Ptr CostCentreStack -> IO (Ptr CostCentreStack)
ccsParent stack = peekByteOff stack 16

ccLabel, ccModule, ccSrcSpan :: Ptr CostCentre -> IO CString
ccLabel centre = peekByteOff centre 8
ccModule centre = peekByteOff centre 16
ccSrcSpan centre = peekByteOff centre 24

-- | The outermost first, without the root.
ccsToStrings :: Ptr CostCentreStack -> IO [String]
ccsToStrings stack
  | stack == nullPtr = return []
  | otherwise = do
      centre <- ccsCC stack
      [home, label, place] <- mapM (\field -> field centre >>= peekCString) [ccModule, ccLabel, ccSrcSpan]
      if (home, label) == ("MAIN", "MAIN")
        then return []
        else (++ [home ++ "." ++ label ++ " (" ++ place ++ ")"]) <$> (ccsParent stack >>= ccsToStrings)
