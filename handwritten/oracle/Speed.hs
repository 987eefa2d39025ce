{-# LANGUAGE BangPatterns #-}

-- | Times GHC's own passes and parser. Each prints its CPU seconds, and then a checksum of its work.
module Speed (timePass, timeParser) where

import Control.Exception (evaluate)
import Control.Monad (forM)
import Data.List (foldl')
import GHC (getSession, getSessionDynFlags, parseDynamicFlags, runGhc, setSessionDynFlags)
import GHC.Core.Opt.Exitify (exitifyProgram)
import GHC.Data.StringBuffer (hGetStringBuffer)
import GHC.Driver.Pipeline (preprocess)
import GHC.Parser (parseModule)
import GHC.Parser.Lexer (ParseResult (..), mkPState, unP)
import GHC.Plugins
import GHC.Types.Unique (getKey)
import Reading
import System.CPUTime (getCPUTime)
import Tree

-- | As in the model's benchmark.
rounds :: Int
rounds = 10

timed :: IO Int -> IO (Double, Int)
timed work = do
  start <- getCPUTime
  checksum <- work >>= evaluate
  end <- getCPUTime
  pure (fromIntegral (end - start) / 1e12, checksum)

report :: [(Double, Int)] -> IO ()
report results = putStrLn (show (sum (map fst results)) ++ " " ++ show (sum (map snd results)))

timePass :: String -> [FilePath] -> IO ()
timePass name paths = do
  programs <- mapM (fmap (program . readFile' . parseTrees) . readFile) paths
  _ <- evaluate (sum (map checksumOf programs))
  forM [1 .. rounds] (\round' -> timed (pure (foldl' (+) 0 (map (run name round') programs)))) >>= report

-- | The checksum starts from the round, so that no round can reuse the result of another.
run :: String -> Int -> CoreProgram -> Int
run name start binds
  | name == "exitifyProgram" = foldl' visitBinding start (exitifyProgram binds)
  | otherwise = foldl' (\total (_, value) -> visit total (substExpr subst value)) start (flattenBinds binds)
  where
    subst = extendIdSubstList (mkEmptySubst (mkInScopeSet (mkVarSet binders))) [(binder, Var binder) | binder <- binders]
    binders = bindersOfBinds binds
{-# NOINLINE run #-}

checksumOf :: CoreProgram -> Int
checksumOf = foldl' visitBinding 0

-- | Evaluates every node and variable, and adds up their uniques.
visit :: Int -> CoreExpr -> Int
visit !total whole = case whole of
  Var var -> visitVar total var
  App function argument -> visit (visit total function) argument
  Lam binder body -> visit (visitVar total binder) body
  Let bind body -> visit (visitBinding total bind) body
  Case scrutinee binder _ alternatives -> foldl' visitAlternative (visitVar (visit total scrutinee) binder) alternatives
  Cast inner _ -> visit total inner
  _ -> total + 1
  where
    visitAlternative subtotal (_, fields, body) = visit (foldl' visitVar subtotal fields) body

visitBinding :: Int -> CoreBind -> Int
visitBinding total (NonRec binder value) = visit (visitVar total binder) value
visitBinding total (Rec pairs) = foldl' (\subtotal (binder, value) -> visit (visitVar subtotal binder) value) total pairs

visitVar :: Int -> Var -> Int
visitVar total var = total + getKey (varUnique var)

-- | Takes GHC's library folder, and flags and files. Preprocessing is not timed.
timeParser :: FilePath -> [String] -> IO ()
timeParser libraries arguments = runGhc (Just libraries) $ do
  defaults <- getSessionDynFlags
  (flags, paths, _) <- parseDynamicFlags defaults (map noLoc arguments)
  session <- setSessionDynFlags flags >> getSession
  liftIO (mapM (parseOne session . unLoc) paths >>= report)

parseOne :: HscEnv -> FilePath -> IO (Double, Int)
parseOne session path = do
  (flags, preprocessed) <- either (const (fail ("cannot preprocess " ++ path))) pure =<< preprocess session path Nothing Nothing
  text <- hGetStringBuffer preprocessed
  timed $ case unP parseModule (mkPState flags text (mkRealSrcLoc (mkFastString path) 1 1)) of
    POk _ _ -> pure 1
    PFailed _ -> fail ("cannot parse " ++ path)
