{-# LANGUAGE ImplicitPrelude, ScopedTypeVariables #-}

-- | Runs one pass on many programs, and reports what it breaks.
module Search (Sample (..), generated, search) where

import Collide (collide)
import Control.Exception (SomeException, evaluate, try)
import Control.Monad (filterM, forM, forM_)
import Data.List (minimumBy)
import Data.Maybe (isJust, isNothing)
import Data.Ord (comparing)
import GHC.Plugins
import GHC.Types.Cpr (topCprSig)
import GHC.Types.Demand (isStrictDmd)
import Generate (Overloading, program)
import Invariants
import Pass
import Random (runRandom)
import Shrink

-- | One program, before and after its binders were made to collide.
data Sample = Sample {plain :: CoreProgram, shadowed :: CoreProgram}

generated :: Overloading -> Int -> Sample
generated library seed = runRandom seed $ do
  binds <- program library (8 + seed `mod` 32)
  Sample binds <$> collide binds

-- | What the pass breaks, or else whether it has changed anything.
attempt :: HscEnv -> Pass -> CoreProgram -> IO (Either Violation Bool)
attempt session pass binds = try prepared >>= either (\(_ :: SomeException) -> pure (Right False)) (fmap (either panicked id) . try . checked)
  where
    panicked (problem :: SomeException) = Left (Violation Termination (vcat (map text (take 4 (lines (show problem))))))
    -- What an analysis breaks is in its own row.
    prepared = do
      before <- if null (prerequisites pass) then pure binds else run session (prerequisites pass) binds
      before <$ evaluate (sum (outline before))
    checked before = do
      after <- run session [itself pass] before
      evaluate (maybe (Right $! outline before /= outline after) Left (violation (hsc_dflags session) after))

-- | The shape of a program, with what the analyses note on its binders.
outline :: CoreProgram -> [Int]
outline = concatMap binding
  where
    binding bind = concat [0 : binder name ++ expression value | (name, value) <- flattenBinds [bind]]
    binder var
      | isId var = idCallArity var : map fromEnum [isDeadBinder var, isStrictDmd (idDemandInfo var), idCprInfo var /= topCprSig]
      | otherwise = []
    expression whole = case whole of
      App function argument -> 1 : expression function ++ expression argument
      Lam var body -> 2 : binder var ++ expression body
      Let bind body -> 3 : binding bind ++ expression body
      Case scrutinee var _ alternatives -> 4 : binder var ++ concatMap expression (scrutinee : rhssOfAlts alternatives)
      _ -> [5]

-- | Prints @pass NAME CHANGED FAILED-WITHOUT-SHADOWING FAILED-BY-INVARIANT...@, and then the smallest failure, indented.
search :: HscEnv -> [Sample] -> Pass -> IO ()
search session cases pass = do
  outcomes <- forM cases (attempt session pass . shadowed)
  let failures = [(each, invariant found) | (each, Left found) <- zip cases outcomes]
  innocent <- filterM (fmap (isJust . failure) . attempt session pass . plain . fst) failures
  let counts = length [() | Right True <- outcomes] + length failures : length innocent : [length (filter ((== kind) . snd) failures) | kind <- [minBound ..]]
  putStrLn (unwords ("pass" : passName pass : map show counts))
  forM_ [minimumBy (comparing size) (map (shadowed . fst) failures) | not (null failures)] $ \first -> do
    smallest <- shrink fails first
    found <- failure <$> attempt session pass smallest
    printAfter "  " (vcat (map ppr smallest))
    mapM_ (printAfter "  -- " . explanation) found
  where
    printAfter margin = mapM_ (putStrLn . (margin ++)) . filter (not . null) . lines . showSDocDump flags
    flags = hsc_dflags session
    failure = either Just (const Nothing)
    -- Core Lint may itself panic on a candidate.
    fails binds = do
      isValid <- either (\(_ :: SomeException) -> False) id <$> try (evaluate (isNothing (violation flags binds)))
      if isValid then isJust . failure <$> attempt session pass binds else pure False
