{-# LANGUAGE DuplicateRecordFields, RecordWildCards, NamedFieldPuns, PatternSynonyms, ViewPatterns, MultiWayIf, BlockArguments, NumericUnderscores, BinaryLiterals, NegativeLiterals, ParallelListComp, OverloadedStrings, DataKinds, TypeApplications,  ImportQualifiedPost, StandaloneKindSignatures, UnicodeSyntax, PostfixOperators, DerivingVia, OverloadedLabels, FlexibleInstances, MultiParamTypeClasses, ScopedTypeVariables, FlexibleContexts, TypeFamilies #-}
import Data.List qualified as L
import Data.Kind
import Data.Monoid
import Data.String
import GHC.Records
import GHC.OverloadedLabels
import GHC.Exts (sortWith, groupWith, the)
data P = P { name :: String, age :: Int } deriving Show
data Q = Q { name :: String, size :: Double } deriving Show
type Box :: Type -> Type
data Box a = Box { item :: a, tag :: Int } deriving Show
pattern Point :: Int -> Int -> (Int, Int)
pattern Point { px, py } = (px, py)
pattern Even n <- ((`divMod` 2) -> (n, 0)) where Even n = 2 * n
newtype Doc = Doc [String] deriving stock Show deriving (Semigroup, Monoid) via (Dual [String])
instance IsString Doc where fromString = Doc . pure
instance HasField x r a => IsLabel x (r -> a) where fromLabel = getField @x
(!) ∷ Integer → Integer
(!) n = product [1 .. n]
older P {..} = P { age = age + 1, .. }
main = do
  let p = P { name = "p", age = 0b101 }; q = Q { name = "q", size = -1_000.5 }
  print (older p, (\Q { name } -> name) q, (q :: Q) { name = "r" }, p { name = "n", age = 2 }, (Box 'a' 1) { item = () })
  print (getField @"name" q, #age p :: Int, (1, 2) { px = 5 }, py (Point 1 2), [n | Even n <- [1 .. 6 :: Int]], (5 !))
  print do if | age p > 9 -> "old" | Just c <- L.find (> 'a') ("xy" :: String) -> fromString [c] <> "!" :: Doc
  print ([(a, b) | a <- [1 ..] | b <- "xy"], abs -3, map the (groupWith id (sortWith negate [1, 2, 1])))
