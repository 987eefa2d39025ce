-- | What GHC's build writes about the release.
module GHC.Version where

import Prelude (String)

cProjectVersion, cProjectVersionInt, cProjectGitCommitId :: String
cProjectVersion = "9.0.2"
cProjectVersionInt = "900"
cProjectGitCommitId = "6554ff2843d53dddeb875cb145ab892725eac54c"

cProjectPatchLevel, cProjectPatchLevel1, cProjectPatchLevel2 :: String
cProjectPatchLevel = "2"
cProjectPatchLevel1 = "2"
cProjectPatchLevel2 = ""
