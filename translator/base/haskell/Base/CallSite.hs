{-# LANGUAGE NoImplicitPrelude #-}

-- | In a program, the translator tells 'error' and 'undefined' where they are called.
module Base.CallSite (errorAt, undefinedAt, withoutCallStack) where

import GHC.Base

heading :: String
heading = "\nCallStack (from HasCallStack):\n  error, called at "

errorAt :: String -> String -> a
errorAt site message = error (message ++ heading ++ site)

undefinedAt :: String -> a
undefinedAt site = errorAt ("libraries/base/GHC/Err.hs:75:14 in base:GHC.Err\n  undefined, called at " ++ site) "Prelude.undefined"

-- | Splits the text of an error into its message and its call stack.
withoutCallStack :: String -> (String, String)
withoutCallStack [] = ([], [])
withoutCallStack text@(c : rest)
  | heading `begins` text = ([], rest)
  | otherwise = let (message, stack) = withoutCallStack rest in (c : message, stack)
  where
    begins :: String -> String -> Bool
    begins (x : xs) (y : ys) = x == y && begins xs ys
    begins prefix _ = prefix == ""
