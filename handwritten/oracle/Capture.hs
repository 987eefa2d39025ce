-- | Compiles modules with optimization, and writes the Core of each as it is just before exitification.
module Capture (capture) where

import Control.Monad (when)
import Data.Char (isAlphaNum, isAscii)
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
    contents guts = form "core" [Word "1"] : map (binding erased . eraseBinding emptyVarEnv) (mg_binds guts)
beforeExitify _ pass = [pass]

-- | Every type is T0, and of a variable only its join arity stays.
erased :: Style
erased = Style plainName (maybe "" ((":join=" ++) . show) . isJoinId_maybe) (const "T0") dataConTagZ
  where
    -- The name "exit" is kept for what exitification makes.
    plainName var = case getOccString var of
      "exit" -> "exit'"
      name -> map (\c -> if isAscii c && isAlphaNum c || c `elem` "#$'" then c else '_') name

-- | The join points in scope, with their arities once types and coercions are gone.
type Joins = VarEnv Id

recount :: Joins -> CoreBind -> Joins
recount joins bind =
  extendVarEnvList
    joins
    [ (binder, binder `asJoinId` length (filter isValue (fst (collectNBinders arity value))))
    | (binder, value) <- flattenBinds [bind]
    , Just arity <- [isJoinId_maybe binder]
    ]

isValue :: Var -> Bool
isValue = not . isTyCoVar

eraseBinding :: Joins -> CoreBind -> CoreBind
eraseBinding joins (NonRec binder value) = NonRec (recounted joins binder) (erase joins value)
eraseBinding joins (Rec pairs) = Rec [(recounted joins binder, erase joins value) | (binder, value) <- pairs]

recounted :: Joins -> Var -> Var
recounted joins var = if isJoinId var then lookupWithDefaultVarEnv joins var var else var

erase :: Joins -> CoreExpr -> CoreExpr
erase joins whole = case whole of
  Var var -> Var (recounted joins var)
  App function argument | isTyCoArg argument -> go function
  App function argument -> App (go function) (go argument)
  Lam binder body -> (if isValue binder then Lam binder else id) (go body)
  Let (NonRec binder _) body | not (isValue binder) -> go body
  Let bind body -> let inner = recount joins bind in Let (eraseBinding inner bind) (erase inner body)
  Case scrutinee binder ty alternatives ->
    Case (go scrutinee) binder ty [(first, filter isValue fields, go body) | (first, fields, body) <- alternatives]
  Cast inner coercion -> Cast (go inner) coercion
  Tick _ inner -> go inner
  _ -> whole
  where
    go = erase joins
