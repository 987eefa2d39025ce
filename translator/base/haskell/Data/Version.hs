-- | Version numbers.
module Data.Version (Version (..), showVersion, makeVersion) where

import Data.List (intercalate, sort)

data Version = Version {versionBranch :: [Int], versionTags :: [String]}
  deriving (Read, Show)

-- | The order of the tags does not matter.
instance Eq Version where
  a == b = versionBranch a == versionBranch b && sort (versionTags a) == sort (versionTags b)

instance Ord Version where
  compare a b = compare (versionBranch a) (versionBranch b)

showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "." (map show branch) ++ concatMap ('-' :) tags

makeVersion :: [Int] -> Version
makeVersion branch = Version branch []
