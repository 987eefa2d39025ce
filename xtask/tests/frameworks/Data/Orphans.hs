-- | GHC 9.0 has all of the instances that the real module adds.
module Data.Orphans () where
