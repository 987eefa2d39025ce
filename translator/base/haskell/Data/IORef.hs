module Data.IORef (module GHC.IORef) where

import GHC.IORef
