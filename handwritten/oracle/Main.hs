-- | The oracle: the real GHC 9.0.2, as a library.
--
-- > oracle answer                            for each line, which is a Core file, a line of answers
-- > oracle capture LIBDIR FOLDER ARGUMENT... writes real Core into FOLDER
-- > oracle speed PASS FILE...                times a pass on Core files
-- > oracle parse LIBDIR ARGUMENT...          times GHC's parser
module Main (main) where

import Capture (capture)
import GHC.Core.Opt.Exitify (exitifyProgram)
import GHC.Core.Stats (exprSize)
import GHC.Plugins
import Reading
import Speed
import System.Environment (getArgs)
import System.Exit (die)
import System.IO (hFlush, stdout)
import Tree
import Writing

main :: IO ()
main =
  getArgs >>= \arguments -> case arguments of
    ["answer"] -> getContents >>= mapM_ (reply . answer . readFile' . parseTrees) . lines
    "capture" : libraries : folder : rest -> capture libraries folder rest
    "speed" : pass : paths -> timePass pass paths
    "parse" : libraries : rest -> timeParser libraries rest
    _ -> die "the first argument is one of answer, capture, speed and parse"
  where
    reply tree = putStr (render tree "\n") >> hFlush stdout

answer :: File -> Tree
answer file =
  List
    [ form "exitifyProgram" (map (binding asRead) (exitifyProgram (program file)))
    , each "substExpr" (term asRead . substExpr (substitution file))
    , each "exprFreeVars" (List . map (variable asRead) . nonDetEltsUniqSet . exprFreeVars)
    , each "freeVars" (annotations . freeVars)
    , each "exprSize" (Word . show . exprSize)
    ]
  where
    each keyword result = form keyword (map result (map snd (flattenBinds (program file)) ++ terms file))

-- | The uniques that are noted at each node, in their order, parents before children.
annotations :: CoreExprWithFVs -> Tree
annotations (free, node) = List (List (map (Word . unique) (dVarSetElems free)) : map annotations children)
  where
    children = case node of
      AnnApp function argument -> [function, argument]
      AnnLam _ body -> [body]
      AnnCast inner _ -> [inner]
      AnnLet (AnnNonRec _ value) body -> [value, body]
      AnnLet (AnnRec pairs) body -> map snd pairs ++ [body]
      AnnCase scrutinee _ _ alternatives -> scrutinee : [body | (_, _, body) <- alternatives]
      _ -> []
