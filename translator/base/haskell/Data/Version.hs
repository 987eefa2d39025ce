{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, StandaloneDeriving, TypeFamilies #-}

module Data.Version (Version (..), showVersion, parseVersion, makeVersion) where

import Base.Data (Data)
import Data.Char (isAlphaNum, isDigit)
import Data.List (intercalate, sort)
import GHC.Exts (IsList (..))
import GHC.Generics (Generic)
import Text.ParserCombinators.ReadP

data Version = Version {versionBranch :: [Int], versionTags :: [String]}
  deriving (Show, Read)

instance Eq Version where
  x == y = versionBranch x == versionBranch y && sort (versionTags x) == sort (versionTags y)

instance Ord Version where
  compare x y = compare (versionBranch x) (versionBranch y)

showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "." (map show branch) ++ concatMap ('-' :) tags

makeVersion :: [Int] -> Version
makeVersion branch = Version branch []

parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (read <$> munch1 isDigit) (char '.') <*> many (char '-' >> munch1 isAlphaNum)

instance IsList Version where
  type Item Version = Int
  fromList = makeVersion
  toList = versionBranch

deriving instance Data Version
deriving instance Generic Version
