module Test.QuickCheck.Property (Property (..)) where

import Test.QuickCheck
