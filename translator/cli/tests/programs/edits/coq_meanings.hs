-- Edits mean what they mean in hs-to-coq.
module Main where

data Point = Point {x :: Int, y :: Int, z :: Int} deriving Show

library :: ([Int], [Integer], [String])
library = undefined

third, nested :: (Int, Int, Int) -> Int
third = undefined
nested = undefined

flat :: ((Int, Int), Int) -> (Int, Int, Int)
flat = undefined

built :: ((Int, Int), Int)
built = undefined

a, b, c, left, right :: Int
(a, b, c, left, right) = (1, 2, 3, 4, 5)

step, step' :: Int -> Int
step n = n + 1
step' n = n * 10

slow :: Int -> Int -> Int
slow = error "not rewritten"

main :: IO ()
main = do
  print library
  print (third (1, 2, 3), nested (1, 2, 3), flat ((1, 2), 3), built)
  print ((Point 0 0 0) {x = 7, z = 1}, x (Point 1 2 3), z (Point 1 2 3))
  print ([a, b, c], left, right)
  print (reverse "abc", step 1, step' 1)
  print (map (`slow` 1) [5], map (10 `slow`) [5], map (length "ab" `slow`) [5])
