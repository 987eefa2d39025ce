module Test.Framework.Providers.QuickCheck2 (testProperty) where

import System.Environment (getArgs)
import Test.Framework
import Test.QuickCheck

-- | The property must hold 100 times, among at most 2,000 tries. The program's argument limits the sizes.
testProperty :: Testable p => String -> p -> Test
testProperty name p = Single ("property " ++ name) $ do
  limit <- foldr (const . read) 100 <$> getArgs
  judge (100 :: Int) (take 2000 (verdicts limit p))
  where
    judge 0 _ = pure ()
    judge _ [] = fail "too many cases were discarded"
    judge wanted (Holds : rest) = judge (wanted - 1) rest
    judge wanted (Discarded : rest) = judge wanted rest
    judge _ (Fails notes : _) = fail (unwords notes)
