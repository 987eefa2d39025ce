-- | What GHC's build writes about itself: a second stage, built on and for x86-64 Linux.
module GHC.Settings.Config (module GHC.Settings.Config, module GHC.Version) where

import GHC.Version
import Prelude (String)

cProjectName, cStage, cBooterVersion, cHostPlatformString, cBuildPlatformString :: String
cProjectName = "The Glorious Glasgow Haskell Compilation System"
cStage = "2"
cBooterVersion = cProjectVersion
cHostPlatformString = "x86_64-unknown-linux"
cBuildPlatformString = cHostPlatformString
