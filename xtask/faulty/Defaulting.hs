module Defaulting where

main :: IO ()
main = do
  return 'x'
  print (2 ^ 10)
  print (300 :: Word) >> print [5 .. 1 :: Int]
  print (9223372036854775808 :: Int)
