{-# LANGUAGE NoImplicitPrelude, PolyKinds #-}

-- | In a program, the translator tells 'error' and 'undefined' where they are called. These are for a call
-- stack that it knows in full, and gives as text.
module Base.CallSite (errorAt, undefinedAt, fromJustAt, withFrames, withoutCallStack) where

import GHC.Base

heading :: String
heading = "\nCallStack (from HasCallStack):\n  "

withFrames :: String -> String -> String
withFrames frames message = message ++ heading ++ frames

errorAt :: String -> String -> (a :: TYPE r)
errorAt frames message = error (withFrames frames message)

undefinedAt :: String -> (a :: TYPE r)
undefinedAt frames = errorAt ("error, called at libraries/base/GHC/Err.hs:75:14 in base:GHC.Err\n  " ++ frames) "Prelude.undefined"

fromJustAt :: String -> Maybe a -> a
fromJustAt _ (Just x) = x
fromJustAt frames Nothing =
  errorAt ("error, called at libraries/base/Data/Maybe.hs:148:21 in base:Data.Maybe\n  " ++ frames) "Maybe.fromJust: Nothing"

-- | Splits the text of an error into its message and its call stack. The message may quote another stack.
withoutCallStack :: String -> (String, String)
withoutCallStack [] = ([], [])
withoutCallStack text@(c : rest)
  | heading `begins` text, (_, []) <- later = ([], rest)
  | otherwise = let (message, stack) = later in (c : message, stack)
  where
    later :: (String, String)
    later = withoutCallStack rest

    begins :: String -> String -> Bool
    begins (x : xs) (y : ys) = x == y && begins xs ys
    begins prefix _ = prefix == ""
