{-# LANGUAGE Safe #-}

module UnsafeImport where

import System.IO.Unsafe
