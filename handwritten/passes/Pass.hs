{-# LANGUAGE ImplicitPrelude #-}

-- | The Core passes, and how to run one on a bare program.
module Pass (Pass (..), passes, start, run) where

import GHC (getSession, getSessionDynFlags, parseDynamicFlags, runGhc, setSessionDynFlags)
import GHC.Builtin.Names (gHC_NUM, numClassName)
import GHC.Core.FamInstEnv (emptyFamInstEnv)
import GHC.Core.InstEnv (emptyInstEnv)
import GHC.Core.Opt.OccurAnal (occurAnalysePgm)
import GHC.Core.Opt.Pipeline (core2core)
import GHC.Hs.Doc (emptyArgDocMap, emptyDeclDocMap)
import GHC.Iface.Env (lookupOrigIO)
import GHC.Plugins
import GHC.Tc.Utils.Env (lookupGlobal)
import Generate (Overloading (..), checked)

data Pass = Pass
  { passName :: String
  , -- | The analyses whose results it reads.
    prerequisites :: [CoreToDo]
  , itself :: CoreToDo
  }

passes :: DynFlags -> [Pass]
passes flags =
  [ Pass "OccurAnal" [] occurrences
  , Pass "CSE" [] CoreCSE
  , Pass "CallArity" [] CoreDoCallArity
  , Pass "Exitify" [] CoreDoExitify
  , Pass "FloatIn" [] CoreDoFloatInwards
  , Pass "FloatOut" [] (CoreDoFloatOutwards (FloatOutSwitches (floatLamArgs flags) True True False))
  , Pass "LiberateCase" [] CoreLiberateCase
  , Pass "StaticArgs" [] CoreDoStaticArgs
  , Pass "Specialise" [] CoreDoSpecialising
  , Pass "SpecConstr" [] CoreDoSpecConstr
  , Pass "DmdAnal" [] CoreDoDemand
  , Pass "CprAnal" [CoreDoDemand] CoreDoCpr
  , Pass "WorkWrap" [CoreDoDemand, CoreDoCpr] CoreDoWorkerWrapper
  , Pass "Simplify" [] (CoreDoSimplify (maxSimplIterations flags) (SimplMode ["check"] (Phase 0) flags True True True True))
  ]
  where
    occurrences = CoreDoPluginPass "OccurAnal" (bindsOnlyPass (pure . occurAnalysePgm checked (const True) (const True) []))

-- | A session at @-O2@ on an installed GHC's library folder, which has the class 'Num'.
start :: FilePath -> IO (HscEnv, Overloading)
start libraries = runGhc (Just libraries) $ do
  defaults <- getSessionDynFlags
  (flags, _, _) <- parseDynamicFlags defaults (map noLoc ["-O2", "-v0", "-dno-debug-output", "-dsuppress-all", "-dno-suppress-type-applications"])
  _ <- setSessionDynFlags flags
  session <- getSession
  liftIO $ do
    Just numbers <- tyConClass_maybe . tyThingTyCon <$> lookupGlobal session numClassName
    dictionary <- lookupOrigIO session gHC_NUM (mkVarOcc "$fNumInt") >>= lookupGlobal session
    pure (session, Overloading numbers (tyThingId dictionary))

-- | GHC's own pipeline, with these passes in place of its usual ones.
run :: HscEnv -> [CoreToDo] -> CoreProgram -> IO CoreProgram
run session steps binds = mg_binds <$> core2core session {hsc_dflags = flags} (asModule binds)
  where
    plugin = defaultPlugin {installCoreToDos = \_ _ -> pure steps}
    flags = (hsc_dflags session) {staticPlugins = [StaticPlugin (PluginWithArgs plugin [])]}

asModule :: CoreProgram -> ModGuts
asModule binds =
  ModGuts
    { mg_module = checked, mg_binds = binds, mg_hsc_src = HsSrcFile, mg_loc = noSrcSpan, mg_exports = []
    , mg_deps = noDependencies, mg_usages = [], mg_used_th = False, mg_rdr_env = emptyGlobalRdrEnv
    , mg_fix_env = emptyFixityEnv, mg_tcs = [], mg_insts = [], mg_fam_insts = [], mg_patsyns = [], mg_rules = []
    , mg_foreign = NoStubs, mg_foreign_files = [], mg_warns = NoWarnings, mg_anns = [], mg_complete_sigs = []
    , mg_hpc_info = emptyHpcInfo False, mg_modBreaks = Nothing, mg_inst_env = emptyInstEnv
    , mg_fam_inst_env = emptyFamInstEnv, mg_safe_haskell = Sf_None, mg_trust_pkg = False, mg_doc_hdr = Nothing
    , mg_decl_docs = emptyDeclDocMap, mg_arg_docs = emptyArgDocMap
    }
