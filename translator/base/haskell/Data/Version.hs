module Data.Version (Version (..), showVersion, makeVersion) where

import Data.List (intercalate, sort)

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
