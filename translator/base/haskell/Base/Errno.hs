{-# LANGUAGE MagicHash #-}

module Base.Errno where

import Base.Runtime
import GHC.IO.Exception (IOErrorType (..))

foreign import prim "address::error_number" errorNumber :: State# RealWorld -> Outcome Int
foreign import prim "address::set_error_number" setErrorNumber :: Int -> State# s -> State# s
foreign import prim "address::describe_error" describeError :: Int -> (String, String)

-- | Undoes 'show'.
errorTypeNamed :: String -> IOErrorType
errorTypeNamed text = named AlreadyExists
  where
    named kind = if show kind == text then kind else if kind == Interrupted then OtherError else named (succ kind)
