{-# LANGUAGE ImplicitPrelude #-}

-- | Checks GHC's Core passes on programs with heavy shadowing. This one program is both translated with the whole
-- model and built on the real @ghc@ library.
--
-- > passes LIBDIR SEED COUNT search [PASS...]   what each pass breaks
-- > passes LIBDIR SEED COUNT erase              for each program, three lines that are Core files: itself with a
-- >                                             substitution, what exitification gives, and what the substitution gives
module Main (main) where

import Control.Monad (forM_)
import Erasure (erased, eraseProgram)
import GHC.Core.Opt.Exitify (exitifyProgram)
import GHC.Plugins
import Invariants
import Pass
import Search
import System.Environment (getArgs)
import System.Exit (die)
import System.IO (BufferMode (..), hSetBuffering, stdout)
import Tree
import Writing

main :: IO ()
main = do
  libraries : seed : count : task : names <- getArgs
  hSetBuffering stdout LineBuffering
  (session, library) <- start libraries
  let flags = hsc_dflags session
      cases = map (generated library) (take (read count) [read seed ..])
  forM_ [(binds, found) | Sample before after <- cases, binds <- [before, after], Just found <- [violation flags binds]] $
    \(binds, found) -> die (showSDocDump flags (text "a generated program is faulty:" $$ explanation found $$ vcat (map ppr binds)))
  case task of
    "search" -> mapM_ (search session cases) [pass | pass <- passes flags, null names || passName pass `elem` names]
    "erase" -> mapM_ (putStrLn . concatMap (`render` " ")) (concatMap (erasedAnswers . shadowed) cases)
    _ -> die "the task is search or erase"

-- | The substitution replaces the first top-level binder by a term that mentions all of them, and which the binders
-- that shadow those would capture.
erasedAnswers :: CoreProgram -> [[Tree]]
erasedAnswers binds = [file binds ++ question, file (exitifyProgram binds), file (map substituted binds)]
  where
    file program = form "core" [Word "1"] : map (binding erased) (eraseProgram program)
    tops = bindersOfBinds binds
    (replaced, replacement) = (head tops, foldr (\var -> Let (NonRec (wild var) (Var var))) (Var replaced) tops)
    wild var = mkWildValBinder Many (idType var)
    question = [form "in-scope" (map (variable erased) tops), form "replace" [variable erased replaced, term erased replacement]]
    substitute = substExpr (mkOpenSubst (mkInScopeSet (mkVarSet tops)) [(replaced, replacement)])
    substituted (NonRec binder value) = NonRec binder (substitute value)
    substituted (Rec pairs) = Rec (map (fmap substitute) pairs)
