{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Char (chr, eqChar, neChar) where

import GHC.Base
import GHC.Show

-- | The character with a code point.
chr :: Int -> Char
chr code
  | code >= 0 && code <= 0x10FFFF = unsafeChr code
  | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 11 code "")

eqChar, neChar :: Char -> Char -> Bool
eqChar a b = a == b
neChar a b = a /= b
