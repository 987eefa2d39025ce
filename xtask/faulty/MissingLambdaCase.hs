module MissingLambdaCase where

f :: Bool -> Int
f = \case { True -> 1; False -> 0 }
