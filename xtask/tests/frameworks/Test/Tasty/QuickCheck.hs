module Test.Tasty.QuickCheck (testProperty, module Test.QuickCheck) where

import Test.Framework.Providers.QuickCheck2
import Test.QuickCheck
