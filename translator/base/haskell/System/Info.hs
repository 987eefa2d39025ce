-- | The compiler and the system whose behaviour the translation has.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)

os, arch, compilerName :: String
os = "linux"
arch = "x86_64"
compilerName = "ghc"

compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
