{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, PolyKinds #-}

module GHC.Records (HasField (..)) where

-- | The translator makes an instance for each field of a record.
class HasField name record field | name record -> field where
  getField :: record -> field
