{-# LANGUAGE BangPatterns, EmptyCase, LambdaCase, MultiWayIf, PatternSynonyms, RecordWildCards, ViewPatterns #-}
module Patterns where

import Data.Maybe (fromJust, fromMaybe)

data Shape = Circle {radius :: Int} | Box {width, height :: Int} | Dot
data Never

pattern Square :: Int -> Shape
pattern Square side <- (sideOf -> Just side) where Square side = Box side side

sideOf :: Shape -> Maybe Int
sideOf Box {..} | width == height = Just width
sideOf _ = Nothing

describe :: Shape -> String -> String
describe Dot "" = "nothing"
describe (Square 1) _ = "unit"
describe shape@(Circle r) ('x' : rest)
  | r > limit, Just side <- sideOf shape {radius = 0} = show side
  | r > limit = rest
  where limit = 3
describe (Box w h) name
  | let area = w * h, area > 10, even area = name ++ show area
describe _ name = "other " ++ name

merge :: [a] -> [a] -> [a]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys) = x : y : merge xs ys

pairs :: [a] -> [b] -> Int
pairs xs ys = case (xs, ys) of
  (_ : more, _ : others) -> 1 + pairs more others
  _ -> 0

-- | Only the variables of a lazy pattern fail, and only when they are used.
unused :: Maybe Int -> Bool -> Int
unused ~(Just n) wanted = if wanted then n + first else 0
  where first : _ = [1 | wanted]

impossible :: Never -> a
impossible never = case never of {}

second :: [a] -> a
second = \case
  _ : x : _ -> x
  _ -> error "short"

digit :: Int -> String
digit ((`elem` [0 .. 9]) -> True) = "digit"
digit n = case let m = negate n in (m, m) of (m, _) -> show m

sign :: Integer -> Char
sign !n = if | n < 0 -> '-' | n == 0 -> '0' | otherwise -> '+'

result :: String
result = unlines
  [ unwords [describe shape name | shape <- [Dot, Square 1, Circle 4, Circle 1, Box 3 4, Box 3 5], name <- ["", "xy"]]
  , merge "abc" "12" ++ show (pairs "abc" [(), ()], unused Nothing False, unused (Just 2) True)
  , unwords (map digit [3, 12])
  , map sign [-2, 0, 2] ++ [second "ab", fromJust (Just '"'), fromMaybe '\\' Nothing]
  , show (width (Square 2) {height = 5}, (,,) 'a' True <$> [(), ()], "tab\tand \955")
  ]
