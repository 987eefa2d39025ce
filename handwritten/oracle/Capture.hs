-- | Compiles modules with optimization, and writes the Core of each as it is just before exitification.
module Capture (capture) where

import Control.Monad (when)
import Erasure
import GHC hiding (Type)
import GHC.Plugins
import System.Exit (exitFailure)
import Tree
import Writing

-- | Takes GHC's library folder, the folder to write to, and flags and modules as for @ghc --make@.
capture :: FilePath -> FilePath -> [String] -> IO ()
capture libraries folder arguments = runGhc (Just libraries) $ do
  defaults <- getSessionDynFlags
  (flags, modules, _) <- parseDynamicFlags defaults (map noLoc (["-O2", "-w", "-fplugin-trustworthy"] ++ arguments))
  let plugin = defaultPlugin {installCoreToDos = \_ -> pure . concatMap (beforeExitify folder)}
  _ <- setSessionDynFlags flags {ghcLink = NoLink, staticPlugins = [StaticPlugin (PluginWithArgs plugin [])]}
  mapM (\name -> guessTarget (unLoc name) Nothing) modules >>= setTargets
  outcome <- load LoadAllTargets
  when (failed outcome) (liftIO exitFailure)

beforeExitify :: FilePath -> CoreToDo -> [CoreToDo]
beforeExitify folder CoreDoExitify = [CoreDoPluginPass "capture" write, CoreDoExitify]
  where
    write guts = guts <$ liftIO (writeFile (path guts) (concatMap (`render` "\n") (contents guts)))
    path guts = folder ++ "/" ++ moduleNameString (moduleName (mg_module guts)) ++ ".core"
    contents guts = form "core" [Word "1"] : map (binding erased) (eraseProgram (mg_binds guts))
beforeExitify _ pass = [pass]
