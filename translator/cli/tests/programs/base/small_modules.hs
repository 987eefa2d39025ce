import qualified Control.Monad.ST.Lazy as Lazy
import qualified Control.Monad.ST.Lazy.Unsafe as Lazy
import Data.Word
import Foreign (withArray)
import GHC.Clock
import GHC.Float
import GHC.Float.RealFracMethods
import qualified GHC.OldList as Old
import GHC.Read
import GHC.Real
import GHC.ResponseFile
import GHC.Show
import GHC.Stack.CCS
import GHC.Stats
import GHC.Storable
import GHC.Unicode
import System.Console.GetOpt
import qualified System.Environment.Blank as Blank
import System.IO.Error (tryIOError)
import System.Info
import Text.ParserCombinators.ReadPrec

options :: [OptDescr String]
options =
  [ Option "vV" ["verbose", "loud"] (NoArg "v") "be chatty\nvery much", Option "o" ["output"] (OptArg show "FILE") "output"
  , ('n' :) <$> Option "n" ["name"] (ReqArg id "N") "", Option "" ["version"] (NoArg "version") "version"
  , Option "d" ["dup"] (NoArg "d") "one", Option "d" ["dup"] (ReqArg id "X") "two"
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage" options)
  mapM_ (print . getOpt Permute options . words)
    [ "-vVofoo a -n x - --name=y --name z -- -v", "--ver", "--verb=3 --out --output= --name= -n", "-xv --zip=3 -vq --name"
    , "-dv --dup -vn3 -o x --- -v-"
    ]
  print [getOpt' order options (words line) | order <- [RequireOrder, ReturnInOrder ('+' :)], line <- ["-v a -v -- b", "-q -- -v"]]
  print (escapeArgs ["a b\t", "", "q\"'\\\n"], map unescapeArgs ["a\\ b 'c \"d' \"e'f\\\"\" '' x''y  \n z\\", "'a b"])
  print (map showMultiLineString ["", "a\nb", "a\n", "a\n\n1\SO\nH\"", "\1234\n"], protectEsc isDigit ('x' :) "1", showSignedInt 7 (-1) "")
  print (os, arch, compilerName, compilerVersion, fullCompilerVersion, unicodeVersion, wgencat 49)
  print [formatRealFloatAlt f d alt x | f <- [FFExponent, FFFixed, FFGeneric], d <- [Nothing, Just 0], alt <- [False, True], x <- [12.5, 0, -1e8 :: Double]]
  print (roundTo 10 2 [9, 9, 5], roundTo 10 1 [2, 5], roundTo 10 3 [1], roundTo 16 0 [8, 1], clamp 3 (-9), expt 10 3, word2Double maxBound)
  print (rationalToDouble (-1) 0, isFloatFinite 1, sqrtFloat 2, powerDouble 2 3, showSignedFloat showFloat 7 (-0 :: Double) "", roundDoubleInt 2.5)
  print (integralEnumFromThen 200 (100 :: Word8), 2 ^^%^^ (-2 :: Int), Old.length (Old.sortOn negate [1, 2 :: Int]))
  print (readPrec_to_S ((,) <$> readField "a" readPrec <*> readSymField "+" readPrec) 0 "a = 1 (+) = ()" :: [((Int, ()), String)])
  print (take 1 (Lazy.runST ((:) <$> Lazy.unsafeIOToST (return 'x') <*> Lazy.unsafeInterleaveST undefined)))
  print [readPrec_to_S lexP 0 text | text <- ["0x3aB", "0O17x", "034.40", "3.5e-06y", "7E+2"]]
  mapM (\(value, overwrites) -> Blank.setEnv "BLANK" value overwrites >> Blank.getEnv "BLANK") [("", False), ("a", False), ("b", True)] >>= print
  getCurrentCCS () >>= ccsToStrings >>= print
  (,) <$> ((<=) <$> getMonotonicTime <*> getMonotonicTime) <*> ((==) <$> getRTSStatsEnabled <*> (not . null <$> tryIOError (gcs <$> getRTSStats))) >>= print
  withArray [1, 2] (\cells -> writeInt16OffPtr cells 1 7 >> mapM (readInt16OffPtr cells) [0, 1]) >>= print
