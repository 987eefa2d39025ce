-- | What GHC's build writes about the machine that the compiler runs on.
module GHC.Platform.Host where

import GHC.Platform

cHostPlatformMini :: PlatformMini
cHostPlatformMini = PlatformMini ArchX86_64 OSLinux

cHostPlatformArch :: Arch
cHostPlatformArch = platformMini_arch cHostPlatformMini

cHostPlatformOS :: OS
cHostPlatformOS = platformMini_os cHostPlatformMini
