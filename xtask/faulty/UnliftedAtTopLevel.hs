{-# LANGUAGE MagicHash #-}

module UnliftedAtTopLevel where

import GHC.Exts

x :: Int#
x = 1#
