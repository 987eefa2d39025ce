{-# LANGUAGE MagicHash #-}

module GHC.Magic (lazy, inline, noinline, oneShot, runRW#) where

import GHC.Base
