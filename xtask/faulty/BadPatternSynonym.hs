{-# LANGUAGE PatternSynonyms #-}

module BadPatternSynonym where

pattern First :: a -> (a, b)
pattern First a = (a, _)
