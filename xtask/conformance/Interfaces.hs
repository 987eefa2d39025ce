-- | Prints what GHC's interface files say of some modules, as declarations that check only if our `base` agrees.
--
-- The arguments are GHC's library folder and the modules, those to name a type by first. Each line has, with tabs
-- between them: the sort of item, its module, its label, the types that it needs, and a declaration of @ITEM@.
module Main (main) where

import Control.Monad (forM, forM_)
import Control.Monad.IO.Class (liftIO)
import Data.List (intercalate, nub)
import Data.Maybe (catMaybes, fromMaybe)
import GHC
import GHC.Core.Class (classTyCon)
import GHC.Core.ConLike (ConLike (..))
import GHC.Core.DataCon (dataConNonlinearType)
import GHC.Core.InstEnv (instEnvElts, instanceSig)
import GHC.Core.PatSyn (patSynBuilder)
import GHC.Core.TyCo.Tidy (tidyOpenTypes)
import GHC.Core.TyCon (isVisibleTyConBinder, tyConBinders)
import GHC.Core.Type (mkTyConApp, tyConsOfType)
import GHC.Driver.Types (eps_inst_env, hscEPS)
import GHC.Tc.Utils.TcType (tcSplitNestedSigmaTys)
import GHC.Types.Name (getOccString, isBuiltInSyntax, isSymOcc, nameOccName)
import GHC.Types.Name.Occurrence (OccName)
import GHC.Types.Unique.Set (nonDetEltsUniqSet)
import GHC.Types.Var.Env (emptyTidyEnv)
import GHC.Utils.Outputable
import System.Environment (getArgs)
import qualified Data.Map as Map

-- | For each name, the first module that exports it.
type Homes = Map.Map (Module, OccName) String

main :: IO ()
main = do
  folder : names <- getArgs
  runGhc (Just folder) $ do
    _ <- getSessionDynFlags >>= setSessionDynFlags
    exports <- forM names $ \name -> do
      info <- lookupModule (mkModuleName name) Nothing >>= getModuleInfo
      things <- mapM lookupName (maybe [] modInfoExports info)
      return (name, catMaybes things)
    -- This has loaded the interface of each class and each type, and with them their instances.
    instances <- getSession >>= fmap (instEnvElts . eps_inst_env) . liftIO . hscEPS
    flags <- getSessionDynFlags
    let homes = Map.fromListWith (\_ first -> first) [(key (getName it), name) | (name, things) <- exports, it <- things]
        emit = liftIO . putStrLn . intercalate "\t"
    forM_ exports $ \(name, things) -> mapM_ (emit . describeExport flags homes name) things
    mapM_ (emit . describeInstance flags homes) instances

key :: Name -> (Module, OccName)
key name = (nameModule name, nameOccName name)

describeExport :: DynFlags -> Homes -> String -> TyThing -> [String]
describeExport flags homes home thing = case thing of
  ATyCon tyCon ->
    let parameters = concat [" a" ++ show n | n <- [1 .. length (filter isVisibleTyConBinder (tyConBinders tyCon))]]
     in ["type", home, label, "", "type ITEM" ++ parameters ++ " = " ++ reference ++ parameters]
  AnId variable -> value (signature (idType variable))
  AConLike (RealDataCon constructor) -> value (signature (dataConNonlinearType constructor))
  AConLike (PatSynCon synonym) | null (patSynBuilder synonym) -> ["value", home, label, "", "ITEM " ++ reference ++ " {} = ()"]
  _ -> value ""
  where
    label = getOccString thing
    reference = (if isSymOcc (getOccName thing) then \it -> "(" ++ it ++ ")" else id) (home ++ "." ++ label)
    value declared = ["value", home, label, "", declared ++ "ITEM = " ++ reference]
    signature ty = case tcSplitNestedSigmaTys ty of
      (_, context, body) -> "ITEM :: " ++ render flags (qualified homes) (constrained context body id) ++ "; "

describeInstance :: DynFlags -> Homes -> ClsInst -> [String]
describeInstance flags homes it =
  [ "instance"
  , fromMaybe "" (Map.lookup (key (getName cls)) homes)
  , render flags neverQualify (constrained [] whole id)
  , unwords (nub (map labelOf mentioned))
  , "ITEM :: " ++ render flags (qualified homes) (constrained context whole holds) ++ "; ITEM = Holds"
  ]
  where
    (_, context, cls, arguments) = instanceSig it
    whole = mkTyConApp (classTyCon cls) arguments
    holds constraint = text "Holds" <+> parens constraint
    mentioned = filter isWritten (map getName (concatMap (nonDetEltsUniqSet . tyConsOfType) (whole : context)))
    isWritten name = (not (isBuiltInSyntax name) || getOccString name == "Solo") && getOccString name `notElem` words "TYPE LiftedRep FUN Many Type ~ ~~"
    labelOf name = Map.findWithDefault "" (key name) homes ++ "." ++ getOccString name

-- | @context => wrapped body@, with distinct names for distinct variables.
constrained :: [Type] -> Type -> (SDoc -> SDoc) -> SDoc
constrained context body wrap = case snd (tidyOpenTypes emptyTidyEnv (body : context)) of
  tidy : given@(_ : _) -> parens (pprWithCommas ppr given) <+> text "=>" <+> wrap (ppr tidy)
  tidy -> wrap (hsep (map ppr tidy))

qualified :: Homes -> PrintUnqualified
qualified homes = neverQualify {queryQualifyName = \home name -> maybe NameUnqual (NameQual . mkModuleName) (Map.lookup (home, name) homes)}

render :: DynFlags -> PrintUnqualified -> SDoc -> String
render flags names = unwords . words . renderWithStyle (initSDocContext flags (mkUserStyle names AllTheWay))
