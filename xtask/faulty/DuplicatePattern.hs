module DuplicatePattern where

same :: Int -> Int -> Bool
same x x = True
